from flint import fmpz

print(sum(len(fmpz(n).factor()) for n in range(2**45, 2**45 + 60001)))
