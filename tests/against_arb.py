"""Usage: against_arb.py HLC [SEED [POINTS]] [FUNCTION...]

Checks every digit that GP's special functions print against Arb, which python-flint wraps. The
points lie beside each function's poles, zeros and branch points, and far out in each direction.
"""

import random
import re
import subprocess
import sys
from fractions import Fraction

from flint import acb, arb, ctx, fmpq, fmpz_poly

PRECISIONS = [19, 38, 115]
SECONDS_FOR_EACH = 20


class Point:
    """An exact complex number."""

    def __init__(self, re, im=0):
        self.re, self.im = Fraction(re), Fraction(im)

    def __add__(self, other):
        return Point(self.re + other.re, self.im + other.im)

    def __str__(self):
        return f"({self.re})" if self.im == 0 else f"({self.re} + ({self.im})*I)"

    def ball(self):
        return acb(*(arb(fmpq(part.numerator, part.denominator)) for part in (self.re, self.im)))


def near(ball):
    """A point within about 10^-60 of a number that Arb has found."""
    scaled = [(part * 10**60).mid().floor().unique_fmpz() for part in (ball.real, ball.imag)]
    return Point(*(Fraction(int(each), 10**60) for each in scaled))


def zero_of(function, start):
    """The secant method, from a start that is close."""
    a, b = acb(start), acb(start) + arb("1e-4")
    while abs(a - b).mid() > arb("1e-70"):
        a, b = b, (b - function(b) * (b - a) / (function(b) - function(a))).mid()
    return near(b)


def step(rng, exponent):
    """About 10^exponent long: along an axis, just off one, on a diagonal, or anywhere."""
    size = Fraction(10) ** exponent * rng.choice([1, 1, Fraction(rng.randrange(8, 70), 7)])
    tiny = Fraction(1, 10 ** rng.choice([8, 30, 150]))
    aside = rng.choice([0, 0, 1, tiny, Fraction(rng.randrange(1, 99), 99)])
    x, y = size, size * aside * rng.choice([1, -1])
    return rng.choice([Point(x, y), Point(-x, y), Point(y, x), Point(y, -x)])


def points(special, reach):
    """Points beside the special ones, of a middling size, or out to 10^reach."""

    def pick(rng):
        kind = rng.randrange(4)
        if kind < 2:
            return rng.choice(special) + step(rng, -rng.choice([1, 5, 19, 20, 38, 50, 130]))
        return step(rng, rng.randint(0, 2) if kind == 2 else rng.randint(0, reach))

    return pick


def among(*choices):
    return lambda rng: rng.choice(choices)


def whole(*numbers):
    return [Point(each) for each in numbers]


def mixed(*pickers):
    return lambda rng: rng.choice(pickers)(rng)


def rightward(picker):
    """Reflected into the right half plane."""

    def pick(rng):
        point = picker(rng)
        return Point(abs(point.re) or 1, point.im)

    return pick


def erfc(z):
    """Far out, Arb's own gives only a bound."""
    if abs(z) < 100 or z.real == 0:
        return z.erfc()
    tail = (z * z).gamma_upper(0.5) / arb.pi().sqrt()
    return tail if z.real > 0 else 2 - tail


def exponential_integral(z):
    is_on_cut = z.imag == 0 and z.real < 0
    return acb((-z).ei().real * -1, -arb.pi()) if is_on_cut else z.expint(1)


def functions():
    """For each function: Arb's, and a picker for each argument."""
    ctx.prec = 400
    half_pi, i = near(acb.pi() / 2), Point(0, 1)
    turns = [Point(half_pi.re * k) for k in (0, 1, 2, -3, 44)]
    circular = points(turns, 15)
    hyperbolic = points([Point(0, each.re) for each in turns], 15)
    bounded = points(turns + [Point(0, each.re) for each in turns], 40)
    branches = points(
        [*whole(0, 1, -1), i, Point(0, -1), Point(Fraction(3, 5), Fraction(4, 5))], 90
    )
    poles = whole(0, -1, -2, -11, -1000, 1, 2)
    log_zeros = [zero_of(lambda z: abs(z.gamma()) - 1, -2.457)]
    psi_zeros = [zero_of(acb.digamma, start) for start in (1.46, -0.504, -12.74)]
    zeta_zeros = [near(acb.zeta_zero(k)) for k in (1, 2, 30)]
    zeta_points = points([*whole(0, 1, -2, -40, -200), *zeta_zeros], 2)
    steep = among(Point(50, 10**10), Point(30, -(10**6)), Point(10**4, 1), Point(-(10**4), 7))
    bessel_zeros = [zero_of(lambda z: z.bessel_j(0), start) for start in (2.4, 313.37)]
    bessel_zeros += [Point(0, each.re) for each in bessel_zeros]
    orders = mixed(
        among(*whole(0, 0, 0, 1, -3, 40, 300, Fraction(1, 2), Fraction(-7, 3))),
        points(whole(0, -1, -30), 1),
    )
    bessel_points = points([Point(0), *bessel_zeros], 9)
    polylog_zeros = [zero_of(lambda z: acb(z.polylog(2).real), 12.595)]
    polylog_points = points([*whole(0, 1, -1, 2), i, *polylog_zeros], 40)
    return {
        "sqrt": (acb.sqrt, branches),
        "sqrtn": (lambda z, n: z ** (1 / n), branches, among(*whole(2, 3, 1000))),
        "^": (lambda z, w: z**w, branches, rightward(points(whole(0, 1, Fraction(1, 2)), 3))),
        "exp": (acb.exp, hyperbolic),
        "expm1": (acb.expm1, hyperbolic),
        "log": (acb.log, branches),
        "log1p": (acb.log1p, points(whole(0, -1, -2), 90)),
        "arg": (lambda z: acb(z.arg()), branches),
        "sin": (acb.sin, circular),
        "cos": (acb.cos, circular),
        "sinh": (acb.sinh, hyperbolic),
        "cosh": (acb.cosh, hyperbolic),
        "tan": (acb.tan, bounded),
        "cotan": (acb.cot, bounded),
        "tanh": (acb.tanh, bounded),
        "asin": (acb.asin, branches),
        "acos": (acb.acos, branches),
        "atan": (acb.atan, branches),
        "asinh": (acb.asinh, branches),
        "acosh": (acb.acosh, branches),
        "atanh": (acb.atanh, branches),
        "gamma": (acb.gamma, points(poles, 12)),
        "lngamma": (acb.lgamma, points(poles + log_zeros, 60)),
        "psi": (acb.digamma, points(poles + psi_zeros, 60)),
        "zeta": (acb.zeta, mixed(zeta_points, zeta_points, zeta_points, steep)),
        "zetahurwitz": (
            acb.zeta,
            mixed(points(whole(0, 1, -2, -40), 1), among(*whole(-200, -7, 2, 1000))),
            rightward(mixed(points(whole(0, 1, Fraction(1, 2)), 20), among(*whole(1, 2)))),
        ),
        "polylog": (lambda m, z: z.polylog(m), among(*whole(1, 2, 3, 4, 11, 150)), polylog_points),
        "dilog": (lambda z: z.polylog(2), polylog_points),
        "lambertw": (acb.lambertw, lambert_point),
        "agm": (acb.agm, rightward(branches), rightward(branches)),
        "erfc": (erfc, points([Point(0), zero_of(acb.erfc, -1.3548 + 1.9915j)], 5)),
        "eint1": (exponential_integral, points([Point(0), Point(Fraction(-3725, 10**4))], 9)),
        "besselj": (lambda order, z: z.bessel_j(order), orders, bessel_points),
        "besseli": (lambda order, z: z.bessel_i(order), orders, bessel_points),
    }


def lambert_point(rng):
    ctx.prec = 400
    size = Fraction(rng.randrange(1, 99), 7) * Fraction(10) ** rng.randint(-55, 0)
    start = near(-acb(-1).exp()).re
    return Point(rng.choice([start + size, size, 1 / size, -size / 50]))


PART = re.compile(r"(-?\d+)\.(\d*) ?(?:E(-?\d+))?")


def fault_in_part(text, true, other, digits):
    """Says what is wrong with one printed part. `other` is the true value of the part beside it."""
    if text == "0":
        return None if true.contains(0) else "is left out"
    before, after, exponent = PART.fullmatch(text).groups()
    unit = arb(10) ** (int(exponent or 0) - len(after))
    if int(before + after) == 0 and true == 0:
        return None
    if int(before + after) == 0:
        is_small = abs(true).upper() < 10 * unit
        is_negligible = unit < abs(other) * arb(10) ** (2 - digits)
        return None if is_small and is_negligible else "is not so small"
    if len((before + after).lstrip("-0")) != digits:
        return "has too few digits"
    return None if abs(int(before + after) * unit - true) < 2 * unit else "has wrong digits"


def true_value(find, digits):
    """Raises Arb's precision until each part is known, or is far too small to show."""
    for ctx.prec in (1000, 4000, 16000):
        value = find()
        if all(part.rel_accuracy_bits() > 4 * digits + 20 for part in (value.real, value.imag)):
            break
    return value


def fault_in(parts, value, digits):
    pairs = zip(parts, (value.real, value.imag), (value.imag, value.real), strict=True)
    faults = (fault_in_part(text, true, other, digits) for text, true, other in pairs)
    return next(filter(None, faults), None)


def answers(hlc, expressions, digits):
    """What each expression prints, or its error. Each is a vector of numbers, printed in parts."""
    lines = [f"default(realprecision, {digits})"]
    for each in expressions:
        lines += [f"foreach({each}, z, print(real(z)); print(imag(z)))", 'print("@")']
    command = [hlc, "repl", "--lang", "gp", "--timeout", str(SECONDS_FOR_EACH)]
    ran = subprocess.run(
        command,
        check=False,
        input="\n".join(lines),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    return [each.splitlines() for each in ran.stdout.split("@\n")[:-1]]


def is_refusal(name, arguments, lines, value):
    """The errors that the manual names: a pole, and lngamma of a negative fraction."""
    if name == "lngamma" and arguments[0].im == 0 and arguments[0].re < 0:
        return "negative fraction" in lines[0]
    return not value.is_finite() and "domain error" in lines[0]


def check_function(hlc, rng, count, name, function, *pickers):
    for digits in PRECISIONS:
        cases = [[pick(rng) for pick in pickers] for _ in range(count)]
        form = "({}^{})*1." if name == "^" else name + "(" + ", ".join(["{}"] * len(pickers)) + ")"
        calls = [form.format(*case) for case in cases]
        printed = answers(hlc, [f"[{call}]" for call in calls], digits)
        for case, call, lines in zip(cases, calls, printed, strict=True):
            value = true_value(lambda case=case: function(*(it.ball() for it in case)), digits)
            if lines[0].startswith("error"):
                fault = None if is_refusal(name, case, lines, value) else lines[0]
            else:
                fault = fault_in(lines, value, digits)
            yield fault and f"{call} at {digits} digits: {fault}\n  {lines[:2]}\n  {value.str(25)}"


def clustered_polynomial(rng):
    """Its roots lie in tight groups, beside the axes, or at very unlike sizes."""
    x, big = fmpz_poly([0, 1]), 10 ** rng.choice([3, 30, 100])
    base = fmpz_poly([rng.randint(-5, 5) or 1 for _ in range(rng.randint(2, 4))])
    close = big * base ** rng.randint(2, 3) + rng.choice([1, -1, x])
    uneven = fmpz_poly([(rng.randint(-9, 9) or 1) * 10 ** rng.randint(0, 60) for _ in range(7)])
    return rng.choice([close, close(x**2), uneven, big * (x**2 + 1) + x])


def check_roots(hlc, rng, count):
    for digits in PRECISIONS:
        polynomials = [clustered_polynomial(rng) for _ in range(count)]
        calls = [f"polroots(Polrev({each.coeffs()}))" for each in polynomials]
        printed = answers(hlc, calls, digits)
        for polynomial, call, lines in zip(polynomials, calls, printed, strict=True):
            ctx.prec = 3000
            left = [root for root, times in polynomial.complex_roots() for _ in range(times)]
            is_right = len(lines) == 2 * len(left) and not lines[0].startswith("error")
            pairs = zip(lines[::2], lines[1::2], strict=True) if is_right else []
            # A zero fits every root that is near the axis, so those are matched last.
            for parts in sorted(pairs, key=lambda parts: "0.E" in "".join(parts)):
                found = next((it for it in left if not fault_in(parts, it, digits)), None)
                left = [it for it in left if it is not found]
            yield left and f"{call} at {digits} digits lacks {left[0].str(25)}\n  {lines}"


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    hlc, *rest = sys.argv[1:]
    numbers, names = (
        [int(it) for it in rest if it.isdigit()],
        [it for it in rest if not it.isdigit()],
    )
    seed, count = numbers + [1, 12][len(numbers) :]
    rng = random.Random(seed)
    checks = {
        name: check_function(hlc, rng, count, name, *row) for name, row in functions().items()
    }
    checks["polroots"] = check_roots(hlc, rng, count)
    outcomes = [each for name in names or checks for each in checks[name]]
    faults = [each for each in outcomes if each]
    print(*faults, f"{len(outcomes) - len(faults)} passed, {len(faults)} failed", sep="\n")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
