;;;= precedence
3 + 5 * 2 =>                            ;;;> ** 13 ¶
(3 + 5) * 2 =>                          ;;;> ** 16 ¶
(3 + 4) + (5 + 6), 3 + 4, 3 - 4 =>      ;;;> ** 18 7 -1 ¶
2 ** 3 ** 2, 2 * 7 div 2, - 2 ** 2 =>   ;;;> ** 64 6 4 ¶
vars X = 1, Y = 2, Z = 6;
(X + Y) * (99 - Z/3) =>                 ;;;> ** 291 ¶

;;;= two results
10 // 3 =>                              ;;;> ** 1 3 ¶
23 // 10 =>                             ;;;> ** 3 2 ¶
10 // -3 =>                             ;;;> ** 1 -3 ¶
-10 // 3 =>                             ;;;> ** -1 -3 ¶
-10 // -3 =>                            ;;;> ** -1 3 ¶
10.5 // -3.2 =>                         ;;;> ** 0.9 -3 ¶
(7/3) // (11/23) =>                     ;;;> ** 29_/69 4 ¶
(33 + sqrt(-57)) // sqrt(-5) =>         ;;;> ** 1.695048_+:0.841631 3_-:14 ¶
1 + 10 // 3 =>                          ;;;> ** 1 4 ¶

;;;= multiple assignment
vars remainder, quotient;
223 // 10 -> (remainder, quotient);
remainder, quotient =>                  ;;;> ** 3 22 ¶
remainder, quotient -> remainder -> quotient;
remainder, quotient =>                  ;;;> ** 22 3 ¶

;;;= multiple initialisation
vars (remainder, quotient) = 223 // 10;
remainder, quotient =>                  ;;;> ** 3 22 ¶

;;;= div, rem and mod
-7 div 2, -7 rem 2, -7 mod 2, 7 mod -2 => ;;;> ** -3 -1 1 -1 ¶
7_/2 mod 2, -1.5 mod 1 =>               ;;;> ** 3_/2 0.5 ¶

;;;= a binary minus
vars x = 9, y = 4, z = 1;
x - y, (33 * x) - sqrt(y), x + y - z, x * y - z - 1 => ;;;> ** 5 295.0 12 34 ¶
(2 + 1) - (2 + 2), x -1, x-1, 1 -3_+:4 => ;;;> ** -1 8 8 -2_+:4 ¶
6, 3 - =>                               ;;;> ** 3 ¶

;;;= a unary minus
vars x = 2;
- 4, - (3 + 5), -3 + 5 =>               ;;;> ** -4 -8 2 ¶
sqrt(- 22) =>                           ;;;> ** 0.0_+:4.690416 ¶
if x > 0 then -x else x endif =>        ;;;> ** -2 ¶
-(6, 3) =>                              ;;;> ** 6 -3 ¶
6, -3 =>                                ;;;> ** 6 -3 ¶
6, 3, - =>                              ;;;> ** 6 -3 ¶
3 + negate(4) * 5, 3 + -4 * 5 =>        ;;;> ** -17 -17 ¶

;;;= operators as procedures
+(3, 5), *(9, 10) =>                    ;;;> ** 8 90 ¶
maplist([ 1 2 3 4 5 6], negate) =>      ;;;> ** [-1 -2 -3 -4 -5 -6] ¶
define sqrt_sub = nonop - <> sqrt enddefine;
sqrt_sub(8, 4) =>                       ;;;> ** 2.0 ¶
define sub_3 = nonop - (% 3 %) enddefine;
sub_3(66) =>                            ;;;> ** 63 ¶
sub_3(5.4) =>                           ;;;> ** 2.4 ¶
maplist([7 9], nonop //(% 2 %)) =>      ;;;> ** [1 3 1 4] ¶
sub_3, sqrt_sub, hd = hd =>             ;;;> ** <procedure -> <procedure> <true> ¶

;;;= ratios and decimals
10/5, 10/6, 5_/3 * 3, 2 ** -1 =>        ;;;> ** 2 5_/3 5 1_/2 ¶
10/6.0, 10.0/6 =>                       ;;;> ** 1.666667 1.666667 ¶
0.0000004, 0.9999996, 1.5e20, 4 ** 0.5 => ;;;> ** 0.0 1.0 150000000000000000000.0 2.0 ¶
round(5_/2), round(-2.5), intof(-2.9) => ;;;> ** 3 -3 -2 ¶
1 = 1.0, max(1_/2, 0.4), min(1, 2) =>   ;;;> ** <true> 1_/2 1 ¶

;;;= complex numbers
3_+:4 * 3_-:4, 1 / 0_+:1, abs(3_+:4) => ;;;> ** 25 0_-:1 5.0 ¶
1_+:1 ** 8, sqrt(0_+:2), 1_+:2 + 0.5 => ;;;> ** 16 1.0_+:1.0 1.5_+:2.0 ¶

;;;= words give out to big integers
9223372036854775807 + 1, -9223372036854775808 div -1 => ;;;> ** 9223372036854775808 9223372036854775808 ¶

;;;= a zero divisor
1.0 / 0 =>                              ;;;! 1 zero

;;;= mod needs real numbers
sqrt(-4) mod 3 =>                       ;;;! 1 real

;;;= a decimal can overflow
10.0 ** 400 =>                          ;;;! 1 overflow

;;;= == asks for the same item
vars s = 'a', l = [1 2], big = 2 ** 100;
1 + 1 == 2, 1 == 1.0, s == s, s == 'a', s = 'a' =>      ;;;> ** <true> <false> <true> <false> <true> ¶
l == l, l == [1 2], tl(l) == tl(l), [] == tl(tl(l)) =>  ;;;> ** <true> <false> <true> <true> ¶
big == big, big == 2 ** 100, 1 /== 2, hd == hd =>       ;;;> ** <true> <false> <true> <true> ¶
maplist([1 2], nonop == (% 2 %)) =>                     ;;;> ** [<false> <true>] ¶

;;;= == refuses what depends on how Poplog stores decimals
1.5 == 1.5 =>                                           ;;;! 1 `==` of two equal decimals
