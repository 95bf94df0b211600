from flint import fmpz

n, c, s = 60000, fmpz(1), fmpz(0)
for k in range(1, n + 1):
    c = c * (n - k + 1) // k
    s += c
print(s % 1000000007)
