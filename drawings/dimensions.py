"""Linear dimensions, stacked in tiers along one side of a view."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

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
    taken: dict[int, tuple[int, float, float]] = {}  # each one's tier, and its reach along it
    dimensions = []
    for position, n in enumerate(order):
        (low, high), half = ranges[n], width(spans[n].label) / 2
        # Those inside it go on lower tiers; any other's extension lines may come past its text.
        inner = {
            m
            for m in order[:position]
            if low - 1e-6 <= ranges[m][0] and ranges[m][1] <= high + 1e-6
        }
        passing = [x for m in order if m not in inner for x in ranges[m]]
        centre = next(
            place
            for place in _text_places(low, high, half)
            if all(abs(place - x) >= half + 0.8 for x in passing)
        )
        stub = 2 * ARROW * (high - low < 2 * ARROW + 1)
        first, last = min(low - stub, centre - half - 1), max(high + stub, centre + half + 1)
        blocked = {tier for tier, a, b in taken.values() if a < last - 1e-6 and first < b - 1e-6}
        lowest = max((taken[m][0] + 1 for m in inner), default=0)
        tier = next(tier for tier in count(lowest) if tier not in blocked)
        taken[n] = tier, first, last
        level = edge + outwards * (FIRST_TIER + TIER * tier)
        dimensions.append(dimension(spans[n], upright, level, centre))
    return dimensions


def _text_places(low: float, high: float, half: float) -> Iterator[float]:
    """Centred if it can be, then slid along, then beyond either end."""
    play = (high - low) / 2 - half - 1
    if play >= 0:
        yield from ((low + high) / 2 + share * play for share in (0, 0.3, -0.3, 0.6, -0.6, 1, -1))
    for step in count():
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
        span.label,
        point(centre, level + (-1.2 if upright else 1.2)),
        anchor="centre",
        upright=upright,
    )
    anchors = np.array([span.start, span.end, point(high, level)])
    return Dimension(anchors, upright, span.value, span.template, text, tuple(marks))
