print(1 + #factormod(Polrev(vector(900, k, k^k)), 10^18 + 9)~)
