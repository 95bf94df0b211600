print(sum(n = 10^17, 10^17 + 2*10^6, isprime(n)))
