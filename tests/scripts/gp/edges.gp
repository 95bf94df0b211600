\\= factorint with a flag
print(factorint(60, 1))                 \\> [2, 2; 3, 1; 5, 1]
print(factorint(-60, 15))               \\> [-1, 1; 2, 2; 3, 1; 5, 1]
factorint(1000003*1000033, 15)          \\! 1 may leave a composite factor

\\= factors in place of a number
[isfundamental(factor(13)), core(factor(12), 1), eulerphi(factor(0)), ispowerful(factor(0))]    \\> [1, [3, 2], 2, 1]

\\= questions that need no factoring
n = (2^521 - 1)*(2^607 - 1);
[ispowerful(27*n^2), ispowerful(3*n), core(12*n^2), moebius(n^3), isfundamental(16*n)]    \\> [1, 0, 3, 0, 0]

\\= rounded quotients of quadratic numbers
w = quadgen(5); [3\/w, w\/2, -3\/-w]    \\> [2, 1, 2]

\\= vectors and matrices
print(Colrev([1, 2; 3, 4]))             \\> [[3, 4], [1, 2]]~
[content([-6]), content(-6*x)]          \\> [6, 6]
dirmul([0, 1], [0, 1])                  \\> [0, 0, 0, 1]
[vecmax([2, 1; 9, 3], &i), i]           \\> [9, [2, 1]]
print(subst([x, 1], x, [2, 3]))         \\> [[2, 1], [3, 1]]

\\= a member function changes a component of its argument
(t.bump = t[1]++); v = [3]; u = v; [v.bump, v, u]                       \\> [4, [4], [3]]
m = [[1], [2]]; m[2].bump; [7].bump; m                                  \\> [[1], [3]]
(t.twice = t.bump; return(t.bump)); v.twice; v                          \\> [6]
(t.put = listput(t, 1)); l = List(); l.put; l                           \\> List([1])

\\= a member function that replaces its argument does not reach the caller
(t.count = t++); (t.both = t[1] = 5; t = [8]; t[1]++);
n = 3; v = [3]; [n.count, n, v.both, v]                                 \\> [4, 3, 9, [5]]

\\= the last value, after a line that has none
7                                       \\> 7
print("a")                              \\> a
%                                       \\> 0

\\= an interval of one point
solve(t = 1, 1, t)                      \\> 1.0000000000000000000000000000000000000

\\= the root of a residue
[issquare(Mod(2, 7), &r), r]            \\> [1, Mod(3, 7)]

\\= widths and precisions that are arguments
printf("%d|%.*s|%*d\n", x + 2 - x, 2, "abc", 3, 7)                      \\> 2|ab|  7

\\= too many partitions
numbpart(10^15 + 2)                     \\! 1 below 10^15

\\= a flag that prodinf lacks
prodinf(k = 1, 1/2^k, 2)                \\! 1 invalid flag in prodinf

\\= a flag that forvec lacks
forvec(v = [[1, 2]], , 3)               \\! 1 invalid flag in forvec

\\= a logarithm with two moduli
znlog(Mod(2, 5), Mod(2, 7))             \\! 1 inconsistent moduli

\\= an order that is wrong
znorder(Mod(3, 7), 4)                   \\! 1 no multiple of the order

\\= a function that is lacking, among the arguments of another
ellap(ellinit([1, 2]), 5)               \\! 3 `ellap` is unsupported
                                        \\! 3 `ellinit` is unsupported

\\= a member of a variable in parentheses
(t.bump = t[1]++); v = [3]; (v).bump; v \\> [4]

\\= arguments that are far longer than the precision
gamma(-1 + 1/10^20000)                  \\> -1.0000000000000000000000000000000000000 E20000
psi(-3 + 1/10^20000)                    \\> -1.0000000000000000000000000000000000000 E20000
lngamma(2 - 1/10^5000)                  \\> -4.2278433509846713939348790991759756896 E-5001
zeta(1 + 1/10^5000)                     \\> 1.0000000000000000000000000000000000000 E5000
zeta(-2 + 1/10^5000)                    \\> -3.0448457058393270780251530471154776647 E-5002
besselj(-2 + 1/10^5000, 1)              \\> 0.11490348493190048046964688133516660535
imag(gamma(1 + I/10^5000))              \\> -5.7721566490153286060651209008240243104 E-5001
imag(zeta(2 + I/10^3000))               \\> -9.3754825431584375370257409456786497790 E-3001

\\= an exact root of a series' first term
(x - 8 + O(x^2))^(1/3)                  \\> -2 + 1/12*x + O(x^2)

\\= a negative root of 0
sqrtn(0, -3)                            \\! 1 division by zero

\\= a key that a map is given twice
Map([1, 2; 1, 3])                       \\! 1 two rows have the same key

\\= bounds in the wrong order
partitions(4, [3, 2])                   \\! 1 domain error in partitions

\\= composites from a negative start
forcomposite(n = -3, 7, )               \\! 1 the start is negative

\\= a negative prime
factormod(x^2 + 1, -5)                  \\! 1 the prime is negative

\\= a seed of 0
setrand(0)                              \\! 1 the seed is not positive

\\= a sign on the left of a field
printf("%-6.2f|\n", -1.5)               \\> -1.50  |

\\= a small part beside the line where an asymptotic series changes
round(10^10*real(erfc(-1/10^29 - 10*I)))    \\> 3033215381537670771588255
