from flint import fmpz_poly

print(fmpz_poly([pow(7, k**3, 10**15) for k in range(501)]).discriminant() % 10**9)
