\\= the last result
6*7                                     \\> 42
% + 1                                   \\> 43

\\= the precision of reals
\p 50
Pi
\\>    realprecision = 57 significant digits (50 digits displayed)
\\> 3.1415926535897932384626433832795028841971693993751

\\= the precision of series
default(seriesprecision, 3)
exp(x)                                  \\> 1 + x + 1/2*x^2 + 1/6*x^3 + O(x^4)

\\= memory needs no setting
allocatemem(10^8); default(parisize, 10^8); print(1)    \\> 1

\\= a default that is not kept
default(format, "f0.5")                 \\! 1 the default `format` is unsupported

\\= an error of the script's own
print(1)                                \\> 1
error("no solution for ", 2^5)          \\! 1 user error: no solution for 32

\\= a function that is defined again
f(n) = n + 1;
g(n) = f(n)^2;
g(2)                                    \\> 9
f(n) = n + 2;
g(2)                                    \\> 16

\\= arguments that are left out
f(a, b, c = 5) = [a, b, c];
[f(1), f(, 2, 3)]                       \\> [[1, 0, 5], [0, 2, 3]]

\\= too many arguments
f(a) = a;
f(1, 2)                                 \\! 1 too many
