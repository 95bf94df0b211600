from flint import fmpz

m, a, s = fmpz(2) ** 127 - 1, fmpz(3) ** 75, fmpz(1)
for i in range(1, 3000000 + 1):
    s = (s * a + i) % m
print(s)
