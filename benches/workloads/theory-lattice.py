from flint import fmpz_poly

print(len((fmpz_poly([1, 1]) ** 630 - 1).factor()[1]))
