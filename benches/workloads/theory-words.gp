print(sum(n = 2^45, 2^45 + 60000, omega(n)))
