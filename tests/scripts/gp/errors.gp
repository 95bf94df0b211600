\\= what cannot be assigned to
x + 1 = 1                               \\! 3 `1` cannot be assigned to
x++++                                   \\! 3 `x++` cannot be assigned to
(x += 2) = 3                            \\! 3 cannot be assigned to
(x[1])[1] = 0                           \\! 3 cannot be assigned to
gcd = 3                                 \\! 3 only a local can have its name

\\= functions outside the scope
bnfinit(x^2 + 1)                        \\! 3 `bnfinit` is unsupported
system("ls")                            \\! 3 `system` is unsupported
ellinit([1, 2])                         \\! 3 `ellinit` is unsupported
f(~v) = v                               \\! 3 a parameter that is a reference is unsupported
isprime(7, 1, 2)                        \\! 3 write `isprime(n, {method})`
for(i = 1, 2, sum(j = 1, 2, break))     \\! 3 no such loop

\\= syntax outside the scope
1 | 2                                   \\! 3 a comprehension
%1 + 1                                  \\! 3 a numbered result
\e                                      \\! 3 command of gp's prompt
2x                                      \\! 3 write `*`

\\= a brace that is not closed
f(n) = {                                \\! 3 never closed

\\= the first error ends the run
print(1)                                \\> 1
1/0                                     \\! 1 zero
print(2)

\\= an index
[1, 2][3]                               \\! 1 index

\\= a function that was never defined
g(1)                                    \\! 1 `g` is undefined

\\= a series that is not expanded
gamma(1/2 + x)                          \\! 1 unsupported

\\= a misspelt function
binomal(4, 2)                   \\! 1 did you mean `binomial`?

\\= a bracket left open by its line
for(n = 1, 3, print(n)          \\! 3 put `{` and `}`

\\= a product without its star
2(x + 1)                        \\! 1 neither multiply

\\= a coefficient of a rational function
polcoef(1/(1 - x), 3)           \\! 1 polcoef
