from flint import fmpz

print(sum(bool(fmpz(n).is_prime()) for n in range(10**17, 10**17 + 2 * 10**6 + 1)))
