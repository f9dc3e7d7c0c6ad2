"""The sheet of a plate, block or sawn section: its outline dimensioned, its holes in a table."""

from __future__ import annotations

import math
from collections import Counter
from string import ascii_uppercase

import numpy as np

from formwright.drawings import callouts, tables
from formwright.drawings.callouts import is_level, is_upright, plus_minus
from formwright.drawings.lettering import number
from formwright.drawings.marks import Mark, Pen, Text
from formwright.drawings.picture import SIGHTS, Subject, picture
from formwright.drawings.sheet import Sheet, Views, compose
from formwright.drawings.title_block import Style
from formwright.drawings.view import Side, View, arrange
from formwright.geometry.contour import Point, polar
from formwright.geometry.frame import Frame
from formwright.geometry.tolerances import ENVELOPE_CHORD
from formwright.parts.features import Hole, Slot
from formwright.parts.forms import Plate, Sawn
from formwright.parts.part import Part
from formwright.parts.stock import stock_for

MOST_DIMENSIONED_SEGMENTS = 12
"""A longer outline goes in a table."""
_TAG_LETTERS = [letter for letter in ascii_uppercase if letter not in "AIOQXYZ"]
_FACES = {
    "front": (0, 0, -1),
    "behind": (0, 0, 1),
    "above": (0, -1, 0),
    "below": (0, 1, 0),
    "right": (-1, 0, 0),
    "left": (1, 0, 0),
}
"""For each view, the way that a hole in the face it shows is drilled."""
_FACE_NAMES = {"behind": "back", "above": "top", "below": "bottom"}


def plate_sheet(part: Part, form: Plate | Sawn, quantity: int, mass: float, style: Style) -> Sheet:
    drawing, fits = _Plate(part, form, style), callouts.hole_fits(part.holes)
    more = [f"Stock: {stock_for(form)}."]
    if part.holes or drawing.tabled:
        more.append(
            "X runs to the right and Y up from X0 Y0 in the main view. Z is the depth below its "
            "face."
        )
    if fits:
        more.append(
            "Fitted holes: centres within ±0.02 of the table, depths ±0.05. Mill the edges X0 "
            "and Y0."
        )
    blocks = [
        *drawing.tables(),
        *callouts.part_notes(part, fits, *more),
        *callouts.fits_table(fits),
    ]
    across, up, _ = np.ptp(form.bounds, axis=0).tolist()
    views = Views(drawing.draw, (across, up), legible=0.5 if max(across, up) < 500 else 0.1)
    return compose(callouts.part_title(part, quantity, mass), style, views, blocks)


def _face(hole: Hole) -> str:
    return next(name for name, way in _FACES.items() if math.dist(way, hole.mouth.x) < 1e-6)


class _Plate:
    def __init__(self, part: Part, form: Plate | Sawn, style: Style) -> None:
        self.form, self.style = form, style
        segments = form.outline.segments
        self.edges = callouts.broken_edges(segments)
        self.outline = [s for s in segments if all(s is not edge.segment for edge in self.edges)]
        self.tabled = isinstance(form, Plate) and len(self.outline) > MOST_DIMENSIONED_SEGMENTS
        x0, y0, _, _ = form.outline.bounds
        square = any(is_upright(s) and s.start[0] == x0 for s in segments) and any(
            is_level(s) and s.start[1] == y0 for s in segments
        )
        self.datum = (x0, y0) if square else (0.0, 0.0)

        kinds = list(dict.fromkeys((_face(hole), callouts.hole_label(hole)) for hole in part.holes))
        self.tags: dict[str, Hole] = {}
        count: Counter[str] = Counter()
        for hole in part.holes:
            letter = _TAG_LETTERS[kinds.index((_face(hole), callouts.hole_label(hole)))]
            count[letter] += 1
            self.tags[f"{letter}{count[letter]}"] = hole

        self.edge_view, self.cut = self._edge_view(part.holes)
        names = {"front", self.edge_view, *map(_face, part.holes)} - {"behind"}
        self.eyes = {name: SIGHTS[name] for name in sorted(names)}
        if self.cut is not None:
            place = (self.cut, 0.0) if self.edge_view in ("left", "right") else (0.0, self.cut)
            self.eyes[self.edge_view] = Frame.at(*place) @ SIGHTS[self.edge_view]
        self.pictures = {
            name: picture(
                [Subject(form, np.eye(4), sectioned=self._is_section(name))],
                eye,
                ENVELOPE_CHORD,
                hidden=name == "front" or (name == self.edge_view and self.cut is None),
            )
            for name, eye in self.eyes.items()
        }

    def _is_section(self, name: str) -> bool:
        return name == self.edge_view and self.cut is not None

    def _edge_view(self, holes: tuple[Hole, ...]) -> tuple[str, float | None]:
        """The view that shows the thickness, and where it cuts the holes that have steps."""
        side, under = self.style.side_view, "above" if self.style.first_angle else "below"
        stepped = [
            h.mouth.origin
            for h in holes
            if _face(h) in ("front", "behind") and (h.counterbore or not h.through)
        ]
        across, up, _ = np.ptp(self.form.bounds, axis=0)
        in_use = {_face(hole) for hole in holes}
        name = under if across > 2 * up and not in_use & {"above", "below"} else side
        return name, stepped[0][name == under] if stepped and name not in in_use else None

    def tables(self) -> list[list[Mark]]:
        dx, dy = self.datum
        rows = [
            (
                tag,
                _FACE_NAMES.get(_face(hole), _face(hole)),
                x - dx,
                y - dy,
                self.form.length / 2 - z,
                callouts.hole_label(hole),
            )
            for tag, hole in self.tags.items()
            for x, y, z in [hole.mouth.origin]
        ]
        points = [
            (
                n,
                s.start[0] - dx,
                s.start[1] - dy,
                f"{number(s.radius)} {'anticlockwise' if s.bulge > 0 else 'clockwise'}"
                if s.bulge
                else "straight",
            )
            for n, s in enumerate(self.form.outline.segments * self.tabled, 1)
        ]
        return [
            *tables.table("Holes", ("Hole", "From", "X", "Y", "Z", "Size"), rows, widest=100),
            *tables.table("Outline", ("Point", "X", "Y", "Radius to next"), points),
        ]

    def draw(self, scale: float) -> list[Mark]:
        views = {name: View(seen, scale) for name, seen in self.pictures.items()}
        front, edge = views["front"], views[self.edge_view]
        beside = self.edge_view in ("left", "right")
        tolerance = self.form.thickness_tolerance if isinstance(self.form, Plate) else 0.0
        edge.overall("below" if beside else "left", template=plus_minus(tolerance))
        if self.cut is not None:
            front.cutting_plane(
                "A", self.cut, beside, 1 if self.edge_view in ("left", "below") else -1
            )
        if self.tabled or isinstance(self.form, Sawn):
            front.overall("below", "left", template="(<>)")
        else:
            self._dimension_outline(front)
        if self.tags or self.tabled:
            front.callout([self.datum], "X0 Y0")
        for feature in self.form.features:
            if isinstance(feature, Slot):
                self._dimension_slot(front, feature)

        for hole in self.tags.values():
            opposite = [
                name for name in views if hole.through and self.eyes[name].z == hole.mouth.x
            ]
            for name in sorted({"front", _face(hole), *opposite} & views.keys()):
                callouts.mark_hole(views[name], self.eyes[name], hole)
            callouts.mark_thread_inside(front, self.eyes["front"], hole, Pen.HIDDEN)
            if self.cut is not None and abs(hole.mouth.origin[not beside] - self.cut) < 1e-6:
                callouts.mark_hole(edge, self.eyes[self.edge_view], hole)
        for tag, hole in self.tags.items():
            name = _face(hole).replace("behind", "front")
            x, y, _ = (self.eyes[name].inverse() @ hole.mouth).origin
            radius = (hole.counterbore or hole).diameter / 2
            views[name].callout(
                [polar(radius, math.radians(a), (x, y)) for a in (50, 130, 230, 310)],
                [Text(tag, (0.0, 1.0))],
            )
        return arrange(
            {name: view.finish("A-A" * self._is_section(name)) for name, view in views.items()},
            self.style.first_angle,
        )

    def _dimension_outline(self, view: View) -> None:
        """Every corner and centre from the datum, and every radius and chamfer."""
        arcs = [segment for segment in self.outline if segment.bulge]
        rounded = {
            point
            for segment in self.form.outline.segments
            if segment.bulge
            for point in (segment.start, segment.end)
        }
        broken = {point for edge in self.edges for point in (edge.segment.start, edge.segment.end)}
        corners = [s.start for s in self.outline if s.start not in rounded | broken]
        points = [*corners, *(edge.corner for edge in self.edges), *(arc.centre for arc in arcs)]
        self._from_datum(view, points, "below")
        self._from_datum(view, points, "left")

        alike: dict[str, list[Point]] = {}
        for edge in self.edges:
            alike.setdefault(edge.label, []).append(edge.segment.middle)
        for arc in arcs:
            view.centre_mark(arc.centre, 3 / view.scale)
            alike.setdefault(f"R{number(arc.radius)}", []).append(
                polar(
                    arc.radius,
                    math.atan2(*np.subtract(arc.middle, arc.centre)[::-1]) + arc.sweep / 4,
                    arc.centre,
                )
            )
        for label, tips in alike.items():
            view.callout(tips, f"{label}, {len(tips)} places" if len(tips) > 1 else label)

    def _from_datum(self, view: View, points: list[Point], side: Side) -> None:
        axis = int(side == "left")
        # Of the points at one level, the one nearest the dimensions' side has the shortest
        # extension line.
        levels = {round(p[axis], 6): p for p in sorted(points, key=lambda p: -p[1 - axis])}
        start = levels.pop(round(self.datum[axis], 6), self.datum)
        for point in levels.values():
            view.dimension(start, point, side)

    def _dimension_slot(self, view: View, slot: Slot) -> None:
        for centre in (slot.start, slot.end):
            view.centre_mark(centre, slot.width / 2)
        self._from_datum(view, [slot.start], "below")
        self._from_datum(view, [slot.start], "left")
        sides: tuple[Side, Side] = ("above", "right")
        for axis, side in enumerate(sides):
            if abs(slot.start[axis] - slot.end[axis]) > 1e-6:
                view.dimension(
                    slot.start,
                    slot.end,
                    side,
                    "(<>)" if slot.end in (s.centre for s in self.outline if s.bulge) else "<>",
                )
        tips = [segment.middle for segment in slot.cuts()[0].outline.segments if not segment.bulge]
        view.callout(tips, f"Slot {number(slot.width)} wide, through")
