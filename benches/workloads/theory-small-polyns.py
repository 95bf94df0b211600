from flint import fmpz_poly

rows = ([k + 1, -7, 0, k, 0, 0, 0, 0, 1] for k in range(1, 10001))
print(sum(len(fmpz_poly(row).factor()[1]) for row in rows))
