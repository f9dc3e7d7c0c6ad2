"""Asks the kernel what a solid's sizes are, and holds a drawing's figures against them."""

import math
import re
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from helpers import edge_box
from sheet_reader import NUMBER

CLOSE = 0.0011
ACROSS_A_KEYWAY = r"(?:0/-0\.2|\+0\.2/0|N9|JS9)"


@dataclass
class Round:
    """A cylindrical face."""

    diameter: float
    axis: int
    centre: np.ndarray
    """A point on its axis."""
    middle: np.ndarray
    """The face's centroid."""
    sweep: float


def survey(solid):
    """Where the flat faces lie along each axis; the cylinders; chamfer and fillet sizes."""
    planes, rounds, chamfers, fillets = [set(), set(), set()], [], set(), set()
    cones = []
    for face in solid.Faces():
        surface, kind, middle = (
            BRepAdaptor_Surface(face.wrapped),
            face.geomType(),
            np.array(face.Center().toTuple()),
        )
        if kind == "PLANE":
            normal = np.abs(face.normalAt().toTuple())
            if normal.max() > 1 - 1e-9:
                planes[normal.argmax()].add(round(middle[normal.argmax()], 4))
            elif abs(normal.max() - math.sqrt(0.5)) < 1e-9:
                chamfers.add(face.BoundingBox().xlen)
        elif kind == "CYLINDER":
            cylinder, sweep = (
                surface.Cylinder(),
                surface.LastUParameter() - surface.FirstUParameter(),
            )
            axis = np.abs(cylinder.Axis().Direction().Coord()).argmax()
            rounds.append(
                Round(
                    2 * cylinder.Radius(),
                    axis,
                    np.array(cylinder.Location().Coord()),
                    middle,
                    sweep,
                )
            )
        elif kind == "CONE":
            box = face.BoundingBox()
            chamfers.add(box.xlen)
            narrow = min(face.Vertices(), key=lambda vertex: math.hypot(vertex.Y, vertex.Z))
            cones.append((box.xmin, box.xmax, round(narrow.X, 4)))
        elif (
            kind == "TORUS"
            and abs(surface.LastVParameter() - surface.FirstVParameter() - math.pi / 2) < 1e-6
        ):
            fillets.add(surface.Torus().MinorRadius())
    # Where a chamfer and a fillet use up a shoulder, the step has no flat face but needs a length.
    planes[0] |= {x for *ends, x in cones if not any(among(end, planes[0]) for end in ends)}
    return planes, rounds, chamfers, fillets


def among(value, options):
    return any(abs(value - option) < CLOSE for option in options)


def undimensioned(drawing, solid):
    """What a machinist could not find from the sheet. A dimension locates one thing only."""
    planes, rounds, chamfers, fillets = survey(solid)

    def figures(pattern):
        found = re.findall(pattern.replace("#", f"({NUMBER.pattern})"), "\n".join(drawing.words))
        return [float(figure) for figure in found]

    widths = figures("# (?:N|JS)9") + figures("Slot #")
    sizes = figures("Ø#") + figures("M#") + widths + [2 * radius for radius in figures("R#")]
    yield from (f"Ø{one.diameter}" for one in rounds if not among(one.diameter, sizes))
    yield from (f"R{radius}" for radius in fillets if not among(radius, figures("R#")))
    yield from (f"chamfer {size}" for size in chamfers if not among(size, figures("# × 45°")))

    box, plate = (
        edge_box(solid),
        not any(r.axis == 0 and not r.centre[1:].any() for r in rounds),
    )
    holes = [[float(cell) for cell in row[2:5]] for row in drawing.table("Hole", "From")]
    datum = np.array([box.xmin, box.ymin, box.zmax]) * (
        1 if among(round(box.xmin, 4), planes[0]) else (0, 0, 1)
    )
    mouths = np.reshape(holes, (-1, 3)) * (1, 1, -1) + datum
    wanted = [{level for level in levels if not among(2 * abs(level), widths)} for levels in planes]
    for one in (one for one in rounds if one.sweep > 2):
        across = [n for n in range(3) if n != one.axis]
        if plate and one.sweep > 6:
            if not (np.abs(mouths - one.centre)[:, across] < CLOSE).all(axis=1).any():
                yield f"the hole at {one.centre}"
        elif plate:
            wanted[1].add(round(one.centre[1], 4))
        elif one.axis:  # a cross hole by its centre, and a keyway by its ends
            reach = (
                one.diameter
                / 2
                * np.sign(one.middle[0] - one.centre[0])
                * among(one.diameter, widths)
            )
            wanted[0].add(round(one.centre[0] + reach, 4))

    spare = [
        size
        for size, (_, text) in zip(drawing.shown, drawing.dimensions, strict=True)
        if text[0].isdigit() and not re.search(ACROSS_A_KEYWAY, text)
    ]
    spare += figures(r"# \+0.14")  # one detail serves for a second groove
    depths = tuple(figures("# deep"))
    for axis, levels in enumerate(wanted):
        if plate or not axis:
            known = {min(planes[axis], default=0.0)}
        else:  # keyways are measured from the far side of their cylinder, and flats across
            spare = [*spare, *figures(f"# {ACROSS_A_KEYWAY}") * (axis == 2)]
            known = {sign * one.diameter / 2 for one in rounds if not one.axis for sign in (1, -1)}
            known |= {
                level for level in levels if -level in levels and among(2 * abs(level), spare)
            }
        lost, spare = _best(frozenset(levels - known), frozenset(known), tuple(spare), depths)
        yield from (f"{'xyz'[axis]} = {level}" for level in lost)


@cache
def _best(wanted, known, spare, depths):
    """The fewest levels that cannot be reached from the known ones, and the sizes left over."""
    bottoms = [level + sign * depth for level in known for depth in depths for sign in (1, -1)]
    best = [level for level in wanted if not among(level, bottoms)], spare
    for level, n in product(sorted(wanted), range(len(spare))):
        if best[0] and among(spare[n], [abs(level - other) for other in known]):
            attempt = _best(wanted - {level}, known | {level}, spare[:n] + spare[n + 1 :], depths)
            best = min(best, attempt, key=lambda attempt: len(attempt[0]))
    return best


def sizes_in(solid):
    """Every distance, along an axis, between two of the solid's corners, centres or extremes."""
    box = edge_box(solid)
    points = [(box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)]
    points += [vertex.toTuple() for vertex in solid.Vertices()]
    points += [one.centre for one in survey(solid)[1]]
    for edge in (edge for edge in solid.Edges() if edge.geomType() == "CIRCLE"):
        centre, middle = (np.array(p.toTuple()) for p in (edge.arcCenter(), edge.positionAt(0.5)))
        points += [middle, -middle]
        points += [
            centre + sign * edge.radius() * np.eye(3)[n] for n in range(3) for sign in (-1, 0, 1)
        ]
    coordinates = [np.unique(np.round(column, 5)) for column in np.array(points).T]
    return np.unique(np.concatenate([np.abs(c[:, None] - c).ravel() for c in coordinates]))
