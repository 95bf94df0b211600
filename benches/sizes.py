#!/usr/bin/env python3
"""Finds how large an input each function handles, and prints the table of docs/algebra.md."""

import math
import subprocess
import sys
import time

# Sizes grow until a run takes this long.
ENOUGH_SECONDS = 2

POLYN = "fromcoeffs([powmod(7, k^3, 10^9 + 7) - 5*10^8 for k from 0 to N])"
MATRIX = "[[mod(powmod(3, i*i*j + j^3, 1000003), 1000) for j from 1 to N] for i from 1 to N]"
SEMIPRIME = "nextprime(3*10^(N/2 - 1))*nextprime(7*10^(N - N/2 - 1))"
FIVE_FACTORS = "for k from 1 to 5 do factor(nextprime(k*10^(N - 1))*nextprime(10^110)) od"
COUNT_PRIMES = "for k from 1 to N by 10^7 do primes(10^12 + k, 10^12 + k + 10^7) od"

# What is measured, a program with N for the size, a first size, and the ratio between sizes.
CASES: list[tuple[str, str, int, float]] = [
    ("`isprime`, `powmod`: digits", "powmod(3, 10^N, 10^N + 1) > 0", 3000, 1.5),
    ("`primes`: width of a range near 10^12", COUNT_PRIMES, 300 * 10**6, 2),
    ("`factor`: digits of two like primes together", f"factor({SEMIPRIME})", 56, 1.07),
    ("`factor`: digits of five small primes, each of a long int", FIVE_FACTORS, 14, 1.15),
    ("`factor`: degree of each of two factors", f"factor({POLYN}*({POLYN} + 1))", 500, 1.5),
    ("`factormod`, 61 bits: degree", f"factormod({POLYN}, 2^61 - 1)", 1000, 1.5),
    ("`factormod`, 127 bits: degree", f"factormod({POLYN}, 2^127 - 1)", 300, 1.5),
    ("`resultant`, `discriminant`: degree", f"discriminant({POLYN}) > 0", 1000, 1.4),
    ("`realroots` to 100 digits: degree", f"realroots({POLYN}, 100)", 700, 1.4),
    ("`det`: side", f"det({MATRIX}) > 0", 600, 1.4),
    ("`charpoly`: side", f"degree(charpoly({MATRIX}))", 300, 1.3),
]


def seconds(hlc: str, program: str, size: int) -> float:
    start = time.perf_counter()
    subprocess.run([hlc, "eval", program.replace("N", str(size))], capture_output=True, check=True)
    return time.perf_counter() - start


def main() -> None:
    print("| input | in a second | in a minute |\n| --- | --- | --- |")
    for title, program, size, ratio in CASES:
        points: list[tuple[float, float]] = []
        while len(points) < 2 or points[-1][1] < math.log(ENOUGH_SECONDS):
            points.append((math.log(size), math.log(seconds(sys.argv[1], program, size))))
            size = round(size * ratio)
        # The time is taken to grow as a power of the size.
        (first_size, first_time), (last_size, last_time) = points[0], points[-1]
        slope = (last_size - first_size) / (last_time - first_time)
        sizes = [math.exp(last_size + slope * (math.log(goal) - last_time)) for goal in (1, 60)]
        cells = [f"{float(f'{each:.2g}'):,.0f}" for each in sizes]
        print(f"| {title} | {cells[0]} | {cells[1]} |", flush=True)


if __name__ == "__main__":
    main()
