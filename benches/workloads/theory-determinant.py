from flint import fmpz_mat

places = range(1, 401)
rows = [[pow(3, i * i * j + j**3, 1000003) % 1000 for j in places] for i in places]
print(fmpz_mat(rows).det() % 10**9)
