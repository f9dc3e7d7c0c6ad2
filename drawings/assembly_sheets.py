"""The sheet of an assembly: views, overall and mounting dimensions, balloons and a parts list."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from string import ascii_uppercase

import numpy as np
import shapely

from formwright.assemblies.presentation import Presentation
from formwright.assemblies.tree import Assembly
from formwright.drawings import callouts, tables
from formwright.drawings.marks import Mark, Pen
from formwright.drawings.picture import SIGHTS, Picture, Subject, picture, roominess
from formwright.drawings.sheet import SCALES, Sheet, Views, compose, scale_name
from formwright.drawings.title_block import Style, Title
from formwright.drawings.view import View, arrange, with_row_below
from formwright.geometry.frame import Frame, Matrix, moved_bounds
from formwright.parts.forms import Joined, Measure, Turned
from formwright.parts.part import Part

DETAIL_SIZE = 160.0
"""The most that a detail takes on paper, on an A2 sheet."""


@dataclass
class Item:
    """A line of the parts list: a part, a sub-assembly, or a family of sub-assemblies."""

    placed: list[tuple[Part | Assembly, Matrix]] = field(default_factory=list)

    @property
    def row(self) -> tuple[str | float, ...]:
        first, last, count = self.placed[0][0], self.placed[-1][0], len(self.placed)
        if isinstance(first, Part):
            return count, first.id, first.name, first.designation or first.material
        if first.id != last.id and first.presentation:
            return count, f"{first.id} to {last.id}", first.presentation.family, "A sheet each"
        return count, first.id, first.name, "See its sheet"


def parts_list(assembly: Assembly) -> list[Item]:
    """Sub-assemblies, then made parts, then bought ones."""

    def listed(parent: Assembly, above: Matrix) -> Iterator[tuple[Part | Assembly, Matrix]]:
        for child in parent.children:
            if isinstance(child.item, Assembly) and not child.item.presentation:
                yield from listed(child.item, above @ child.frame.matrix)
            else:
                yield child.item, above @ child.frame.matrix

    items: dict[tuple[int, str], Item] = {}
    for thing, matrix in listed(assembly, np.eye(4)):
        if isinstance(thing, Part):
            key = 1 if thing.made else 2, thing.id
        else:
            key = 0, (thing.presentation and thing.presentation.family) or thing.id
        items.setdefault(key, Item()).placed.append((thing, matrix))
    return [items[key] for key in sorted(items)]


def assembly_sheet(
    assembly: Assembly, plan: Presentation, quantity: int, masses: Mapping[str, float], style: Style
) -> Sheet:
    items = parts_list(assembly)
    drawing = _Assembly(plan, items, style)
    rows = [(number, *item.row) for number, item in enumerate(items, 1)]
    blocks = tables.table("Parts list", ("Item", "Quantity", "Number", "Name", "Material or order as"), rows)
    description = "".join(leaf.part.fingerprint + str(leaf.matrix.round(6).tolist()) for leaf in assembly.leaves())
    title = Title(
        assembly.id,
        assembly.name,
        hashlib.sha256(description.encode()).hexdigest(),
        material="See parts list",
        quantity=str(quantity),
        mass=callouts.kilograms(sum(masses[part.id] * n for part, n in assembly.quantities.items())),
        tolerances=callouts.MACHINING,
    )
    x0, y0, x1, y1 = drawing.pictures["front"].area.bounds
    views = Views(drawing.draw, (x1 - x0, y1 - y0), legible=drawing.legible)
    return compose(title, style, views, [*blocks, *tables.notes(plan.notes)], plan.paper)


def _is_cut(part: Part) -> bool:
    """By custom, sections leave whole the shafts and fasteners that they pass along."""
    if isinstance(part.form, Turned):
        return part.form.section.bounds[1] > 0
    return part.made or (isinstance(part.form, Joined) and len(part.form.members) > 1 and any(m.form.features for m in part.form.members))


class _Assembly:
    def __init__(self, plan: Presentation, items: list[Item], style: Style) -> None:
        self.plan, self.style = plan, style
        self.leaves = [
            (str(number), part, matrix @ inner)
            for number, item in enumerate(items, 1)
            for thing, matrix in item.placed
            for part, inner in ([(thing, np.eye(4))] if isinstance(thing, Part) else [leaf[1:] for leaf in thing.leaves()])
        ]
        self.bounds = moved_bounds(np.array([part.form.bounds for _, part, _ in self.leaves]), np.array([matrix for _, _, matrix in self.leaves]))
        size = float(np.ptp(self.bounds.reshape(-1, 3), axis=0).max())
        self.legible = 300 / size / 1.5
        self.eyes = {s.name: plan.front @ SIGHTS[s.name] @ Frame.at(z=s.section or 0.0) for s in plan.sights}
        self.sections = [sight.name for sight in plan.sights if sight.section is not None]
        everything = np.ones(len(self.leaves), bool)
        # What would be a blot on paper is left out, and shows in the details.
        self.pictures = {name: self._picture(name, everything, size / 20_000, min(size / 200, 100.0)) for name in self.eyes}
        self.windows = [shapely.box(*box) for box in plan.details]
        in_front = self._in_view("front")
        self.details = [
            self._picture("front", shapely.intersects(window, in_front), 0.01).within(window) for window in self.windows
        ]

    def _in_view(self, name: str) -> Matrix:
        """The box round each leaf, as that view sees it."""
        boxes = moved_bounds(self.bounds, self.eyes[name].inverse().matrix)
        found: Matrix = shapely.box(*boxes[:, 0, :2].T, *boxes[:, 1, :2].T)
        return found

    def _picture(self, name: str, chosen: Matrix, chord: float, smallest: float = 0.0) -> Picture:
        eye, cutting = self.eyes[name], name in self.sections
        behind = moved_bounds(self.bounds, eye.inverse().matrix)[:, 0, 2] < -1e-6
        subjects = [
            Subject(part.form, matrix, item, cutting and _is_cut(part))
            for (item, part, matrix), shown in zip(self.leaves, chosen & (behind | (not cutting)), strict=True)
            if shown
        ]
        return picture(subjects, eye, float(f"{chord:.0e}"), smallest=smallest)

    def draw(self, scale: float) -> list[Mark]:
        views = {name: View(seen, scale) for name, seen in self.pictures.items()}
        front, letters = views["front"], iter(ascii_uppercase)
        captions = {name: self._mark_section(views, name, next(letters)) for name in self.sections}
        details = {}
        for window, seen in zip(self.windows, self.details, strict=True):
            letter, (x0, y0, x1, y1) = next(letters), window.bounds
            front.detail(letter, window)
            zoom = next(s for s in SCALES if s <= 10 * scale and s * max(x1 - x0, y1 - y0) <= DETAIL_SIZE)
            view = details[f"{letter} ({scale_name(zoom)})"] = View(seen, zoom)
            view.draw(window.boundary, Pen.FINE)
            self._draw_workpiece(view, window)
        self._draw_workpiece(front, None)

        for measure in self.plan.measures:
            any(view.measure(measure, self.eyes[name]) for name, view in views.items())
        low, high = self.bounds[:, 0].min(axis=0), self.bounds[:, 1].max(axis=0)
        for axis in range(3):
            ends = (self.bounds[:, 0, axis].argmin(), self.bounds[:, 1, axis].argmax())
            start, end = (self.bounds[n].mean(axis=0) for n in ends)
            start[axis], end[axis] = low[axis], high[axis]
            overall = Measure(tuple(start.tolist()), tuple(end.tolist()), axis, "(<>)")
            any(view.measure(overall, self.eyes[name]) for name, view in views.items())
        self._balloon([*views.values(), *details.values()])

        marks = arrange({name: view.finish(captions.get(name, "")) for name, view in views.items()}, self.style.first_angle)
        return with_row_below(marks, [view.finish(caption) for caption, view in details.items()])

    def _draw_workpiece(self, view: View, window: shapely.Geometry | None) -> None:
        if self.plan.workpiece is not None:
            outline = shapely.LineString(self.plan.workpiece).simplify(0.02 / view.scale)
            view.draw(outline.intersection(window) if window else outline, Pen.WORKPIECE)

    def _mark_section(self, views: dict[str, View], name: str, letter: str) -> str:
        """In the first other view that sees the plane edge on. Returns the section's caption."""
        for other, view in views.items():
            plane = self.eyes[other].inverse() @ self.eyes[name]
            if abs(plane.z[2]) < 0.001:
                axis = int(abs(plane.z[1]) > 0.5)
                view.cutting_plane(letter, plane.origin[axis], not axis, -round(plane.z[axis]))
                break
        return f"{letter}-{letter}"

    def _balloon(self, views: list[View]) -> None:
        """Each item where it shows best. One that no view shows is outlined as hidden."""
        for item in dict.fromkeys(item for item, _, _ in self.leaves):
            seeing = {view: roominess(view.picture.seen[item]) * view.scale for view in views if item in view.picture.seen}
            if seeing:
                view = max(seeing, key=lambda view: min(seeing[view], 1.0))  # noqa: B023
                view.balloon(view.picture.seen[item], item)
            else:
                box = self._in_view("front")[[leaf[0] for leaf in self.leaves].index(item)]
                views[0].draw(box.boundary, Pen.HIDDEN)
                views[0].balloon(box, item)
