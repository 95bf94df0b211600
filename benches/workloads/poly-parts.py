from flint import fmpz_poly

p = fmpz_poly([1])
for k in range(1, 8000 + 1):
    p += p.truncate(8001 - k).left_shift(k)
print(p[8000])
