\\= logarithms near 1
ceil(1/log(1 + 1/10^20))                \\> 100000000000000000001
round(10^70*log(1 + 1/10^40))           \\> 1000000000000000000000000000000
round(10^-20/log(1 + 1/10^45))          \\> 10000000000000000000000000
round(10^70*log(1 - 1/10^40))           \\> -1000000000000000000000000000000

\\= tiny and huge exponents
round(10^30*2^(1/10^20))                \\> 1000000000000000000006931471806
round(10^30*(1 + 1/10^50)^(10^50 + 1/2))    \\> 2718281828459045235360287471353

\\= huge angles, and those near a multiple of pi
round(10^30*sin(10^50))                 \\> -789672493429310082710289539917
round(10^30*cos(10^50 + 1/3))           \\> -321381468057349097572300494740
round(10^45*sin(314159265358979323846264338327950288/10^35))    \\> 4197169399

\\= the signs of gcd and lcm in several variables
lcm(-y, x)                              \\> -y*x
gcd(y - x*y, 1 - x)                     \\> -x + 1
lcm(x^2 + x, (x + y)*(x + 1))           \\> x^3 + (y + 1)*x^2 + y*x
lcm(x/2, -x/2)                          \\> -1/2*x

\\= reals at the edges of their precision
log(1. + 2.^-63)                        \\> 1.0842021724855044339486780833288273360 E-19
sin(4e38)                               \\> -0.97745649700576076576942554105351292587
sin(1e40)                               \\! 1 precision too low

\\= gamma beside a pole
round(gamma(-1 + 1/10^50)/10^25)    \\> -10000000000000000000000000

\\= lngamma beside a zero
round(10^75*lngamma(1 + 1/10^50))    \\> -5772156649015328606065121

\\= bessel beside a whole order
round(10^55*besselj(-30 + 1/10^70, 1))    \\> -9575978992542447417439420

\\= atanh of a large number
round(10^85*real(atanh(10^60)))    \\> 10000000000000000000000000

\\= polylog that cancels
round(10^55*polylog(-1, 10^30))    \\> 10000000000000000000000000

\\= quadratic that cancels
round(10^25*(10^38*quadgen(8) - sqrtint(2*10^76))*1.)    \\> 9671875376948073176679738

\\= close complex roots
round(10^75*abs(imag(polroots(10^100*(x - 1)^2 + 1)[1])))    \\> 10000000000000000000000000

\\= hurwitz at a negative int
round(10^20*zetahurwitz(-200, 2))    \\> -100000000000000000000

\\= bessel far on the left
round(10^25*besselj(1, -10^5))    \\> -18467575628825677163621

\\= erfc off the axis
round(10^20*log(abs(erfc(300 + I))))    \\> -9000527615852839881672624

\\= far out, where one part is all but nothing
imag(tan(1 + 10^18*I))                  \\> 1.0000000000000000000000000000000000000
round(10^30*real(zeta(50 + 10^10*I)))   \\> 1000000000000000073901733399995
round(10^20*log(abs(eint1(10^5*I))))    \\> -1151292546512022841991
erfc(-10^10)                            \\> 2.0000000000000000000000000000000000000
erfc(10^10)                             \\! 1 overflow

\\= a part that is zero, though no precision can show it
log(3/5 + 4/5*I)                        \\> 0.E-38 + 0.92729521800161223242851246292242880406*I
zetahurwitz(-2, 1/2)                    \\> 0.E-38

\\= a root just beyond the end of an interval
p = (x - 1)*(10^100*(x^2 - 1) - 1);
[polsturm(p, [0, 1]), polsturm(p, [1, 2]), #polrootsreal(p, [1 + 1/10^200, 2])]    \\> [1, 2, 1]

\\= a polylogarithm of a real that cancels
round(10^85*polylog(-1, 1e60))          \\> 10000000000000000000000000
