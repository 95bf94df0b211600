"""Draws the benchmark's speed-ups as bars on a logarithmic axis."""

import math
from html import escape

LEFT, WIDTH, ROW, TOP = 130, 520, 22, 40
COLOURS = {
    "int": "#0072b2",
    "list": "#56b4e9",
    "big": "#d55e00",
    "poly": "#009e73",
    "theory": "#cc79a7",
}


def draw(speedups: list[tuple[str, float]]) -> str:
    powers = [math.log2(speedup) for _, speedup in speedups]
    low, high = math.floor(min(*powers, 0)), math.ceil(max(*powers, 1))
    bottom = TOP + ROW * len(speedups)

    def place(power: float) -> float:
        return round(LEFT + WIDTH * (power - low) / (high - low), 1)

    def text(x: float, y: float, anchor: str, words: str) -> str:
        return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'

    size = f'width="{LEFT + WIDTH + 60}" height="{bottom + 30}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(LEFT, 22, "start", "hlc's speed, as a multiple of its target peer's"),
    ]
    for power in range(low, high + 1):
        shade = "#ddd" if power else "#333"
        parts.append(f'<path d="M{place(power)} {TOP}V{bottom}" stroke="{shade}"/>')
        parts.append(text(place(power), bottom + 18, "middle", f"{2.0**power:g}×"))
    for index, (name, speedup) in enumerate(speedups):
        y, colour = TOP + ROW * index + ROW / 2, COLOURS[name.split("-")[0]]
        start, end = place(0), place(powers[index])
        parts.append(f'<path d="M{start} {y}H{end}" stroke="{colour}" stroke-width="14"/>')
        parts.append(text(LEFT - 10, y + 4, "end", name))
        parts.append(text(max(start, end) + 6, y + 4, "start", f"{speedup:.1f}×"))
    return "\n".join([*parts, "</svg>\n"])
