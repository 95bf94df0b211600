"""Usage: arguments_against_gp.py HLC [FUNCTION...]

Calls every GP function with every number of arguments, and with every flag. Each call must give
what gp gives, or else an error.
"""

import itertools
import random
import re
import subprocess
import sys

VALUES = ["2", "12", "1/2", "x", "x^2-1", "[3,1,2]", "[2,1;3,2]", '"a"', "x+O(x^4)"]
VALUES += ["0", "-3", "[0,9]", "[1,2]~", "List([2,1])", "(t->t)", "Map([2,3;4,5])"]
FLAGS = ["", "-1", "0", "1", "2", "3", "4", "5", "8", "9", "16", "x", "y", "1/2", "[1,2]", "&r"]
MOST_ARGUMENTS = 6

# The first arguments of those that take code or a variable, which VALUES cannot stand for.
STARTS = {
    "if": ["1"], "while": ["0"], "until": ["1"], "for": ["i=1,2"], "forstep": ["i=1,2,1"],
    "sum": ["i=1,2,i"], "prod": ["i=1,2,i"], "forprime": ["i=1,9"], "forcomposite": ["i=1,9"],
    "fordiv": ["6,i"], "foreach": ["[1],i"], "sumdiv": ["6,i,i"], "sumdivmult": ["6,i,i"],
    "vector": ["2,i"], "vectorv": ["2,i"], "vectorsmall": ["2,i"], "matrix": ["2,2,i,j"],
    "forprimestep": ["i=3,9,2"], "forfactored": ["i=1,2"], "forsquarefree": ["i=1,2"],
    "direuler": ["i=2,9,1/(1-X)"], "forvec": ["i=[[1,2],[1,3]],r=[r,i]"], "forpart": ["i=4,r=[r,i]"],
    "forperm": ["2,i"], "forsubset": ["2,i"], "solve": ["i=0,3,i-1"], "intnum": ["i=0,1,i"],
    "suminf": ["i=1,2^-i"], "sumalt": ["i=1,(-1)^i/i"], "sumpos": ["i=1,1/i^4"],
    "prodinf": ["i=1,1+3^-i", "i=1,3^-i,1"], "prodeuler": ["i=2,9,i"], "default": ["seriesprecision"],
    "sumeulerrat": ["1/x^2"], "prodeulerrat": ["1-1/x^2"], "listput": ["l,1"], "listpop": ["l"],
    "listinsert": ["l,1,1"], "listsort": ["l"], "listkill": ["l"], "mapput": ["m,1,2"],
    "mapdelete": ["m,2"], "fold": ["(a,b)->a+b,[1,2]"], "setbinop": ["(a,b)->a+b,[1,2]"],
    "znorder": ["Mod(3,7)"], "znlog": ["2,Mod(3,7)"], "chinese": ["[Mod(1,2),Mod(2,3)]"],
    "substvec": ["x,[x],[2]"], "vecsort": ["[[2,1],[1,3],[2,1]],", "[3,1,2,1],"],
}  # fmt: skip

# These end the script or its line, or have results that hlc does not share with gp, or are
# declarations.
UNTESTED = {
    "quit",
    "error",
    "allocatemem",
    "random",
    "return",
    "break",
    "next",
    "self",
    "my",
    "local",
}

# What hlc takes beyond gp, as the manual lists it. Each is rewritten as a call that gp takes.
EXTENSIONS = [
    (r"(?<=[(,])(\[1,2\]~|List\(\[2,1\]\)|Map\(\[2,3;4,5\]\))", r"Vec(\1)"),
    (r"^(for\w*|while|until)\((.*)\)$", r"\1(\2,)"),
    (r"^(erfc|eint1|eval)\((.*?),?\)$", r"apply(\1,\2)"),
    (r"^(lcm)\((.*?),?\)$", r"\1(concat(Vec(\2)))"),
    (r"^(pol\w+)\((.*),\[1,2\]\)$", r"subst(\1(\2,x),x,[1,2])"),
    (r"^bernpol\((\d+),(.*)\)$", r"subst(bernpol(\1),x,\2)"),
    (r"^pollaguerre\((\d+),x(.*)\)$", r"subst(pollaguerre(\1,z\2),z,x)"),
    (r"^matrix\((\d+),(\d*),,", r"matrix(\1,\2,i,"),
    (r"^eval\((x\+O.*)\)$", r"\1"),
    (r"^vecextract\((.*),(List.*)\)$", r"vecextract(\1,Vec(\2))"),
    (r"^setminus\((.*)\)$", r"call(setminus,[Set(z)|z<-[\1]])"),
    (r"^polylog\((-?\d+),(\[.*\])\)$", r"[if(z,polylog(\1,z))|z<-\2]"),
    (r"^besseli\(-", r"besseli("),
    (r"^besselj\(-(\d+)", r"(-1)^\1*besselj(\1"),
    (r"^sigma\(-", r"sigma("),
    # Here gp leaves noise in a part that is exactly 0.
    (r"^sqrtn\((-\d+),2\)$", r"sqrt(\1)"),
    # At its own precision, gp gets a third of these digits wrong.
    (r"^(zetahurwitz.*)$", r"if(1,localprec(99);bitprecision(\1,128))"),
]


def arguments_in(text):
    """Cuts at the commas that are outside all brackets."""
    depths = itertools.accumulate((it in "([") - (it in ")]") for it in text)
    return "".join(
        "\n" if (it, depth) == (",", 0) else it for it, depth in zip(text, depths)
    ).split("\n")


def outputs(command, calls):
    """What each call prints, along with the variables that it may have changed."""
    setting = "default(seriesprecision,16);r=0;l=List([2,1]);m=Map([2,3;4,5]);"
    script = "".join(f'{setting}t={call};print([t,r,l,m],"\\n")\nprint("@")\n' for call in calls)
    ran = subprocess.run(command, check=False, input=script, capture_output=True, text=True)
    # A line that an error has cut short is no answer.
    return [it if it.endswith("\n\n") else "" for it in ran.stdout.split("@\n")[:-1]]


def is_same(ours, theirs):
    """The last three digits of a real may differ, and so may the exponent of a zero."""
    texts = (re.sub(r"\b0\.E-\d+", "0.", text) for text in (ours, theirs))
    ours, theirs = (re.split(r"(\d+\.\d{3,})", text) for text in texts)
    if ours[::2] != theirs[::2]:
        return False
    numbers = zip(*([int(it.replace(".", "")) for it in each[1::2]] for each in (ours, theirs)))
    return all(abs(a - b) < 1000 for a, b in numbers)


def check(hlc, name):
    """Lists of arguments that give a value are made longer, by each flag in turn."""
    rng, works = random.Random(name), []
    tries = [arguments_in(start) for start in STARTS.get(name, [])]
    tries += [start[:count] for start in tries for count in range(len(start))] or [[]]
    for count in range(1, MOST_ARGUMENTS + 2):
        calls = [f"{name}({','.join(each)})" for each in tries]
        ours = outputs([hlc, "repl", "--lang", "gp", "--timeout", "10"], calls)
        answered = [it for it in zip(tries, calls, ours, strict=True) if it[2]]
        forms = [[it[1], *(re.sub(*each, it[1]) for each in EXTENSIONS)] for it in answered]
        distinct = list(dict.fromkeys(itertools.chain(*forms)))
        theirs = dict(zip(distinct, outputs(["gp", "-q", "-f"], distinct), strict=True))
        for (_, call, our), own in zip(answered, forms, strict=True):
            agrees = any(is_same(our, theirs[form]) for form in own)
            yield None if agrees else f"{call}\n  gp: {theirs[call]!r}\n  hlc: {our!r}"
        longest = [it[0] for it in answered]
        works += longest
        tries = [
            each + [flag] for each in rng.sample(longest, min(4, len(longest))) for flag in FLAGS
        ]
        if not any(works) and count <= 3 and name not in STARTS:
            every = list(itertools.product(VALUES, repeat=count))
            tries += map(list, rng.sample(every, min(len(every), 300)))
    yield None if works else f"{name} never gives a value"


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    hlc, *names = sys.argv[1:]
    ran = subprocess.run(
        [hlc, "repl", "--lang", "gp"], check=True, input=":help", capture_output=True, text=True
    )
    listed = set(re.findall(r"^  (\w+)\(", ran.stdout, re.MULTILINE)) - UNTESTED
    outcomes = [each for name in names or sorted(listed) for each in check(hlc, name)]
    faults = [each for each in outcomes if each]
    print(*faults, f"{len(outcomes) - len(faults)} passed, {len(faults)} failed", sep="\n")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
