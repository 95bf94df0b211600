\\ The results were recorded from gp 2.15.2.

\\= associativity
print(10 - 3 - 2, " ", 2^3^2, " ", 2^3^4 == 2^(3^4)) \\> 5 512 1
a = b = c = 7; a + b + c                \\> 21

\\= priorities
[-2^2, 2^-1, 2^-2^2, -3!, 3!^2, !0 + 1, #[1,2,3]^2, !-1, 3!==6]
\\> [-4, 1/2, 1/16, -6, 36, 2, 9, 0, 1]
[1 + 1<<2, 2*3<<1, 1<2==1, 1||0&&0]     \\> [5, 12, 1, 0]
2 + 3*5*2^3                             \\> 122

\\= the type of a variable is ignored
f(x:small) = x + 1;
f(2)                                    \\> 3

\\= increments give the new value
i = 1; [i++, i, i--]                    \\> [2, 2, 1]

\\= selection
M = [1,2,3;4,5,6]; [M[2,3], M[,2], M[1,], M~] \\> [6, [2, 5]~, [1, 2, 3], [1, 4; 2, 5; 3, 6]]
x = [[1,2]]; x[1][1] = 0; x             \\> [[0, 2]]
v = [1,2]; i = 1; j = 2; v[i+j-1]++; M[i,i+j] *= 2; [v, M] \\> [[1, 3], [1, 2, 6; 4, 5, 6]]
M[,1] = [7,8]~; M[2,] = [0,0,0]; M
\\> ¶
\\> [7 2 6]
\\> ¶
\\> [0 0 0]
\\> ¶

\\= members
v.second = v[2];
[5,6,7].second                          \\> 6

\\= derivatives
(x^2 + y*x + y^2)'                      \\> 2*x + y
SIN = cos'                              \\> cos'
SIN(Pi/6)                               \\> -0.50000000000000000000000000000000000000
cos'(Pi/6)                              \\> -0.50000000000000000000000000000000000000
f(t) = t^3;
f'(2)                                   \\> 12.000000000000000000000000000000000000

\\= division
[3/2, 7\2, -7\2, 7\-2, -7%2, -7%-2, 7\/2, -7\/2, 5\/3] \\> [3/2, 3, -4, -3, 1, 1, 4, -3, 2]
[(x^3 + 1)\(2*x + 1), (x^3 + 1)%(2*x + 1), (x^2 - 1)/(x + 1), 1/x + 1/(x + 1)]
\\> [1/2*x^2 - 1/4*x + 1/8, 7/8, x - 1, (2*x + 1)/(x^2 + x)]
[1<<10, -7>>1, 1<<-1, 8>>-1]            \\> [1024, -3, 0, 16]

\\= equality and identity
[1 <> 2, 1 != 1, 0 == 0*x, 0 === 0*x, [0,0] == 0, [0,0] === 0] \\> [1, 0, 1, 0, 1, 0]

\\= logic stops early
test(n) = n;
x = 0; x == 0 || test(1/x)              \\> 1
p = 1/2; type(p) == "t_INT" && isprime(p) \\> 0

\\= an assignment is an operand
1 + x = 1                               \\> 2
x                                       \\> 1
x = 'x; x += x *= 2                     \\> 3*x
a = 17; a -= 2; a *= 4; a \= 7; a <<= 3; a >>= 1; a \/= 5; a %= 4; a /= 6 \\> 1/3

\\= assignment copies
y = [1,[2,3]]; x = y; y[2][1] = 9; [x, y] \\> [[1, [2, 3]], [1, [9, 3]]]

\\= the counting loops
N = 10^3;
i = 0; for(k = 1, N, i=i+1); i          \\> 1000
i = 0; for(k = 1, N, i++); i            \\> 1000
i = 0; for(k = 1, N, i=i+10); i         \\> 10000
i = 0; for(k = 1, N, i+=10); i          \\> 10000

\\= closures
add = n -> k -> n + k;
add(2)                                  \\> (k)->my(n=2);n+k
add(2)(5)                               \\> 7
f(a, b = a + 1) = a*b;
[f(3), f(3, 2), f(, 5), f()]            \\> [12, 6, 0, 0]

\\= loops and ways out
for(i = 1, 3, for(j = 1, 3, if(j == 2, next(2)); print1(1 + if(i == 3, break(2), j)))) \\> 22
forstep(i = 10, 1, -3, print1(i " ")); forstep(i = 1, 9, [2, 4], print1(i ","))
\\> 10 7 4 1 1,3,7,9,
i = 0; until(i >= 3, i++); while(i < 10, i *= 2); i \\> 12
f(n) = for(i = 2, n, if(n%i == 0, return(i)));
f(35)                                   \\> 5
return(5); print(6)                     \\> 5

\\= what a line shows
if(0, 1)
"a\tb"                                  \\> "a\tb"
print1("unfinished");                   \\> unfinished
matrix(2, 2, i, j, i/j)
\\> ¶
\\> [1 1/2]
\\> ¶
\\> [2   1]
\\> ¶

\\= functions
[sum(i = 1, 10, 1/i), prod(i = 1, 2, x - i), vector(3, i, i^2), binomial(10, 3)]
\\> [7381/2520, x^2 - 3*x + 2, [1, 4, 9], 120]
[gcd(12, 18), lcm([4, 6]), sqrtint(99), isprime(2^61 - 1), concat("a", 1), Vec(x^2 + 2)]
\\> [6, 12, 9, 1, "a1", [1, 0, 2]]
[subst(x^2 + 1, x, y), polcoef((x + 2)^3, 1), deriv(x*y, y), Pol([1, 2]), poldegree(0)]
\\> [y^2 + 1, 12, x, x + 2, -oo]
[floor(-1/2), ceil(1.5), round(5/2), truncate(-1.5), numerator(6/4), denominator(6/4)]
\\> [-1, 2, 3, -1, 3, 2]

\\= reals
[Pi, sqrt(2)]
\\> [3.1415926535897932384626433832795028842, 1.4142135623730950488016887242096980786]
[exp(1), log(10)]
\\> [2.7182818284590452353602874713526624978, 2.3025850929940456840179914546843642076]
[sin(1), 1/3., 1e-10]
\\> [0.84147098480789650665250232163029899962, 0.33333333333333333333333333333333333333, 1.0000000000000000000000000000000000000 E-10]
[1,1;1,0]^10*[1,0]~                     \\> [89, 55]~

\\= polynomial variables within a loop
sum(i = 1, 2, (t -> t*x)(i) + y^i + z)  \\> 3*x + (y^2 + y + 2*z)
vector(2, x, x*y)                       \\> [y, 2*y]

\\= an update sees a polynomial variable, and takes any other unset name for 0
x += x *= 2                     \\> 3*x
y++                             \\> y + 1
t += 1                          \\> 1
p = u^2; u += 1                 \\> u + 1
q += q^2                        \\> q^2

\\= the indices of an assignment come before its value
v = vector(5); k = 0; while(k < 5, v[k++] = k^2); v     \\> [1, 4, 9, 16, 25]
v = [1, 2, 3]; i = 1; v[i] = i++; v                     \\> [2, 2, 3]
m = matrix(2, 2); i = 0; m[i++, i++] = i; m[1, ]        \\> [0, 2]

\\= an assigned void is 0, and is not shown
h() = print("a");
a = b = h()                     \\> a
c = if(0, 1)
d = for(i = 1, 2, )
[a, b, c, d]                    \\> [0, 0, 0, 0]

\\= a local may hide one of gp's functions
f(n, digits) = my(sum = digits); for(I = 1, n, sum += I); sum;
f(3, 10) + sum(k = 1, 2, k)     \\> 19

\\= coefficients of a polynomial over a monomial
vector(4, k, polcoef((x + 1/x)^6/8, 3 - 2*k + 1))       \\> [15/8, 5/2, 15/8, 3/4]
[polcoef(1/x, 0, y), polcoef(1/x, 1, y)]                \\> [1/x, 0]

\\= high roots and huge exponents
2^(1/10^7)                      \\> 1.0000000693147204582596560368399621158
(1/2)^(1/10^9)                  \\> 0.99999999930685281968028119748636448222
2^(1/2^58) > 1                  \\> 1
floor(2.^(-2^60 + 200)*10.^347063955532709765)          \\> 27445
#Str(2.^(-2^60 + 200))          \\> 60

\\= a vector that has been deep can be shallow again
v = [0]; for(i = 1, 600, v[1] = [v]; v[1] = 0); v       \\> [0]

\\= items are replaced in one copy only
v = [[1, 2], [3, 4]~]; w = v; v[1][2] = v[2]; v[2][1] += 5; [v, w]     \\> [[[1, [3, 4]~], [8, 4]~], [[1, 2], [3, 4]~]]
s = 3; forstep(i = 1, 7, s, print1(i)); forstep(i = 7, 1, -s, print1(i))  \\> 147741

\\= a polynomial that is cut short keeps its highest terms
[Vec(x^2 + 2*x + 3, -2), Vecrev((1 + x)^5, 3)]      \\> [[1, 2], [10, 5, 1]]

\\= a modulus reaches every part of a result
n = 0; (Mod([1, 1; 1, 0], 7)^n)[1, ]                \\> [Mod(1, 7), 0]
Vec((Mod(1, 3) + x^2)/(1 + x^4 + O(x^3)))           \\> [Mod(1, 3), Mod(0, 3), Mod(1, 3)]
(Mod(2, 3)*I)^2                                     \\> Mod(2, 3) + Mod(0, 3)*I

\\= fields of printf
printf("%.3d|%5c|%.0f|%.2f\n", 5, 65, 2.5, [1, 1/3])    \\> 5|A|3|[1.00,0.33]
printf("%.1f\n", 10^40 + 1/2)                       \\> 10000000000000000000000000000000000000000.5
printf("%x", -1)                                    \\! 1 unsigned

\\= exact zeros
[agm(0, 1), intnum(t = 1, 1, t)]                    \\> [0, 0]
arg(0)                                              \\! 1 domain error

\\= a characteristic polynomial in a variable of the matrix
charpoly([x, 1; 1, x])                              \\! 1 incorrect priority

\\= a matrix of factors is taken as it is
divisors(factor(3*101*103, 10))                     \\> [1, 3, 10403, 31209]

\\= Pi follows the precision
Pi; default(realprecision, 45); Pi                  \\> 3.14159265358979323846264338327950288419716940

\\= an integrand with no value at an end
default(realprecision, 128); round(10^9*intnum(t = 0, 1, log(t)/(1 - t)))   \\> -1644934067
intnum(t = 0, 1, 1/sqrt(1 - t))                     \\! 1 full precision
