;;;= the stack outlives a statement
1; 2; 3, 4;
+ ; * =>                                ;;;> ** 1 14 ¶
1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18 + 1 => ;;;> ** 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 19 ¶

;;;= an empty stack
vars a; -> a;                           ;;;! 1 stack is empty

;;;= and and or give the operand that decides
1 and 2, false or 3, 0 or 1/0, false and 1/0, not(0) => ;;;> ** 2 3 0 <false> <false> ¶

;;;= branches
vars n;
for n to 3 do
    if n = 1 then 'one' elseif n < 3 then 'two' else n, n endif
endfor, n =>                            ;;;> ** one two 3 3 4 ¶

;;;= loops
vars i = 0;
while i < 3 do i; i + 1 -> i endwhile => ;;;> ** 0 1 2 ¶
for i from 5 by -2 to 0 do i endfor =>  ;;;> ** 5 3 1 ¶
for i from 0 by 1_/2 to 1 do i endfor => ;;;> ** 0 1_/2 1 ¶
for i from 2 to 1 do i endfor, 0 =>     ;;;> ** 0 ¶

;;;= results
define fact(n); if n < 2 then return(1) endif; n * fact(n - 1) enddefine;
define both(a, b) -> (sum, product); a + b -> sum; a * b -> product enddefine;
define first(n) -> r; 1 -> r; if n then return endif; 2 -> r enddefine;
fact(21), both(2, 3), first(true), first(false) => ;;;> ** 51090942171709440000 5 6 1 2 ¶

;;;= vars is dynamic, and lvars is lexical
vars depth = 0, unset;
define show(); depth enddefine;
define dynamic(); vars depth = 1; show() enddefine;
define lexical(); lvars depth = 2, zero; show(), zero enddefine;
dynamic(), lexical(), depth, unset =>   ;;;> ** 1 0 0 0 <undef unset> ¶

;;;= within a procedure, the arrow prints one item
define f(); 1, 2 => enddefine;
f() =>                                  ;;;> ** 2
                                        ;;;> ** 1 ¶

;;;= lists and strings
vars l = [1 [2.5 'a'] -3];
hd(l), tl(l), length(l), l <> [], tl([1]) = [] => ;;;> ** 1 [[2.5 a] -3] 3 [1 [2.5 a] -3] <true> ¶
pr('it\'s' <> ' '); npr(length('abc')); ;;;> it's 3

;;;= the head of nothing
hd([]) =>                               ;;;! 1 empty

;;;= a long line is broken
2 ** 256 =>
;;;> ** 115792089237316195423570985008687907853269984665640564039457584007913129639
;;;> 	936 ¶

;;;= syntax outside the scope
1 :: 1 =>                               ;;;! 3 `::` is unsupported
"word" =>                               ;;;! 3 that is a word
[a b] =>                                ;;;! 3 `a` is unsupported
3*-4 =>                                 ;;;! 3 put a space
until true do enduntil;                 ;;;! 3 `until` is unsupported

;;;= names outside the scope
log(2) =>                               ;;;! 3 `log` is undeclared, or unsupported
true -> popdprecision;                  ;;;! 3 unsupported
3 -> sqrt;                              ;;;! 3 built in
1 -> hd([2]);                           ;;;! 3 unsupported
define f(); define g(); enddefine enddefine; ;;;! 3 unsupported
return;                                 ;;;! 3 outside any procedure

;;;= a block that is not closed
if true then 1                          ;;;! 3 has no `endif`

;;;= a block that ends in plain end
if 1 < 2 then 1 end =>          ;;;! 3 `endif`

;;;= a percent sign
7 % 2 =>                        ;;;! 3 `a rem b`

;;;= spr writes a space after its argument
spr(1); spr('a'); npr(2);               ;;;> 1 a 2

;;;= a program may have its own spr
define spr(a); npr(a + 1) enddefine;
spr(1);                                 ;;;> 2

;;;= lib is refused by name
lib sort;                               ;;;! 3 `lib` is unsupported

;;;= fast_for is refused by name
vars i;
fast_for i to 3 do i endfast_for        ;;;! 3 `fast_for` is unsupported

;;;= cons_with is refused by name
cons_with consvector {1 2}              ;;;! 3 `cons_with` is unsupported

;;;= but such words are not reserved
vars lib = 2, step = 3;
lib * step =>                           ;;;> ** 6 ¶
