#!/usr/bin/env python3
"""Times hlc beside its peers, as whole processes, and prints the tables of docs/performance.md."""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import chart
import generated

ROOT = Path(__file__).resolve().parent.parent
WORKLOADS = ROOT / "benches" / "workloads"
GP = ["gp", "-q", "-f", "-D", "parisizemax=8G", "-D", "debugmem=0"]

INSTALL = {
    "gcc": "apt-get install gcc",
    "gp": "apt-get install pari-gp",
    "lua5.4": "apt-get install lua5.4",
    "luac5.4": "apt-get install lua5.4",
    "luajit": "apt-get install luajit",
    "time": "apt-get install time",
    "flint": f"{sys.executable} -m pip install python-flint",
}


@dataclass
class Entrant:
    """One command, and what was measured of it."""

    name: str
    command: list[str]
    stdin: Path = Path(os.devnull)
    times: list[float] = field(default_factory=list)
    megabytes: float = 0.0

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)

    def launch(self, prefix: list[str], output: Path) -> float:
        with self.stdin.open("rb") as stdin, output.open("wb") as stdout:
            start = time.perf_counter()
            subprocess.run(prefix + self.command, stdin=stdin, stdout=stdout, check=True)
            return time.perf_counter() - start


@dataclass
class Bench:
    """The settings of one run, and the ratios that go into its summary and its chart."""

    hlc: str
    runs: int
    scratch: Path
    only: list[str]
    families: list[chart.Family] = field(default_factory=list)

    def wants(self, name: str) -> bool:
        return not self.only or any(name.startswith(prefix) for prefix in self.only)

    def workloads(self, pattern: str) -> list[Path]:
        return [path for path in sorted(WORKLOADS.glob(pattern)) if self.wants(path.stem)]

    def ours(self, path: Path, *options: str, name: str = "hlc") -> Entrant:
        return Entrant(name, [self.hlc, "run", *options, str(path)])

    def race(self, entrants: list[Entrant], runs: int = 0, alike: bool = True) -> None:
        """A first run warms up, and gives the output and the peak memory. The rest take turns."""
        output, report = self.scratch / "output", self.scratch / "peak"
        printed = set()
        for entrant in entrants:
            # A child of Python would report Python's own peak, so GNU time starts it.
            entrant.launch(["time", "-f", "%M", "-o", str(report)], output)
            entrant.megabytes = int(report.read_text()) / 1024
            printed.add(output.read_bytes())
        if alike and len(printed) > 1:
            sys.exit(f"the outputs differ: {[entrant.command for entrant in entrants]}")
        for _ in range(runs or self.runs):
            for entrant in entrants:
                entrant.times.append(entrant.launch([], output))


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def ms(entrant: Entrant) -> str:
    milliseconds = entrant.seconds * 1000
    return f"{milliseconds:.2f}" if milliseconds < 10 else f"{milliseconds:.0f}"


def ratio(slower: Entrant, faster: Entrant) -> str:
    return f"{slower.seconds / faster.seconds:.2f}"


def memory(ours: Entrant, peer: Entrant) -> str:
    over = " (over)" if ours.megabytes > 1.5 * peer.megabytes + 20 else ""
    return f"{ours.megabytes:.0f} / {peer.megabytes:.0f}{over}"


def mean(ratios: list[float]) -> str:
    return f"**{statistics.geometric_mean(ratios):.2f}**"


def loops(bench: Bench, family: str, title: str) -> None:
    """Native code beside LuaJIT's, and the interpreter beside LuaJIT's. C's time is the limit."""
    paths = bench.workloads(f"{family}-*.hl")
    if not paths:
        return
    columns = ["hlc", "luajit", "speed-up", "hlc --no-jit", "luajit -joff", "its speed-up"]
    last = "gcc -O2" if family == "int" else "in GP"
    heading(title, "workload", *columns, "MB, hlc / luajit", last)
    native, interpreted = chart.Family(title, "LuaJIT"), []
    bench.families.append(native)
    for path in paths:
        lua, script = str(path.with_suffix(".lua")), path.with_suffix(".gp")
        peer, plain_peer = [Entrant(it, [*it.split(), lua]) for it in ("luajit", "luajit -joff")]
        ours, plain = bench.ours(path), bench.ours(path, "--no-jit")
        if family == "int":
            others = [built_by_gcc(path.with_suffix(".c"), bench.scratch)]
        else:
            others = [bench.ours(script)] if script.exists() else []
        bench.race([ours, peer, plain, plain_peer, *others])
        native.speedups[path.stem] = peer.seconds / ours.seconds
        interpreted.append(plain_peer.seconds / plain.seconds)
        cells = [ms(ours), ms(peer), ratio(peer, ours)]
        cells += [ms(plain), ms(plain_peer), ratio(plain_peer, plain)]
        row(path.stem, *cells, memory(ours, peer), "".join(map(ms, others)))
    row("geometric mean", "", "", "", "", "", mean(interpreted), "", "")


def built_by_gcc(source: Path, folder: Path) -> Entrant:
    subprocess.run(["gcc", "-O2", "-o", folder / source.stem, source], check=True)
    return Entrant("gcc -O2", [str(folder / source.stem)])


def exact_arithmetic(bench: Bench, family: str, title: str) -> None:
    paths = bench.workloads(f"{family}-*.hl")
    if not paths:
        return
    columns = ["hlc", "gp", "FLINT", "speed-up", "on one thread", "MB, hlc / faster peer"]
    heading(title, "workload", *columns)
    threaded, alone = chart.Family(title, "gp or FLINT"), []
    bench.families.append(threaded)
    for path in paths:
        gp = Entrant("gp", GP, path.with_suffix(".gp"))
        flint = Entrant("FLINT", [sys.executable, str(path.with_suffix(".py"))])
        written = [(gp, ".gp"), (flint, ".py")]
        peers = [peer for peer, suffix in written if path.with_suffix(suffix).exists()]
        ours, single = bench.ours(path), bench.ours(path, "--threads", "1")
        bench.race([ours, single, *peers])
        best = min(peers, key=lambda peer: peer.seconds)
        threaded.speedups[path.stem] = best.seconds / ours.seconds
        alone.append(best.seconds / single.seconds)
        times = [ms(each) if each.times else "" for each in (ours, gp, flint)]
        row(path.stem, *times, ratio(best, ours), ratio(best, single), memory(ours, best))
    row("geometric mean", "", "", "", "", mean(alone), "")


def styles(bench: Bench) -> None:
    """The same program with `var` for every type, and with its top level inside a function."""
    if not bench.wants("style"):
        return
    heading("Ways of writing a program", "workload", "with var", "in a function")
    for path in sorted(WORKLOADS.glob("int-*.hl")):
        text = path.read_text()
        variants = [generated.untyped(text)] + ([] if "fun " in text else [generated.wrapped(text)])
        entrants = [bench.ours(path)]
        for index, variant in enumerate(variants):
            entrants.append(bench.ours(generated.write(bench.scratch / f"{index}.hl", variant)))
        bench.race(entrants)
        ratios = [f"{ratio(entrant, entrants[0])}×" for entrant in entrants[1:]]
        row(path.stem, *(ratios + [""])[:2])


def start_and_compile(bench: Bench) -> None:
    if not bench.wants("compile"):
        return
    heading("Starting and compiling", "work", "hlc", "peer", "hlc's time", "MB, hlc / peer")

    def report(work: str, ours: Entrant, peer: Entrant) -> None:
        row(work, ms(ours), f"{peer.name} {ms(peer)}", f"{ratio(ours, peer)}×", memory(ours, peer))

    source = generated.write(bench.scratch / "line.hl", "println(1 + 1);\n")
    subprocess.run([bench.hlc, "compile", source], check=True)
    lua = generated.write(bench.scratch / "line.lua", "print(1 + 1)\n")
    pair = [bench.ours(source.with_suffix(".hlb")), Entrant("lua5.4", ["lua5.4", str(lua)])]
    bench.race(pair, runs=100 * bench.runs)
    report("running one line", *pair)
    for lines in (100_000, 1_000_000):
        source = generated.write(bench.scratch / "long.hl", generated.long_hl(lines))
        lua = generated.write(bench.scratch / "long.lua", generated.long_lua(lines))
        luac = Entrant("luac5.4", ["luac5.4", "-o", str(bench.scratch / "long.luac"), str(lua)])
        pair = [Entrant("hlc", [bench.hlc, "compile", str(source)]), luac]
        bench.race(pair)
        report(f"compiling {lines:,} lines", *pair)


def growth(bench: Bench) -> None:
    if not bench.wants("growth"):
        return
    heading("Growth", "workload", "from the size", "the time at ten times that")
    for name, size in generated.SIZES.items():
        text = (WORKLOADS / f"{name}.hl").read_text()
        sources = [text.replace(str(size), str(size // 10)), text]
        paths = [generated.write(bench.scratch / f"{i}.hl", s) for i, s in enumerate(sources)]
        small, large = entrants = [bench.ours(path) for path in paths]
        bench.race(entrants, alike=False)
        row(name, f"{size // 10:,}", f"{ratio(large, small)}×")


def built_ins(bench: Bench) -> None:
    paths = bench.workloads("algebra-*.hl")
    if not paths:
        return
    heading("Built-ins", "workload", "hlc", "FLINT", "speed-up", "MB, hlc / FLINT")
    for path in paths:
        flint = Entrant("FLINT", [sys.executable, str(path.with_suffix(".py"))])
        ours = bench.ours(path)
        bench.race([ours, flint])
        row(path.stem, ms(ours), ms(flint), ratio(flint, ours), memory(ours, flint))


def gp_scripts(bench: Bench) -> None:
    """The same file through hlc and gp. Those on lists and polyns would take gp minutes."""
    if not bench.wants("gp"):
        return
    heading("GP scripts", "script", "hlc", "gp", "speed-up", "MB, hlc / gp")
    for path in sorted([*WORKLOADS.glob("big-*.gp"), *WORKLOADS.glob("int-*.gp")]):
        check = subprocess.run([bench.hlc, "check", path], capture_output=True, check=False)
        if b"unsupported" not in check.stderr:
            ours, gp = bench.ours(path), Entrant("gp", GP, path)
            bench.race([ours, gp])
            row(path.stem, ms(ours), ms(gp), ratio(gp, ours), memory(ours, gp))


def counting_loops(bench: Bench) -> None:
    paths = [path for path in bench.workloads("count-*") if path.suffix != ".hl"]
    if not paths:
        return
    heading("Counting loops", "workload", "time", "in HL", "beside HL")
    for path in paths:
        other, hl = bench.ours(path), bench.ours(path.with_suffix(".hl"))
        bench.race([other, hl])
        row(path.stem, ms(other), ms(hl), f"{ratio(other, hl)}×")


def summary(bench: Bench) -> None:
    if bench.families:
        heading("Summary", "work", "peer", "workloads", "speed-up", "lowest", "highest")
    for family in bench.families:
        speedups = list(family.speedups.values())
        ends = [f"{end(speedups):.2f}" for end in (min, max)]
        row(family.title, family.peer, str(len(speedups)), mean(speedups), *ends)


SECTIONS: list[Callable[[Bench], None]] = [
    lambda bench: loops(bench, "int", "Word-sized ints"),
    lambda bench: loops(bench, "list", "Lists"),
    lambda bench: exact_arithmetic(bench, "big", "Big ints"),
    lambda bench: exact_arithmetic(bench, "poly", "Polyns"),
    lambda bench: exact_arithmetic(bench, "theory", "Number theory and algebra"),
    built_ins,
    styles,
    start_and_compile,
    growth,
    gp_scripts,
    counting_loops,
    summary,
]


def require_peers() -> None:
    probe = subprocess.run([sys.executable, "-c", "import flint"], capture_output=True, check=False)
    missing = [name for name in INSTALL if name != "flint" and not shutil.which(name)]
    missing += ["flint"] if probe.returncode else []
    if missing:
        sys.exit("\n".join(f"{name} is missing: {INSTALL[name]}" for name in missing))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="prefixes, such as int, poly-long or gp")
    parser.add_argument("--runs", type=int, default=5, help="timed runs of each command")
    parser.add_argument("--hlc", help="the binary to time (default: build the release profile)")
    parser.add_argument("--chart", type=Path, help="write the speed-ups to this SVG file")
    options = parser.parse_args()
    require_peers()
    if not options.hlc:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    hlc = options.hlc or str(ROOT / "target" / "release" / "hlc")
    print("Times are medians, in milliseconds. A speed-up above 1 means that hlc is faster.")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(hlc, max(options.runs, 1), Path(scratch), options.only)
        for section in SECTIONS:
            section(bench)
    if options.chart and bench.families:
        options.chart.write_text(chart.draw(bench.families))


if __name__ == "__main__":
    main()
