"""Draws the benchmark's speed-ups on a logarithmic axis: a row of dots for each family."""

import math
import statistics
from dataclasses import dataclass, field
from html import escape

LEFT, WIDTH, ROW, TOP = 215, 480, 36, 34
COLOURS = ["#0072b2", "#56b4e9", "#d55e00", "#009e73", "#cc79a7"]


@dataclass
class Family:
    """Workloads of one kind, and hlc's speed-up on each over the same peer."""

    title: str
    peer: str
    speedups: dict[str, float] = field(default_factory=dict)

    @property
    def mean(self) -> float:
        return statistics.geometric_mean(self.speedups.values())


def draw(families: list[Family]) -> str:
    powers = [math.log2(speedup) for each in families for speedup in each.speedups.values()]
    low, high = math.floor(min(*powers, 0)), math.ceil(max(*powers, 1))
    bottom = TOP + ROW * len(families)

    def place(speedup: float) -> float:
        return round(LEFT + WIDTH * (math.log2(speedup) - low) / (high - low), 1)

    def text(x: float, y: float, anchor: str, words: str, shade: str = "#000") -> str:
        return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{shade}">{escape(words)}</text>'

    size = f'width="{LEFT + WIDTH + 70}" height="{bottom + 28}"'
    title = "hlc's speed as a multiple of its peer's: a dot for each workload, a bar at their mean"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        text(LEFT + WIDTH / 2, 20, "middle", title),
    ]
    for power in range(low, high + 1):
        x, shade = place(2.0**power), "#ddd" if power else "#333"
        parts.append(f'<path d="M{x} {TOP}V{bottom}" stroke="{shade}"/>')
        parts.append(text(x, bottom + 18, "middle", f"{2.0**power:g}×"))
    for index, (family, colour) in enumerate(zip(families, COLOURS, strict=False)):
        y = TOP + ROW * index + ROW / 2
        parts.append(text(LEFT - 14, y - 2, "end", family.title))
        parts.append(text(LEFT - 14, y + 12, "end", f"beside {family.peer}", "#666"))
        for name, speedup in family.speedups.items():
            dot = f'cx="{place(speedup)}" cy="{y}" r="5" fill="{colour}" opacity="0.7"'
            parts.append(f"<circle {dot}><title>{escape(name)}</title></circle>")
        parts.append(
            f'<path d="M{place(family.mean)} {y - 12}v24" stroke="#000" stroke-width="2"/>'
        )
        parts.append(text(LEFT + WIDTH + 20, y + 4, "start", f"{family.mean:.1f}×"))
    return "\n".join([*parts, "</svg>\n"])
