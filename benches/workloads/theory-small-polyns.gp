print(sum(k = 1, 10000, #factor(x^8 + k*x^3 - 7*x + k + 1)~))
