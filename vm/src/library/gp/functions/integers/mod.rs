//! Number theory.

pub mod continued_fractions;
pub mod counting;
pub mod digits;
pub mod dirichlet;
pub mod factors;
pub mod powers;
pub mod primes;
pub mod residues;

use hlc_math::{Int, number_theory as theory, word_gcd};

use super::polynomials::gcd;
use crate::library::gp::parameters::{Counter, Reference, reply};
use crate::library::gp::quick;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::value::refusal::{count, flag_up_to};
use crate::library::{BitOp, WordOp, builtins};
use residues::Lift;

builtins! {
    139 "gp.factorial" [Any -> Any] "`a!`"
        => bind!(stateful(|state, n| counting::factorial(Some(state), n)) for "!", Gen);
    1043 "gp.next_composite" [Any -> Any] "The least composite that is not below `a`."
        => bind!(plain(primes::next_composite) for "forcomposite", Gen).quickly(quick!(|n: u64, ()| (n.max(4)..).find(|&each| !theory::is_word_prime(each))));
}

functions! {
    189 "gp.gcd" gcd(a: Gen, b: Option<Gen>) "the greatest common divisor"
        => pure(|a, b| gcd::of_all(a, b, Gen::ZERO, gcd::gcd)).on_words(WordOp::Gcd).quickly(quick!(quick::gcd_of_all));
    190 "gp.lcm" lcm(a: Gen, b: Option<Gen>) "the least common multiple"
        => pure(|a, b| gcd::of_all(a, b, Gen::ONE, gcd::lcm)).quickly(quick!(|a: i64, b: i64| (a.unsigned_abs().checked_div(word_gcd(a, b))?).checked_mul(b.unsigned_abs())));
    191 "gp.binomial" binomial(n: Gen, k: Option<Gen>) "n choose k, or the whole row"
        => stateful(counting::remembered_binomial);
    192 "gp.isprime" isprime(n: Gen) "1 for a prime, and otherwise 0"
        => pure(primes::is_prime).quickly(quick!(|n: u64, ()| Some(theory::is_word_prime(n))));
    193 "gp.sqrtint" sqrtint(n: Gen) "the square root, rounded down"
        => pure(powers::square_root).quickly(quick!(|n: u64, ()| Some(n.isqrt())));
    1029 "gp.factor" factor(a: Gen) "the matrix of factors and exponents, for a rational or a polynomial"
        => pure(factors::factor).costly().quickly(quick!(quick::factor));
    1030 "gp.factorback" factorback(f: Gen, e: Option<Gen>) "the product of the powers"
        => pure(factors::factor_back).quickly(quick!(quick::factor_back));
    1031 "gp.divisors" divisors(n: Gen) "the positive divisors"
        => pure(factors::divisors).costly().quickly(quick!(quick::divisors));
    1032 "gp.sigma" sigma(n: Gen, k: Option<Gen>) "the sum of the kth powers of the divisors"
        => pure(factors::sigma).costly().quickly(quick!(quick::sigma));
    1033 "gp.numdiv" numdiv(n: Gen) "the number of divisors"
        => pure(|n| factors::of_exponents(n, 1, |count, exponent| count.mul(exponent + Int::ONE))).costly().quickly(quick!(|n, ()| quick::over_factors(n, 1u64, |count, _, exponent| count.checked_mul(exponent + 1))));
    1034 "gp.omega" omega(n: Gen) "the number of distinct prime factors"
        => pure(|n| factors::of_exponents(n, 0, |count, _| Ok(count + Int::ONE))).costly().quickly(quick!(|n, ()| quick::over_factors(n, 0u64, |count, _, _| Some(count + 1))));
    1035 "gp.bigomega" bigomega(n: Gen) "the number of prime factors"
        => pure(|n| factors::of_exponents(n, 0, |count, exponent| Ok(count + exponent))).costly().quickly(quick!(|n, ()| quick::over_factors(n, 0u64, |count, _, exponent| count.checked_add(exponent))));
    1036 "gp.eulerphi" eulerphi(n: Gen) "Euler's function"
        => pure(factors::totient).costly().quickly(quick!(quick::totient));
    1037 "gp.moebius" moebius(n: Gen) "Möbius's function"
        => pure(factors::moebius).costly().quickly(quick!(quick::moebius));
    1038 "gp.issquarefree" issquarefree(n: Gen) "whether no square divides n"
        => pure(factors::is_square_free).costly().quickly(quick!(|n, ()| Some(quick::moebius(n, ())? != 0)));
    1039 "gp.core" core(n: Gen) "n without its square factors"
        => pure(factors::core).costly().quickly(quick!(|n, ()| quick::over_factors(n, 1u64, |core, prime, exponent| core.checked_mul(prime.pow(exponent as u32 % 2)))));
    1040 "gp.ispseudoprime" ispseudoprime(n: Gen) "the same as isprime"
        => plain(primes::is_prime).quickly(quick!(|n: u64, ()| Some(theory::is_word_prime(n))));
    1041 "gp.nextprime" nextprime(n: Gen) "the least prime that is not below n"
        => stateful(primes::next_prime).quickly(quick!(|n: u64, ()| (n..1 << 22).find(|&each| theory::is_word_prime(each))));
    1042 "gp.precprime" precprime(n: Gen) "the greatest prime that is not above n, or 0"
        => plain(primes::previous_prime).quickly(quick!(|n: u64, ()| (2..=n).rfind(|&each| theory::is_word_prime(each))));
    1044 "gp.prime" prime(n: Gen) "the nth prime" => stateful(primes::nth_prime);
    1045 "gp.primepi" primepi(n: Gen) "the number of primes up to n" => stateful(primes::prime_count);
    1046 "gp.primes" primes(n: Gen) "the first n primes, or those in a range [a, b]" => stateful(primes::primes);
    1047 "gp.valuation" valuation(a: Gen, p: Gen) "the exponent of an integer or a variable in a"
        => pure(powers::valuation).quickly(quick!(quick::valuation));
    1048 "gp.issquare" issquare(a: Gen, r: Reference<Option<Gen>>) "whether a rational or a Mod is a square"
        => plain(powers::is_square).quickly(quick!(quick::is_square));
    1049 "gp.ispower" ispower(a: Gen, k: Option<Gen>) "whether a is a kth power; without k, the largest exponent above 1, or 0"
        => plain(|a, k| reply(powers::is_power(a, k)?, None)).quickly(quick!(quick::is_power));
    1050 "gp.isprimepower" isprimepower(n: Gen, p: Reference<Option<Gen>>) "the exponent, if n is a prime's power, or 0"
        => plain(|n, p| reply(powers::is_prime_power(n)?, p)).quickly(quick!(quick::is_prime_power));
    1051 "gp.ispolygonal" ispolygonal(n: Gen, s: Gen, i: Reference<Option<Gen>>) "whether n is a polygonal number with s sides"
        => plain(|n, s, i| reply(powers::is_polygonal(n, s)?, i));
    1052 "gp.logint" logint(n: Gen, b: Gen) "the logarithm to the base b, rounded down"
        => pure(|n, b| powers::integer_log(n, b, None)).quickly(quick!(|n: u64, base| n.checked_ilog(base).map(u64::from)));
    1053 "gp.sqrtnint" sqrtnint(n: Gen, k: Gen) "the kth root, rounded down" => pure(powers::integer_root);
    1054 "gp.kronecker" kronecker(a: Gen, b: Gen) "Kronecker's symbol"
        => pure(|a: Gen, b: Gen| Ok(theory::kronecker(&a.into_int()?, &b.into_int()?).into()));
    1055 "gp.fibonacci" fibonacci(n: Gen) "Fibonacci's number"
        => stateful(|state: &mut State, n: Gen| Ok(state.memo.fibonacci(n.into_word()?)?.into()));
    1056 "gp.stirling" stirling(n: Gen, k: Gen, kind: Option<Gen>) "Stirling's number of the first kind, or the second"
        => stateful(counting::stirling);
    1057 "gp.numbpart" numbpart(n: Gen) "the number of partitions" => stateful(counting::partitions);
    1058 "gp.bernfrac" bernfrac(n: Gen) "Bernoulli's number" => stateful(counting::bernoulli);
    1063 "gp.digits" digits(n: Gen, b: Option<Gen>) "the digits, highest first"
        => pure(digits::digits).quickly(quick!(|n, base| quick::with_digits(n, base, <[i64]>::to_vec)));
    1064 "gp.binary" binary(n: Gen) "the bits, highest first"
        => pure(|n| digits::digits(n, Some(2.into()))).quickly(quick!(|n, ()| quick::with_digits(n, Some(2), <[i64]>::to_vec)));
    1065 "gp.sumdigits" sumdigits(n: Gen, b: Option<Gen>) "the sum of the digits"
        => pure(digits::sum_of_digits).quickly(quick!(|n, base| quick::with_digits(n, base, |digits| digits.iter().try_fold(0i64, |sum, &digit| sum.checked_add(digit)))?));
    1066 "gp.fromdigits" fromdigits(v: Gen, b: Option<Gen>) "the integer with these digits"
        => pure(digits::from_digits).quickly(quick!(quick::from_digits));
    1067 "gp.hammingweight" hammingweight(n: Gen) "the number of ones in binary, or of components that are not zero"
        => pure(digits::weight).quickly(quick!(|n: i64, ()| Some(u64::from(n.unsigned_abs().count_ones()))));
    1068 "gp.bitand" bitand(a: Gen, b: Gen) "the bits that both have"
        => pure(|a, b| digits::bitwise(a, b, Int::bit_and)).on_bits(BitOp::And).quickly(quick!(|a: i64, b: i64| Some(a & b)));
    1069 "gp.bitor" bitor(a: Gen, b: Gen) "the bits that either has"
        => pure(|a, b| digits::bitwise(a, b, Int::bit_or)).on_bits(BitOp::Or).quickly(quick!(|a: i64, b: i64| Some(a | b)));
    1070 "gp.bitxor" bitxor(a: Gen, b: Gen) "the bits that just one has"
        => pure(|a, b| digits::bitwise(a, b, Int::bit_xor)).on_bits(BitOp::Xor).quickly(quick!(|a: i64, b: i64| Some(a ^ b)));
    1071 "gp.bittest" bittest(n: Gen, k: Gen) "the bit that stands for 2^k"
        => pure(digits::bit).on_bits(BitOp::Test).quickly(quick!(|n: i64, place: u64| Some(n >> place.min(63) & 1)));
    1073 "gp.mod" Mod(a: Gen, m: Gen) "a modulo an integer or a polynomial"
        => pure(crate::library::gp::types::residue::new).quickly(quick!(quick::new_mod));
    1074 "gp.lift" lift(a: Gen) "what each Mod in a stands for"
        => pure(|a| residues::lift(a, Lift::Once)).quickly(quick!(quick::lift));
    1075 "gp.centerlift" centerlift(a: Gen) "the same, with the integers that are nearest to 0"
        => pure(|a| residues::lift(a, Lift::Centered));
    1076 "gp.znorder" znorder(a: Gen, multiple: Option<Gen>) "the least positive power of a Mod that is 1"
        => plain(residues::order);
    1131 "gp.isprime_by" isprime(n: Gen, method: Option<Gen>) "1 for a prime, and otherwise 0"
        => plain(|n, method| flag_up_to(3, method).and_then(|_| primes::is_prime(n)));
    1132 "gp.ispseudoprime_by" ispseudoprime(n: Gen, rounds: Option<Gen>) "the same as isprime"
        => plain(|n, rounds: Option<Gen>| count(rounds.unwrap_or_default()).and_then(|_| primes::is_prime(n)));
    1133 "gp.forprimestep" forprimestep(a: Counter, b: Gen, step: Gen, seq as Body) "runs seq for each prime from a to b in a progression"
        => coroutine(primes::in_progression);
    1134 "gp.factor_below" factor(a: Gen, limit: Option<Gen>) "the matrix of factors and exponents; with a limit, only the primes below it are tried"
        => stateful(factors::factor_partly);
    1135 "gp.forfactored" forfactored(a: Counter, b: Gen, seq as Body) "runs seq for each [n, factor(n)] from a to b"
        => coroutine(factors::each_factored::<false>);
    1136 "gp.forsquarefree" forsquarefree(a: Counter, b: Gen, seq as Body) "the same, for the square-free n"
        => coroutine(factors::each_factored::<true>);
    1137 "gp.sumdivmult" sumdivmult(n: Gen, X as Local, expr as Expression) "sumdiv, for a multiplicative expression"
        => coroutine(factors::multiplicative_sum);
    1138 "gp.core_root" core(n: Gen, flag: Option<Gen>) "n without its square factors; with a flag, the root of those too"
        => plain(factors::core_and_root);
    1139 "gp.ispowerful" ispowerful(n: Gen) "whether the square of each prime factor divides n"
        => plain(factors::is_powerful);
    1140 "gp.istotient" istotient(n: Gen) "whether n is a value of eulerphi" => plain(factors::is_totient);
    1141 "gp.isfundamental" isfundamental(n: Gen) "whether n is the discriminant of a quadratic field, or 1"
        => plain(factors::is_fundamental);
    1142 "gp.quaddisc" quaddisc(n: Gen) "the discriminant of the field of sqrt(n)" => plain(factors::discriminant);
    1143 "gp.sqrtint_rest" sqrtint(n: Gen, r: Reference<Option<Gen>>) "the square root, rounded down, and what is left"
        => plain(powers::square_root_and_rest);
    1144 "gp.logint_power" logint(n: Gen, b: Gen, z: Reference<Option<Gen>>) "the logarithm to the base b, rounded down, and that power"
        => plain(powers::integer_log);
    1145 "gp.exponent" exponent(a: Gen) "the binary exponent" => plain(powers::exponent);
    1146 "gp.harmonic" harmonic(n: Gen, r: Option<Gen>) "the sum of 1/k^r for k up to n" => plain(counting::harmonic);
    1147 "gp.eulerfrac" eulerfrac(n: Gen) "Euler's number" => stateful(counting::euler);
    1148 "gp.random" random(n: Option<Gen>) "an integer below n or within [a, b], or a real below 1"
        => changing(counting::random);
    1149 "gp.bitneg" bitneg(a: Gen, n: Option<Gen>) "all the bits turned over, or the lowest n"
        => plain(digits::complement);
    1150 "gp.bitnegimply" bitnegimply(a: Gen, b: Gen) "the bits that a has and b lacks"
        => plain(|a, b| digits::bitwise(a, digits::complement(b, None)?, Int::bit_and));
    1151 "gp.liftall" liftall(a: Gen) "lift, until no Mod is left" => plain(|a| residues::lift(a, Lift::All));
    1152 "gp.chinese" chinese(a: Gen, b: Option<Gen>) "the Mod that agrees with both, or with all in a vector"
        => plain(residues::chinese);
    1153 "gp.gcdext" gcdext(a: Gen, b: Gen) "[u, v, d], where u*a + v*b is the gcd d of two integers"
        => plain(residues::extended_gcd);
    1154 "gp.znlog" znlog(a: Gen, g: Gen, order: Option<Gen>) "the power of g that is a, or []"
        => plain(residues::logarithm);
    1155 "gp.znprimroot" znprimroot(n: Gen) "a generator of the units modulo n" => plain(residues::primitive_root);
    1156 "gp.znstar" znstar(n: Gen) "the number of units modulo n, and the orders of their cyclic factors"
        => plain(residues::units);
    1157 "gp.contfrac" contfrac(a: Gen, n: Option<Gen>, most: Option<Gen>) "the continued fraction, with at most so many terms"
        => plain(continued_fractions::expansion);
    1158 "gp.contfracpnqn" contfracpnqn(v: Gen, n: Option<Gen>) "the last two convergents, or all up to the nth"
        => plain(continued_fractions::convergents);
    1159 "gp.bestappr" bestappr(a: Gen, bound: Option<Gen>) "the last convergent whose denominator is within the bound"
        => plain(continued_fractions::best_approximation);
    1160 "gp.dirmul" dirmul(a: Gen, b: Gen) "the product of two Dirichlet series" => plain(dirichlet::product);
    1161 "gp.dirdiv" dirdiv(a: Gen, b: Gen) "their quotient" => plain(dirichlet::quotient);
    1162 "gp.direuler" direuler(a: Counter, b: Gen, expr as Expression, n: Option<Gen>) "the Dirichlet series that is the product over the primes from a to b"
        => coroutine(dirichlet::euler_product);
    1275 "gp.ispower_root" ispower(a: Gen, k: Option<Gen>, r: Reference<Option<Gen>>) "whether a is a kth power; without k, the largest exponent above 1, or 0"
        => plain(|a, k, r| reply(powers::is_power(a, k)?, r));
    2048 "gp.factorint" factorint(n: Gen, flag: Option<Gen>) "the matrix of factors and exponents, for an integer"
        => stateful(factors::factor_integer).quickly(quick!(quick::factor));
}
