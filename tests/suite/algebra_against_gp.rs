//! HL's number theory and algebra must give what gp does, on seeded random inputs of the awkward kinds.
//! These tests need `gp`, so they are ignored unless asked for.

use std::process::Command;

use proptest::prelude::Rng;
use proptest::test_runner::TestRunner;

use crate::support::{feed, hlc_fed, seeded};

/// HL's functions in GP. A polyn is shown as its coefficients, so that both print alike.
const IN_GP: &str = "
pow(a, n) = a^n;
coeffs(p) = if(p, Vecrev(p), []);
pairs(f) = vector(#f~, i, [f[i, 1], f[i, 2]]);
factors(n) = pairs(factor(n));
listed(c, v) = concat(if(c == 1, [], [[[c], 1]]), [[Vecrev(f[1]), f[2]] | f <- vecsort(v, f -> concat(poldegree(f[1]), Vec(f[1])))]);
polynfactors(p) = listed(content(Pol(p))*sign(pollead(p)), if(poldegree(p), [[f[1]*sign(pollead(f[1])), f[2]] | f <- pairs(factor(p))], []));
modfactors(p, m) = p = lift(Pol(p)*Mod(1, m)); if(p, listed(pollead(p), [[lift(f[1]), f[2]] | f <- pairs(factormod(p, m))]), 0);
primality(n) = isprime(n);
above(n) = nextprime(n + 1);
between(m, n) = primes([m, n]);
euclid(m, n) = my(v = gcdext(m, n)); [v[3], v[1], v[2]];
totient(n) = eulerphi(n);
powmod(n, k, m) = lift(Mod(n, m)^k);
iroot(n, k) = sqrtnint(n, k);
resultant(p, q) = polresultant(p, q);
discriminant(p) = poldisc(p);
roots(p) = Set([r | r <- nfroots(, p), denominator(r) == 1]);
realroots(p, k) = localprec(600); p /= gcd(p, p'); [if(subst(p, x, round(r*10^k)/10^k), floor(r*10^k), round(r*10^k)) | r <- Vec(polrootsreal(p))];
cyclotomic(n) = polcyclo(n);
table(v) = matrix(#v, #v, i, j, v[i][j]);
det(v) = matdet(table(v));
polynof(v) = Vecrev(charpoly(table(v)));
";

const IN_HL: &str = "
fun factors(n) return factor(n) nuf;
fun listed(v) return [[coeffs(f[1]), f[2]] foreach f in v] nuf;
fun polynfactors(polyn p) return listed(factor(p)) nuf;
fun modfactors(p, m) if mod(p, m) == 0 then return 0 fi; return listed(factormod(p, m)) nuf;
fun primality(n) if isprime(n) then return 1 fi; return 0 nuf;
fun above(n) return nextprime(n) nuf;
fun between(m, n) return primes(m, n) nuf;
fun euclid(m, n) return gcdext(m, n) nuf;
fun polynof(v) return coeffs(charpoly(v)) nuf;
";

/// Makes inputs, as text that both languages read.
struct Random(TestRunner);

impl Random {
    fn below(&mut self, end: u64) -> u64 {
        self.0.rng().next_u64() % end
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    /// Of about this many bits.
    fn natural(&mut self, bits: u64) -> String {
        match bits {
            ..=62 => (1 + self.below(1 << bits)).to_string(),
            _ => format!("({}*2^{} + {})", 1 + self.below(1 << 62), bits - 62, self.below(1 << 62)),
        }
    }

    fn int(&mut self, bits: u64) -> String {
        format!("({}{})", self.pick(&["", "-", "", "-", "0*"]), self.natural(bits))
    }

    fn prime(&mut self, bits: u64) -> String {
        format!("above({})", self.natural(bits))
    }

    /// Its lead is often a multiple of the primes that the algorithms try first.
    fn polyn(&mut self, degree: u64, bits: u64) -> String {
        let lead = self.pick(&["1", "1", "-1", "2", "105", "15015", "562949953421231"]);
        let terms: String =
            (0..degree).map(|power| format!(" + {}*x^{power}", self.int(bits))).collect();
        format!("({lead}*x^{degree}{terms})")
    }

    /// With repeated factors, and some that split modulo every prime.
    fn product(&mut self, most_degree: u64) -> String {
        let factor = |random: &mut Self| {
            let (degree, bits) = (1 + random.below(most_degree), random.pick(&[1, 3, 3, 30, 70]));
            let base = match random.below(7) {
                0 => format!("cyclotomic({})", 1 + random.below(3 * most_degree)),
                1 => format!("(pow(x + {}, 4) - 10*pow(x + {0}, 2) + 1)", random.below(4)),
                _ => random.polyn(degree, bits),
            };
            format!("pow({base}, {})", random.pick(&[1, 1, 1, 2, 3]))
        };
        (0..=self.below(4)).map(|_| factor(self)).collect::<Vec<_>>().join("*")
    }

    fn matrix(&mut self, side: u64, bits: u64) -> String {
        let row = |random: &mut Self| {
            format!("[{}]", (0..side).map(|_| random.int(bits)).collect::<Vec<_>>().join(","))
        };
        let mut rows: Vec<_> = (0..side).map(|_| row(self)).collect();
        if side > 1 && self.below(4) == 0 {
            rows[0] = rows[side as usize - 1].clone();
        }
        format!("[{}]", rows.join(","))
    }
}

fn agree(count: usize, mut case: impl FnMut(&mut Random) -> String) {
    let mut random = Random(TestRunner::new(seeded(0)));
    let cases: Vec<String> = (0..count).map(|_| case(&mut random)).collect();
    let lines =
        |print: &str| cases.iter().map(|case| format!("{print}({case});\n")).collect::<String>();
    let mut gp = Command::new("gp");
    let expected =
        feed(gp.args(["-q", "-f", "-s", "200M"]), (IN_GP.to_owned() + &lines("print")).as_bytes())
            .printed();
    let found = hlc_fed(&["run", "-"], IN_HL.to_owned() + &lines("println")).printed();
    assert_eq!([expected.lines().count(), found.lines().count()], [count; 2]);
    for (case, (found, expected)) in cases.iter().zip(found.lines().zip(expected.lines())) {
        assert_eq!(found, expected, "{case}");
    }
}

#[test]
#[ignore = "needs gp"]
fn primes() {
    agree(1200, |random| {
        let bits = random.pick(&[4, 9, 18, 28, 32, 62, 63, 64, 65, 127, 128, 129, 192, 256, 257]);
        let (n, p) = (random.natural(bits), random.prime(bits.min(64)));
        match random.below(8) {
            // Where both factors are prime, this is often a strong pseudoprime.
            0 | 1 => format!("primality({p}*(2*{p} - 1))"),
            2 => format!(
                "primality({})",
                random.pick(&[
                    "3215031751",
                    "3825123056546413051",
                    "318665857834031151167461",
                    "3317044064679887385961981",
                    "2^128 + 1",
                    "2^101 - 1",
                    "3511^2"
                ])
            ),
            3 => format!("primality({p}*{p})"),
            4 => format!("above({n})"),
            5 => format!("between({n}, {n} + {})", random.below(150)),
            _ => format!("primality(2*{n} + 1)"),
        }
    });
}

#[test]
#[ignore = "needs gp"]
fn factors_of_ints() {
    agree(250, |random| {
        let power = |random: &mut Random| {
            let bits = random.pick(&[2, 8, 13, 14, 15, 22, 31, 33]);
            format!("pow({}, {})", random.prime(bits), random.pick(&[1, 1, 1, 2, 5]))
        };
        let bits = random.pick(&[20, 47, 49, 64, 130]);
        let n = format!("{}*{}*{}", power(random), power(random), random.prime(bits));
        let (word, half) = (random.natural(bits.min(64)), random.pick(&[31, 32, 33, 46, 50, 56]));
        match random.below(12) {
            0 => format!("factors({}*{})", random.prime(half), random.prime(half)),
            1..4 => {
                format!("[totient({word}), moebius({word}), divisors({word}), factors(-{word})]")
            }
            _ => format!("factors({n})"),
        }
    });
}

#[test]
#[ignore = "needs gp"]
fn other_functions_of_ints() {
    agree(1500, |random| {
        let bits = random.pick(&[1, 2, 5, 63, 64, 128, 190, 256, 300, 768, 800]);
        let (a, b, m) = (random.int(bits), random.int(bits), random.natural(bits));
        match random.below(5) {
            0 => format!("[euclid({a}, {b}), lcm({a}, {b})]"),
            1 => {
                format!("[iroot({m}, {}), binomial({a}, {})]", 1 + random.below(9), random.below(9))
            }
            2 => format!("powmod({}*{m} + 1 + {m}, -{m}, {m})", random.below(9)),
            _ => format!("powmod({a}, {}, {m})", random.natural(bits.min(256))),
        }
    });
}

#[test]
#[ignore = "needs gp"]
fn factors_of_polyns() {
    agree(300, |random| {
        let most_degree = random.pick(&[1, 3, 3, 6, 6, 12]);
        format!("polynfactors({}*{})", random.pick(&["1", "-6", "x"]), random.product(most_degree))
    });
}

#[test]
#[ignore = "needs gp"]
fn factors_modulo_primes() {
    agree(200, |random| {
        let prime = random.pick(&[
            "2",
            "3",
            "7",
            "11",
            "1048573",
            "1048583",
            "2^61 - 1",
            "2^63 - 25",
            "2^64 - 59",
            "2^89 - 1",
        ]);
        let degree = random.pick(&[47, 49, 95, 98, 200]);
        let is_long = !prime.contains('^') && random.below(5) == 0;
        format!(
            "modfactors({}, {prime})",
            if is_long { random.polyn(degree, 30) } else { random.product(4) }
        )
    });
}

#[test]
#[ignore = "needs gp"]
fn resultants_and_roots() {
    agree(400, |random| {
        let (degree, other, bits) =
            (random.pick(&[1, 2, 5, 9, 10, 11, 30]), random.below(12), random.pick(&[1, 8, 70]));
        let (p, digits, scale) = (random.polyn(degree, bits), random.below(60), random.natural(12));
        let root = format!("(x - {})", random.int(bits + 5));
        match random.below(7) {
            0 | 1 => format!("resultant({p}, {})", random.polyn(other, bits)),
            2 => format!("[discriminant({p}), discriminant({p}*{root}*{root})]"),
            3 => format!("roots({}*{root})", random.product(2)),
            4 => format!("realroots(x^{} - 2*pow({scale}*x - 1, 2), {digits})", other + 3),
            5 => format!("realroots({}*{root}, {digits})", random.product(2)),
            _ => format!("realroots({p}, {digits})"),
        }
    });
}

#[test]
#[ignore = "needs gp"]
fn matrices() {
    agree(120, |random| {
        let (side, bits) =
            (random.pick(&[1, 2, 4, 5, 9, 10, 11, 16]), random.pick(&[0, 3, 62, 64, 200]));
        let (large, v) = (random.pick(&[79, 81]), random.matrix(side, bits));
        match random.below(20) {
            0 => format!("det({})", random.matrix(large, bits.min(3))),
            1..4 => format!("coeffs(det({}))", random.matrix(side.min(5), 2).replace("(-", "(x-")),
            _ => format!("[det({v}), polynof({v})]"),
        }
    });
}
