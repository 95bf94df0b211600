print(sum(k = 1, 50, nextprime(k*10^200) - k*10^200))
