//! Number theory.

pub mod continued_fractions;
pub mod counting;
pub mod digits;
pub mod dirichlet;
pub mod factors;
pub mod powers;
pub mod primes;
pub mod residue;

use super::polynomials::gcd;
use super::prelude::*;
use crate::library::BitOp;
use crate::library::WordOp;
use hlc_math::word_gcd;
use residue::Lift;

builtins! {
    139 "gp.factorial" [Any -> Any] "`a!`" => stateful!(|state, n| counting::factorial(Some(state), n), 1);
    189 "gp.gcd" [Any Any -> Any] fn "gcd(a, {b})" "the greatest common divisor"
        => pure!(|a, b| gcd::of_all(a, b, Gen::ZERO, gcd::gcd), 2).on_words(WordOp::Gcd).quickly(quick!(quick::gcd_of_all));
    190 "gp.lcm" [Any Any -> Any] fn "lcm(a, {b})" "the least common multiple"
        => pure!(|a, b| gcd::of_all(a, b, Gen::ONE, gcd::lcm), 2).quickly(quick!(|a: i64, b: i64| (a.unsigned_abs().checked_div(word_gcd(a, b))?).checked_mul(b.unsigned_abs())));
    191 "gp.binomial" [Any Any -> Any] fn "binomial(n, {k})" "n choose k, or the whole row" => stateful!(counting::remembered_binomial, 2);
    192 "gp.isprime" [Any -> Any] fn "isprime(n)" "1 for a prime, and otherwise 0" => pure!(primes::is_prime, 1).quickly(quick!(|n: u64, ()| Some(theory::is_word_prime(n))));
    193 "gp.sqrtint" [Any -> Any] fn "sqrtint(n)" "the square root, rounded down" => pure!(powers::square_root, 1).quickly(quick!(|n: u64, ()| Some(n.isqrt())));
    1029 "gp.factor" [Any -> Any] fn "factor(a)" "the matrix of factors and exponents, for a rational or a polynomial"
        => pure!(factors::factor, 1).costly().quickly(quick!(quick::factor));
    1030 "gp.factorback" [Any Any -> Any] fn "factorback(f, {e})" "the product of the powers"
        => pure!(factors::factor_back, 2).quickly(quick!(quick::factor_back));
    1031 "gp.divisors" [Any -> Any] fn "divisors(n)" "the positive divisors" => pure!(factors::divisors, 1).costly().quickly(quick!(quick::divisors));
    1032 "gp.sigma" [Any Any -> Any] fn "sigma(n, {k})" "the sum of the kth powers of the divisors"
        => pure!(factors::sigma, 2).costly().quickly(quick!(quick::sigma));
    1033 "gp.numdiv" [Any -> Any] fn "numdiv(n)" "the number of divisors"
        => pure!(|n| factors::of_exponents(n, "numdiv", 1, |count, exponent| count.mul(exponent + Int::ONE)), 1).costly().quickly(quick!(|n, ()| quick::over_factors(n, 1u64, |count, _, exponent| count.checked_mul(exponent + 1))));
    1034 "gp.omega" [Any -> Any] fn "omega(n)" "the number of distinct prime factors"
        => pure!(|n| factors::of_exponents(n, "omega", 0, |count, _| Ok(count + Int::ONE)), 1).costly().quickly(quick!(|n, ()| quick::over_factors(n, 0u64, |count, _, _| Some(count + 1))));
    1035 "gp.bigomega" [Any -> Any] fn "bigomega(n)" "the number of prime factors"
        => pure!(|n| factors::of_exponents(n, "bigomega", 0, |count, exponent| Ok(count + exponent)), 1).costly().quickly(quick!(|n, ()| quick::over_factors(n, 0u64, |count, _, exponent| count.checked_add(exponent))));
    1036 "gp.eulerphi" [Any -> Any] fn "eulerphi(n)" "Euler's function" => pure!(factors::totient, 1).costly().quickly(quick!(quick::totient));
    1037 "gp.moebius" [Any -> Any] fn "moebius(n)" "Möbius's function" => pure!(factors::moebius, 1).costly().quickly(quick!(quick::moebius));
    1038 "gp.issquarefree" [Any -> Any] fn "issquarefree(n)" "whether no square divides n"
        => pure!(factors::is_square_free, 1).costly().quickly(quick!(|n, ()| Some(quick::moebius(n, ())? != 0)));
    1039 "gp.core" [Any -> Any] fn "core(n)" "n without its square factors" => pure!(factors::core, 1).costly().quickly(quick!(|n, ()| quick::over_factors(n, 1u64, |core, prime, exponent| core.checked_mul(prime.pow(exponent as u32 % 2)))));
    1040 "gp.ispseudoprime" [Any -> Any] fn "ispseudoprime(n)" "the same as isprime" => plain!(primes::is_prime, 1).quickly(quick!(|n: u64, ()| Some(theory::is_word_prime(n))));
    1041 "gp.nextprime" [Any -> Any] fn "nextprime(n)" "the least prime that is not below n"
        => stateful!(primes::next_prime, 1).quickly(quick!(|n: u64, ()| (n..1 << 22).find(|&each| theory::is_word_prime(each))));
    1042 "gp.precprime" [Any -> Any] fn "precprime(n)" "the greatest prime that is not above n, or 0"
        => plain!(primes::previous_prime, 1).quickly(quick!(|n: u64, ()| (2..=n).rfind(|&each| theory::is_word_prime(each))));
    1043 "gp.next_composite" [Any -> Any] "The least composite that is not below `a`." => plain!(primes::next_composite, 1).quickly(quick!(|n: u64, ()| (n.max(4)..).find(|&each| !theory::is_word_prime(each))));
    1044 "gp.prime" [Any -> Any] fn "prime(n)" "the nth prime" => stateful!(primes::nth_prime, 1);
    1045 "gp.primepi" [Any -> Any] fn "primepi(n)" "the number of primes up to n" => stateful!(primes::prime_count, 1);
    1046 "gp.primes" [Any -> Any] fn "primes(n)" "the first n primes, or those in a range [a, b]"
        => stateful!(primes::primes, 1);
    1047 "gp.valuation" [Any Any -> Any] fn "valuation(a, p)" "the exponent of an integer or a variable in a"
        => pure!(powers::valuation, 2).quickly(quick!(quick::valuation));
    1048 "gp.issquare" [Any Any -> Any] fn "issquare(a, {&r})" "whether a rational or a Mod is a square"
        => plain!(powers::is_square, 2).quickly(quick!(quick::is_square));
    1049 "gp.ispower" [Any Any -> Any] fn "ispower(a, {k})" "whether a is a kth power; without k, the largest exponent above 1, or 0"
        => plain!(|a, k| reply(powers::is_power(a, k)?, None), 2).quickly(quick!(quick::is_power));
    1050 "gp.isprimepower" [Any Any -> Any] fn "isprimepower(n, {&p})" "the exponent, if n is a prime's power, or 0"
        => plain!(|n, p| reply(powers::is_prime_power(n)?, p), 2).quickly(quick!(quick::is_prime_power));
    1051 "gp.ispolygonal" [Any Any Any -> Any] fn "ispolygonal(n, s, {&i})" "whether n is a polygonal number with s sides"
        => plain!(|n, s, i| reply(powers::is_polygonal(n, s)?, i), 3);
    1052 "gp.logint" [Any Any -> Any] fn "logint(n, b)" "the logarithm to the base b, rounded down"
        => pure!(|n, b| powers::integer_log(n, b, None), 2).quickly(quick!(|n: u64, base| n.checked_ilog(base).map(u64::from)));
    1053 "gp.sqrtnint" [Any Any -> Any] fn "sqrtnint(n, k)" "the kth root, rounded down" => pure!(powers::integer_root, 2);
    1054 "gp.kronecker" [Any Any -> Any] fn "kronecker(a, b)" "Kronecker's symbol"
        => pure!(|a: Gen, b: Gen| Ok(theory::kronecker(&a.into_int("kronecker")?, &b.into_int("kronecker")?).into()), 2);
    1055 "gp.fibonacci" [Any -> Any] fn "fibonacci(n)" "Fibonacci's number"
        => stateful!(|state: &mut State, n: Gen| Ok(state.memo.fibonacci(n.into_word("fibonacci")?)?.into()), 1);
    1056 "gp.stirling" [Any Any Any -> Any] fn "stirling(n, k, {kind})" "Stirling's number of the first kind, or the second"
        => stateful!(counting::stirling, 3);
    1057 "gp.numbpart" [Any -> Any] fn "numbpart(n)" "the number of partitions" => stateful!(counting::partitions, 1);
    1058 "gp.bernfrac" [Any -> Any] fn "bernfrac(n)" "Bernoulli's number" => stateful!(counting::bernoulli, 1);
    1063 "gp.digits" [Any Any -> Any] fn "digits(n, {b})" "the digits, highest first" => pure!(digits::digits, 2).quickly(quick!(|n, base| quick::with_digits(n, base, <[i64]>::to_vec)));
    1064 "gp.binary" [Any -> Any] fn "binary(n)" "the bits, highest first"
        => pure!(|n| digits::digits(n, Some(2.into())), 1).quickly(quick!(|n, ()| quick::with_digits(n, Some(2), <[i64]>::to_vec)));
    1065 "gp.sumdigits" [Any Any -> Any] fn "sumdigits(n, {b})" "the sum of the digits" => pure!(digits::sum_of_digits, 2).quickly(quick!(|n, base| quick::with_digits(n, base, |digits| digits.iter().try_fold(0i64, |sum, &digit| sum.checked_add(digit)))?));
    1066 "gp.fromdigits" [Any Any -> Any] fn "fromdigits(v, {b})" "the integer with these digits"
        => pure!(digits::from_digits, 2).quickly(quick!(quick::from_digits));
    1067 "gp.hammingweight" [Any -> Any] fn "hammingweight(n)" "the number of ones in binary, or of components that are not zero"
        => pure!(digits::weight, 1).quickly(quick!(|n: i64, ()| Some(u64::from(n.unsigned_abs().count_ones()))));
    1068 "gp.bitand" [Any Any -> Any] fn "bitand(a, b)" "the bits that both have"
        => pure!(|a, b| digits::bitwise(a, b, Int::bit_and), 2).on_bits(BitOp::And).quickly(quick!(|a: i64, b: i64| Some(a & b)));
    1069 "gp.bitor" [Any Any -> Any] fn "bitor(a, b)" "the bits that either has"
        => pure!(|a, b| digits::bitwise(a, b, Int::bit_or), 2).on_bits(BitOp::Or).quickly(quick!(|a: i64, b: i64| Some(a | b)));
    1070 "gp.bitxor" [Any Any -> Any] fn "bitxor(a, b)" "the bits that just one has"
        => pure!(|a, b| digits::bitwise(a, b, Int::bit_xor), 2).on_bits(BitOp::Xor).quickly(quick!(|a: i64, b: i64| Some(a ^ b)));
    1071 "gp.bittest" [Any Any -> Any] fn "bittest(n, k)" "the bit that stands for 2^k" => pure!(digits::bit, 2).on_bits(BitOp::Test).quickly(quick!(|n: i64, place: u64| Some(n >> place.min(63) & 1)));
    1073 "gp.mod" [Any Any -> Any] fn "Mod(a, m)" "a modulo an integer or a polynomial" => pure!(residue::new, 2).quickly(quick!(quick::new_mod));
    1074 "gp.lift" [Any -> Any] fn "lift(a)" "what each Mod in a stands for" => pure!(|a| residue::lift(a, Lift::Once), 1).quickly(quick!(quick::lift));
    1075 "gp.centerlift" [Any -> Any] fn "centerlift(a)" "the same, with the integers that are nearest to 0"
        => pure!(|a| residue::lift(a, Lift::Centered), 1);
    1076 "gp.znorder" [Any Any -> Any] fn "znorder(a, {multiple})" "the least positive power of a Mod that is 1"
        => plain!(residue::order, 2);

    1131 "gp.isprime_by" [Any Any -> Any] fn "isprime(n, {method})" "1 for a prime, and otherwise 0"
        => plain!(|n, method| flag_up_to(3, method, "isprime").and_then(|_| primes::is_prime(n)), 2);
    1132 "gp.ispseudoprime_by" [Any Any -> Any] fn "ispseudoprime(n, {rounds})" "the same as isprime"
        => plain!(|n, rounds: Option<Gen>| count(rounds.unwrap_or_default(), "ispseudoprime").and_then(|_| primes::is_prime(n)), 2);
    1133 "gp.forprimestep" [Any Any Any -> Any] fn "forprimestep(X = a, b, step, {seq})" "runs seq for each prime from a to b in a progression"
        => walk!(primes::in_progression, 3);
    1134 "gp.factor_below" [Any Any -> Any] fn "factor(a, {limit})" "the matrix of factors and exponents; with a limit, only the primes below it are tried"
        => stateful!(factors::factor_partly, 2);
    1135 "gp.forfactored" [Any Any -> Any] fn "forfactored(X = a, b, {seq})" "runs seq for each [n, factor(n)] from a to b"
        => walk!(factors::each_factored::<false>, 2);
    1136 "gp.forsquarefree" [Any Any -> Any] fn "forsquarefree(X = a, b, {seq})" "the same, for the square-free n"
        => walk!(factors::each_factored::<true>, 2);
    1137 "gp.sumdivmult" [Any -> Any] fn "sumdivmult(n, X, expr)" "sumdiv, for a multiplicative expression"
        => walk!(factors::multiplicative_sum, 1);
    1138 "gp.core_root" [Any Any -> Any] fn "core(n, {flag})" "n without its square factors; with a flag, the root of those too"
        => plain!(factors::core_and_root, 2);
    1139 "gp.ispowerful" [Any -> Any] fn "ispowerful(n)" "whether the square of each prime factor divides n"
        => plain!(factors::is_powerful, 1);
    1140 "gp.istotient" [Any -> Any] fn "istotient(n)" "whether n is a value of eulerphi" => plain!(factors::is_totient, 1);
    1141 "gp.isfundamental" [Any -> Any] fn "isfundamental(n)" "whether n is the discriminant of a quadratic field, or 1"
        => plain!(factors::is_fundamental, 1);
    1142 "gp.quaddisc" [Any -> Any] fn "quaddisc(n)" "the discriminant of the field of sqrt(n)"
        => plain!(factors::discriminant, 1);
    1143 "gp.sqrtint_rest" [Any Any -> Any] fn "sqrtint(n, {&r})" "the square root, rounded down, and what is left"
        => plain!(powers::square_root_and_rest, 2);
    1144 "gp.logint_power" [Any Any Any -> Any] fn "logint(n, b, {&z})" "the logarithm to the base b, rounded down, and that power"
        => plain!(powers::integer_log, 3);
    1145 "gp.exponent" [Any -> Any] fn "exponent(a)" "the binary exponent" => plain!(powers::exponent, 1);

    1146 "gp.harmonic" [Any Any -> Any] fn "harmonic(n, {r})" "the sum of 1/k^r for k up to n"
        => plain!(counting::harmonic, 2);
    1147 "gp.eulerfrac" [Any -> Any] fn "eulerfrac(n)" "Euler's number" => stateful!(counting::euler, 1);
    1148 "gp.random" [Any -> Any] fn "random({n})" "an integer below n or within [a, b], or a real below 1"
        => stateful!(counting::random, 1);
    1149 "gp.bitneg" [Any Any -> Any] fn "bitneg(a, {n})" "all the bits turned over, or the lowest n"
        => plain!(digits::complement, 2);
    1150 "gp.bitnegimply" [Any Any -> Any] fn "bitnegimply(a, b)" "the bits that a has and b lacks"
        => plain!(|a, b| digits::bitwise(a, digits::complement(b, None)?, Int::bit_and), 2);

    1151 "gp.liftall" [Any -> Any] fn "liftall(a)" "lift, until no Mod is left"
        => plain!(|a| residue::lift(a, Lift::All), 1);
    1152 "gp.chinese" [Any Any -> Any] fn "chinese(a, {b})" "the Mod that agrees with both, or with all in a vector"
        => plain!(residue::chinese, 2);
    1153 "gp.gcdext" [Any Any -> Any] fn "gcdext(a, b)" "[u, v, d], where u*a + v*b is the gcd d of two integers"
        => plain!(residue::extended_gcd, 2);
    1154 "gp.znlog" [Any Any Any -> Any] fn "znlog(a, g, {order})" "the power of g that is a, or []"
        => plain!(residue::logarithm, 3);
    1155 "gp.znprimroot" [Any -> Any] fn "znprimroot(n)" "a generator of the units modulo n"
        => plain!(residue::primitive_root, 1);
    1156 "gp.znstar" [Any -> Any] fn "znstar(n)" "the number of units modulo n, and the orders of their cyclic factors"
        => plain!(residue::units, 1);

    1157 "gp.contfrac" [Any Any Any -> Any] fn "contfrac(a, {n}, {most})" "the continued fraction, with at most so many terms"
        => plain!(continued_fractions::expansion, 3);
    1158 "gp.contfracpnqn" [Any Any -> Any] fn "contfracpnqn(v, {n})" "the last two convergents, or all up to the nth"
        => plain!(continued_fractions::convergents, 2);
    1159 "gp.bestappr" [Any Any -> Any] fn "bestappr(a, {bound})" "the last convergent whose denominator is within the bound"
        => plain!(continued_fractions::best_approximation, 2);
    1160 "gp.dirmul" [Any Any -> Any] fn "dirmul(a, b)" "the product of two Dirichlet series"
        => plain!(dirichlet::product, 2);
    1161 "gp.dirdiv" [Any Any -> Any] fn "dirdiv(a, b)" "their quotient" => plain!(dirichlet::quotient, 2);
    1162 "gp.direuler" [Any Any Any -> Any] fn "direuler(X = a, b, expr, {n})" "the Dirichlet series that is the product over the primes from a to b"
        => walk!(dirichlet::euler_product, 3);
    1275 "gp.ispower_root" [Any Any Any -> Any] fn "ispower(a, {k}, {&r})" "whether a is a kth power; without k, the largest exponent above 1, or 0"
        => plain!(|a, k, r| reply(powers::is_power(a, k)?, r), 3);
    2048 "gp.factorint" [Any Any -> Any] fn "factorint(n, {flag})" "the matrix of factors and exponents, for an integer"
        => stateful!(factors::factor_integer, 2).quickly(quick!(quick::factor));
}
