"""Linear dimensions, stacked in tiers along one side of a view."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from formwright.drawings.lettering import number, width
from formwright.drawings.marks import ARROW, Dimension, Fill, Pen, Stroke, Text, arrow, line
from formwright.geometry.contour import Point

FIRST_TIER, TIER = 9.0, 6.5


@dataclass(frozen=True)
class Span:
    """A dimension to be placed: two points on paper, and the true size between them."""

    start: Point
    end: Point
    value: float
    template: str

    @property
    def label(self) -> str:
        return self.template.replace("<>", number(self.value))


def stack(spans: list[Span], upright: bool, edge: float, outwards: int) -> list[Dimension]:
    """Short ones go nearest the `edge`, so that no extension line crosses a dimension's text."""
    along = int(upright)
    ranges = [tuple(sorted((span.start[along], span.end[along]))) for span in spans]
    order = sorted(range(len(spans)), key=lambda n: round(ranges[n][1] - ranges[n][0], 6))
    taken: list[tuple[int, float, float, float, float]] = []
    dimensions = []
    for position, n in enumerate(order):
        (low, high), half = ranges[n], width(spans[n].label) / 2
        longer = [end for other in order[position + 1 :] for end in ranges[other]]
        centre = min(
            _text_places(low, high, half),
            key=lambda c: sum(abs(c - x) < half + 0.8 for x in longer),
        )
        stub = 2 * ARROW * (high - low < 2 * ARROW + 1)
        first, last = min(low - stub, centre - half - 1), max(high + stub, centre + half + 1)
        inside = [tier for tier, _, _, a, b in taken if a >= low - 1e-6 and b <= high + 1e-6]
        blocked = {tier for tier, a, b, _, _ in taken if a < last - 1e-6 and first < b - 1e-6}
        tier = next(t for t in range(max(inside, default=-1) + 1, 1000) if t not in blocked)
        taken.append((tier, first, last, low, high))
        level = edge + outwards * (FIRST_TIER + TIER * tier)
        dimensions.append(dimension(spans[n], upright, level, centre))
    return dimensions


def _text_places(low: float, high: float, half: float) -> Iterator[float]:
    """Centred if it can be, then slid along, then beyond either end."""
    play = (high - low) / 2 - half - 1
    if play >= 0:
        yield from ((low + high) / 2 + share * play for share in (0, 0.3, -0.3, 0.6, -0.6, 1, -1))
    for step in range(12):
        reach = ARROW + 1.5 + half + 3 * step
        yield from (high + reach, low - reach)


def dimension(span: Span, upright: bool, level: float, centre: float) -> Dimension:
    """With its line at `level`, and its text centred at `centre` along that."""

    def point(along: float, across: float) -> Point:
        return (across, along) if upright else (along, across)

    ends = sorted((p[::-1] if upright else p) for p in (span.start, span.end))
    (low, _), (high, _) = ends
    marks: list[Stroke | Fill] = []
    for along, across in ends:
        if abs(level - across) > 1:
            sign = np.sign(level - across)
            marks.append(
                line(
                    [point(along, across + sign), point(along, level + 1.5 * sign)], Pen.DIMENSIONS
                )
            )
    inwards = 1 if high - low >= 2 * ARROW + 1 else -1
    marks += [
        arrow(point(low, level), point(low + inwards, level)),
        arrow(point(high, level), point(high - inwards, level)),
    ]
    half, stub = width(span.label) / 2, 1.6 * ARROW * (inwards < 0)
    reach = min(low - stub, centre - half), max(high + stub, centre + half)
    marks.append(line([point(along, level) for along in reach], Pen.DIMENSIONS))
    text = Text(
        span.label, point(centre, level + (-1 if upright else 1)), anchor="centre", upright=upright
    )
    anchors = np.array([span.start, span.end, point(high, level)])
    return Dimension(anchors, upright, span.value, span.template, text, tuple(marks))
