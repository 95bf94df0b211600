\\= power series
1/(1 - x - x^2) + O(x^5)                \\> 1 + x + 2*x^2 + 3*x^3 + 5*x^4 + O(x^5)
Vec(serlaplace(exp(exp(x + O(x^7)) - 1)))   \\> [1, 1, 2, 5, 15, 52, 203]
serreverse(x - x^2 + O(x^5))            \\> x + x^2 + 2*x^3 + 5*x^4 + O(x^5)
sqrt(4 + x + O(x^2))/x                  \\> 2*x^-1 + 1/4 + O(x)
-log(1 - y*x + O(x^3))                  \\> y*x + 1/2*y^2*x^2 + O(x^3)
polcoeff(1/eta(x + O(x^21)), 20)        \\> 627
polcoeff(x + O(x^2), 2)                 \\! 1 not known that far

\\= local is seen by the functions that are called, and ends with its sequence
a = 1; f() = a;
g() = local(a = 2); for(i = 1, 3, local(a = 5); if(i == 2, return(f())));
h() = local(a = 3); while(1, local(a); break); f();
[g(), h(), f()]                         \\> [5, 3, 1]

\\= arithmetic functions
factor(-12/5)~ == [-1, 2, 3, 5; 1, 2, 1, -1]    \\> 1
[sigma(12), numdiv(12), eulerphi(12), moebius(30), omega(12), bigomega(12), core(12)]   \\> [28, 6, 4, -1, 2, 3, 3]
[prime(1000), primepi(1000), nextprime(7), precprime(10), sumdiv(6, d, d^2)]            \\> [7919, 168, 7, 7, 50]
[fibonacci(-6), numbpart(100), stirling(5, 2), stirling(5, 2, 2), bernfrac(12)]         \\> [-8, 190569292, -50, 15, -691/2730]
[ispower(64, , &r), r, issquare(50, &r), r, ispolygonal(35, 5, &r), r]                  \\> [6, 2, 0, 2, 1, 5]
[Mod(2, 7)^-1, lift(Mod(3, 10)*4), znorder(Mod(2, 7)), valuation(0, 2)]                 \\> [Mod(4, 7), 2, 3, +oo]
[digits(120), fromdigits([1, 0, 1], 2), bitxor(-1, 5), eval(Vec(Str(42)))]              \\> [[1, 2, 0], 5, -6, [4, 2]]

\\= loops
forprime(p = 10, , if(p > 20, break); print1(p, ";"))   \\> 11;13;17;19;
fordiv(12, d, if(d % 2, next); print1(d))               \\> 24612
for(n = 1, oo, if(n > 2 & 1, print(n); break))          \\> 3

\\= vectors, lists and maps
v = [n^2 | n <- [1..6], n % 3]; [a, b] = v[2..3];
[v, a, b, v[^1]]                        \\> [[1, 4, 16, 25], 4, 16, [4, 16, 25]]
[vecsort(v, t -> t % 5), select(t -> t % 2, v), Set([3, 1, 3])]     \\> [[25, 1, 16, 4], [1, 25], [1, 3]]
l = List(); k = l; listput(~l, 5); [l, k]               \\> [List([5]), List([])]
m = Map(); mapput(m, [1], 2); [mapisdefined(m, [1], &z), z, mapisdefined(m, 1)]  \\> [1, 2, 0]
eval("1 + 1")                           \\! 1 unsupported
