from flint import fmpz

m, s = fmpz(3) ** 1292 + 2, fmpz(0)
for base in range(2, 101 + 1):
    power, square, e = fmpz(1), fmpz(base), m - 1
    while e > 0:
        if e % 2 == 1:
            power = power * square % m
        square = square * square % m
        e //= 2
    s += power
print(s)
