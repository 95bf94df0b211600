print(factor(nextprime(2^93)*nextprime(3^61))[1, 1])
