print(poldisc(Polrev(vector(501, k, lift(Mod(7, 10^15)^((k - 1)^3))))) % 10^9)
