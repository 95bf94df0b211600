\\= identity tells types and moduli apart
(1.0*x) === x                                           \\> 0
(Mod(1, 7)*x) === x                                     \\> 0
Mod(1, x^2 + 1) === Mod(1, x^2 + 2)                     \\> 0
1/(x + y) === 1/(y + x)                                 \\> 1
#Set([1., 1, 1., x/y, x/y, 1 + O(x)])                   \\> 4

\\= a zero keeps its modulus
Mod(0, 3) + x + O(x^2)                                  \\> Mod(1, 3)*x + O(x^2)
Mod(0, 3) + O(x^2)                                      \\> Mod(0, 3)*x + O(x^2)
(Mod(2, 4) + O(x^2))^2                                  \\> Mod(0, 4)*x + O(x^2)
subst(2 + x + O(x^2), x, Mod(0, 3))                     \\> Mod(2, 3)
polresultant(Mod(1, 7)*x, x) + 10                       \\> Mod(3, 7)
Mod(0, 7)/(x + 1) + 10                                  \\> Mod(3, 7)
subst(9, x, Mod(1, 7))                                  \\> Mod(2, 7)

\\= polynomials over residues
Mod(1, 5)*(x + I)                                       \\> Mod(1, 5)*x + (Mod(0, 5) + Mod(1, 5)*I)
gcd(Mod(1, 7)*(x^2 - 1), Mod(1, 7)*(x^2 + 2*x + 1))     \\> Mod(5, 7)*x + Mod(5, 7)
poldisc(Mod(1, 3)*(x^3 + x + 1))                        \\> Mod(2, 3)
Mod(1, 7)*(x^2 - 1)/(x - 1)                             \\> Mod(1, 7)*x + Mod(1, 7)
Mod(y, y^2 + 1) \ (x + 2)                               \\> 0

\\= polynomials over reals
round(polresultant(x^2 - 2., x - 3))                    \\> 7
round(10^20*polrootsreal(x^2 - 2.))                     \\> [-141421356237309504880, 141421356237309504880]~
polsturm(x^3 - 1.5*x)                                   \\> 3

\\= matrices over any ring
print(round(1000*[1., 2; 3, 4]^-1))                     \\> [-2000, 1000; 1500, -500]
round(charpoly([1., 2; 3, 4]))                          \\> x^2 - 5*x - 2
matrank([1., 2; 3, 6]/7)                                \\> 1
print(matker(Mod([1, 2; 2, 4], 7)))                     \\> [Mod(5, 7); Mod(1, 7)]
charpoly([1/2, 1; 0, y])                                \\> x^2 + (-y - 1/2)*x + 1/2*y
matdet([1 + O(x^2), x; x, 1])                           \\> 1 + O(x^2)

\\= rational functions in several variables
x/(x + y)                                               \\> x/(x + y)
1/(x + y) + 1/y                                         \\> (x + 2*y)/(y*x + y^2)
deriv(x/(x + y), y)                                     \\> -x/(x^2 + 2*y*x + y^2)
(x/y + 1)/(x^2/y^2 - 1)                                 \\> y/(x - y)
