"""Usage: types_against_gp.py HLC [--refusals] [FORM...]

Tries GP's operators and its functions on every kind of value. Each must give what gp gives, or else an
error. With --refusals, it also lists the errors where gp has an answer.
"""

import itertools
import re
import sys

from arguments_against_gp import is_same, outputs

KINDS = ["0", "3", "-2/3", "1.5", "Mod(3,7)", "Mod(0,7)", "Mod(2,4)", "1+2*I", "1.5-I"]
KINDS += ["Mod(1,7)+I", "2+quadgen(5)", "Mod(y+2,y^2+1)", "x^2-2", "y-1", "1.5*x^2+x-1"]
KINDS += ["Mod(3,7)*x^2+Mod(1,7)", "x^2*y-x+y", "I*x+2", "Mod(y,y^2+1)*x+1", "(x+1)/(2*x-3)"]
KINDS += ["(x+y)/(x*y-1)", "Mod(1,7)*x/(x+2)", "2+x+O(x^3)", "Mod(2,7)*x+O(x^3)", "1.5+x+O(x^3)"]
KINDS += ["[1,x]", "[1,2;3,4]", "[1.5,2;3,4]", "[1,2;3,4]*Mod(1,7)", "[y,1;I,2]"]

BINARY = ["A+B", "A-B", "A*B", "A/B", "A\\B", "A%B", "A==B", "A===B", "A<B", "cmp(A,B)==0"]
BINARY += ["gcd(A,B)", "polresultant(A,B)", "subst(A,x,B)"]
UNARY = ["-A", "A^0", "A^3", "A^-2", "!A", "#A", "type(A)", "deriv(A)", "deriv(A,y)", "round(A)"]
UNARY += ["poldegree(A)", "poldegree(A,y)", "polcoef(A,1)", "pollead(A)", "poldisc(A)", "lift(A)"]
UNARY += ["liftall(A)", "numerator(A)", "denominator(A)", "content(A)", "conj(A)", "real(A)"]
UNARY += ["imag(A)", "norm(A)", "trace(A)", "charpoly(A,z)", "matdet(A)", "matrank(A)", "abs(A)"]
UNARY += ["matker([A,1;2*A,2])", "matdet([A,1;2,A])", "1/[A,1;2,1]", "charpoly([A,1;2,3])"]
UNARY += ["polrecip(A)", "truncate(A)", "floor(A)", "simplify(A)", "variable(A)", "Mod(A,5)"]

# Where gp has an error, these have their natural meaning, as the manual says.
EXTENDED = ("real(", "imag(", "norm(", "truncate(", "Mod(", "polresultant(")

KNOWN = {
    "matker([(1.5+x+O(x^3)),1;2*(1.5+x+O(x^3)),2])": "gp takes a rounding error for a pivot",
    "(Mod(y,y^2+1)*x+1)%(Mod(3,7)*x^2+Mod(1,7))": "gp puts one modulus inside the other",
}


def have_a_ring(call):
    """A real has no modulus, and two moduli would meet modulo 1. Nor has 2 an inverse modulo 4."""
    moduli = set(re.findall(r"Mod\(\d,(\d)\)|,(5)\)$", call))
    has_bad_quotient = "Mod(2,4)" in call and re.search(r"/|\\|%|\^-", call)
    return not (len(moduli) + ("1.5" in call) > 1 or has_bad_quotient)


def calls_of(form):
    pairs = itertools.product(KINDS, KINDS if form in BINARY else [""])
    calls = (form.replace("A", f"({a})").replace("B", f"({b})") for a, b in pairs)
    return [call for call in calls if have_a_ring(call) and call not in KNOWN]


def moduli_in(text):
    return set(re.findall(r"Mod\(\d+, (\d+)\)", text))


def check(hlc, form):
    """For each call: itself, our answer and gp's. An error is an empty answer."""
    calls = calls_of(form)
    ours = outputs([hlc, "repl", "--lang", "gp", "--timeout", "10"], calls)
    theirs = outputs(["gp", "-q", "-f"], calls)
    plain = (
        [re.sub(r"^\[|, 0, List.*", "", it, flags=re.DOTALL) for it in each]
        for each in (ours, theirs)
    )
    return list(zip(calls, *plain, strict=True))


def unexplained(results):
    """Leaves out an answer that is gp's in another form, by gp's own `==`. In a ring that mixes types,
    gp's form follows from its method. But no modulus that is an integer may be lost."""
    tests = [f"w=quadgen(5);t=({ours})==({theirs})" for _, ours, theirs in results]
    verdicts = outputs(["gp", "-q", "-f"], tests)
    for (call, ours, theirs), verdict in zip(results, verdicts, strict=True):
        is_another_form = verdict.startswith("[1,") and moduli_in(ours) >= moduli_in(theirs)
        if not is_another_form and (theirs or not call.startswith(EXTENDED)):
            yield call, ours, theirs


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    hlc, *forms = (it for it in sys.argv[1:] if it != "--refusals")
    results = [each for form in forms or BINARY + UNARY for each in check(hlc, form)]
    refused = [it for it in results if it[2] and not it[1]]
    wrong = list(unexplained([it for it in results if it[1] and not is_same(*it[1:])]))
    for call, ours, theirs in wrong + (refused if "--refusals" in sys.argv else []):
        print(f"{call}\n  gp: {theirs}\n  hlc: {ours}")
    agreed = len(results) - len(refused) - len(wrong)
    print(f"{agreed} agree, {len(refused)} are refused where gp answers, {len(wrong)} differ")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main()
