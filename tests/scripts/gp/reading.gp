\\= spaces are dropped where the line makes no sense with them
print(1 000 + 2)                        \\> 1002
f = t - > t^2;
f(3)                                    \\> 9
long name = 1 . 5 e 1; longname         \\> 15.000000000000000000000000000000000000
i = 1; i + +; i + = 2; i < < = 1; i     \\> 8
[i = = 8, i ! = 8, i < = 7, i & & 0]    \\> [1, 0, 0, 0]
print("a b" 1 0)                        \\> a b10
1/* gone */2                            \\> 12
{ 1
  2 }                                   \\> 12

\\= and only there
a = 3; a - -1                           \\> 4
1 0                                     \\> 10

\\= a joined line keeps its places
{ 1 0 +
  1/0 }                                 \\! 1 zero

\\= a line that joining cannot mend
2 x                                     \\! 3 write `*` to multiply

\\= joining makes no comment
4 / * 2 */ 2                            \\! 3 expected

\\= a local function
my(k = 2, f(t) = t + k, g(t, u = 1) = f(t)*u); [f(2), g(1), g(1, 2)]    \\> [4, 3, 6]
f                                       \\> f

\\= quit
print1(1); for(i = 1, 3, if(i == 2, quit); print1(i))     \\~ 11
print(2)

\\= quit with a status
quit(3)                                 \\! 1 status 3
