from flint import fmpz

n, a = fmpz(2) ** 128 + 1, fmpz(2)
for _ in range(3000000):
    a = (a * a + 1) % n
print(a)
