from flint import fmpz_poly

p, q = (
    fmpz_poly([(i + seed) ** 23 % (2**130 - 5) - 2**129 for i in range(300)]) for seed in (100, 900)
)
s = fmpz_poly()
for i in range(1, 2500 + 1):
    s += p * (q + i)
print(s(2) % 1000000007)
