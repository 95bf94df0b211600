from flint import nmod_poly

prime = 10**18 + 9
print(1 + len(nmod_poly([pow(k, k, prime) for k in range(1, 901)], prime).factor()[1]))
