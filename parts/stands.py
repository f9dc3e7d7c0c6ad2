"""The made parts of a roll stand: blocks, covers, columns, bridge, screw, anchor and shims.

Blocks and covers lie in XY round their shaft, with y up and +z away from the strip.
"""

from __future__ import annotations

from formwright.geometry.contour import Contour, Corner, box, polygon, rectangle
from formwright.geometry.frame import MINUS_X, MINUS_Y, MINUS_Z, Frame, Vector, X, Y, Z
from formwright.params.catalogue import Thread
from formwright.parts.features import Counterbore, Flats, Hole
from formwright.parts.forms import Plate, Seat, Turned, ring_section
from formwright.parts.part import Colour, Part, mounts
from formwright.parts.shafts import Step, stepped
from formwright.sizing.roll_former.stand import ANCHOR, COLUMN_SOCKET, COVER, FOOT, Stand
from formwright.sizing.rounding import round_up

FLOAT = 1.5
"""Each way, for the free side's bearing: a warm shaft grows, and stands are not set to a hair."""
RIM = 8.0
"""How much of the cartridge's face the lip and the cover hold."""
SCREW_HEAD = 10.0
COLUMN_SCREW_GRIP = 20.0

PAINT = "Epoxy paint, RAL 5013; not on fitted faces"


def _painted(id: str, name: str, form: Plate, **frames: Frame) -> Part:
    return Part(
        id, name, form, "SAE 1010", Colour.BLUE_PAINT, treatment=PAINT, mounts=mounts(**frames)
    )


def _either_side(offset: float, y: float, z: float, direction: Vector) -> list[Frame]:
    return [Frame.along((x, y, z), direction) for x in (-offset, offset)]


def _cover_mouths(stand: Stand, z: float) -> list[Frame]:
    across, up = stand.cover_holes
    return _either_side(across, -up, z, MINUS_Z) + _either_side(across, up, z, MINUS_Z)


def _block(
    stand: Stand, level: str, side: str, outline: Contour, holes: list[Hole], **frames: Frame
) -> Part:
    bearing, face = stand.bearing, stand.thickness / 2
    pocket = Counterbore(bearing.outside, bearing.width + FLOAT * (side == "free"), "H7")
    mouth, thread = (
        Frame.along((0.0, 0.0, face), MINUS_Z),
        Thread.find(name=stand.series.cover_screw),
    )
    features = (
        Hole("bearing", mouth, bearing.outside - 2 * RIM, stand.thickness, counterbore=pocket),
        *(Hole.tapped("cover screw", mouth, thread) for mouth in _cover_mouths(stand, face)),
        *holes,
    )
    return _painted(
        f"block-{level}-{side}",
        f"{level.capitalize()} bearing block, {side} side",
        Plate(outline, stand.thickness, features, thickness_tolerance=0.1),
        bearing=Frame((0.0, 0.0, face - bearing.width / 2), x=Z, z=Y),
        cover=Frame.at(z=face),
        **frames,
    )


def lower_block(stand: Stand, side: str) -> Part:
    """Stands on its two feet. The columns are pressed in, and screwed down from beneath."""
    series, top, base = stand.series, stand.nip_side, -stand.base
    half = [
        Corner(stand.foot_length / 2, base),
        Corner(stand.foot_length / 2, base + FOOT, 3.0),
        Corner(stand.half_width, base + FOOT, radius=6.0),
        Corner(stand.half_width, top, 3.0),
    ]
    outline = polygon(*half, *(corner._replace(x=-corner.x) for corner in reversed(half)))
    cap, foot = Thread.find(name=series.column_screw), Thread.find(name=series.foot_screw)
    head_room = Counterbore(cap.cap_diameter + 2, stand.base - COLUMN_SCREW_GRIP)
    holes = [
        *(
            Hole("column", mouth, series.column, top, through=False, fit="K7")
            for mouth in _either_side(stand.column_offset, top, 0.0, MINUS_Y)
        ),
        *(
            Hole("column screw", mouth, cap.clearance, stand.base, counterbore=head_room)
            for mouth in _either_side(stand.column_offset, base, 0.0, Y)
        ),
        *(
            Hole("foot screw", mouth, foot.clearance, FOOT)
            for mouth in _either_side(stand.foot_offset, base + FOOT, 0.0, MINUS_Y)
        ),
    ]
    sole, bridge = (Frame((0.0, level, 0.0), z=Y) for level in (base, stand.bridge_level))
    return _block(stand, "lower", side, outline, holes, sole=sole, bridge=bridge)


def upper_block(stand: Stand, side: str) -> Part:
    """Slides on the columns, on a bush at each end of each bore."""
    series, height = stand.series, stand.top + stand.nip_side
    outline = box(-stand.half_width, -stand.nip_side, stand.half_width, stand.top, chamfer=3.0)
    holes = [
        *(
            Hole("bush", mouth, series.bush_outside, height, fit="H7")
            for mouth in _either_side(stand.column_offset, stand.top, 0.0, MINUS_Y)
        ),
        *(
            Hole.tapped("anchor screw", mouth, Thread.find(name=series.anchor_screw))
            for mouth in _either_side(_anchor_offset(stand), stand.top, 0.0, MINUS_Y)
        ),
    ]
    return _block(stand, "upper", side, outline, holes, top=Frame((0.0, stand.top, 0.0), z=Y))


def cover(stand: Stand, side: str) -> Part:
    """Clamps the cartridge on the drive side, and lets it float on the free side."""
    outside, face = stand.bearing.outside, COVER / 2
    recess = Counterbore(outside + 1, FLOAT) if side == "free" else None
    clearance = Thread.find(name=stand.series.cover_screw).clearance
    features = (
        Hole(
            "shaft", Frame.along((0.0, 0.0, -face), Z), outside - 2 * RIM, COVER, counterbore=recess
        ),
        *(Hole("cover screw", mouth, clearance, COVER) for mouth in _cover_mouths(stand, face)),
    )
    form = Plate(
        rectangle(round_up(outside + 20, 5), 2 * stand.nip_side, radius=8.0), COVER, features
    )
    name = f"Bearing cover, {side} side"
    return Part(
        f"cover-{side}",
        name,
        form,
        "SAE 1010",
        treatment="Zinc plate",
        mounts=mounts(face=Frame.at(z=-face)),
    )


def column(stand: Stand) -> Part:
    """From the level of the lower shaft up into the bridge."""
    diameter, length = stand.series.column, stand.bridge_level + COLUMN_SOCKET
    thread = Thread.find(name=stand.series.column_screw)
    ends = Frame.along((0.0, 0.0, 0.0), X), Frame.along((length, 0.0, 0.0), MINUS_X)
    form = Turned(
        ring_section(0.0, diameter, 0.0, length, 1.0),
        tuple(Hole.tapped("column screw", end, thread) for end in ends),
        (Seat(length / 2, diameter, "h6"),),
        length_tolerance=0.05,
    )
    return Part("column", "Guide column", form, "Cf53", treatment="Induction-harden 60 HRC, grind")


def bridge(stand: Stand) -> Part:
    series, face = stand.series, stand.series.bridge / 2
    cap, screw = Thread.find(name=series.column_screw), Thread.find(name=series.adjusting_screw)
    features = (
        Hole(
            "adjusting screw",
            Frame.along((0.0, 0.0, face), MINUS_Z),
            screw.clearance,
            series.bridge,
        ),
        *(
            Hole("column screw", mouth, cap.clearance, series.bridge - COLUMN_SOCKET)
            for mouth in _either_side(stand.column_offset, 0.0, face, MINUS_Z)
        ),
        *(
            Hole("column", mouth, series.column, COLUMN_SOCKET, through=False, fit="H7")
            for mouth in _either_side(stand.column_offset, 0.0, -face, Z)
        ),
    )
    form = Plate(
        rectangle(2 * stand.half_width, stand.thickness, chamfer=5.0), series.bridge, features
    )
    return _painted("bridge", "Bridge", form, underside=Frame.at(z=-face))


def _anchor_offset(stand: Stand) -> float:
    return round_up(stand.radius / 2)


def _head_diameter(stand: Stand) -> float:
    return Thread.find(name=stand.series.adjusting_screw).clearance + 10


def anchor(stand: Stand) -> Part:
    """Traps the adjusting screw's head on the upper block, so that the screw can lift it too."""
    screw, cap = (
        Thread.find(name=n) for n in (stand.series.adjusting_screw, stand.series.anchor_screw)
    )
    offset, face = _anchor_offset(stand), ANCHOR / 2
    pocket = Counterbore(_head_diameter(stand) + 1, SCREW_HEAD + 0.2)
    features = (
        Hole(
            "adjusting screw",
            Frame.along((0.0, 0.0, -face), Z),
            screw.clearance,
            ANCHOR,
            counterbore=pocket,
        ),
        *(
            Hole("anchor screw", mouth, cap.clearance, ANCHOR)
            for mouth in _either_side(offset, 0.0, face, MINUS_Z)
        ),
    )
    outline = rectangle(2 * (offset + cap.cap_diameter), stand.thickness, chamfer=5.0)
    return _painted(
        "anchor",
        "Anchor of the adjusting screw",
        Plate(outline, ANCHOR, features),
        underside=Frame.at(z=-face),
    )


def adjusting_screw(stand: Stand) -> Part:
    """Long enough for the lowest upper shaft. Flats hold it while its nuts are turned."""
    thread = Thread.find(name=stand.series.adjusting_screw)
    above_bridge = thread.washer_thickness + thread.nut_height + thread.diameter
    reach = stand.bridge_level + stand.series.bridge + above_bridge
    length = round_up(reach - stand.room - stand.top, 5)
    steps = (
        Step(SCREW_HEAD, _head_diameter(stand)),
        Step(ANCHOR, thread.diameter + 1, fillet=0.4, chamfer=0.25),
        Step(length, thread.diameter, chamfer=1.5, thread=thread.name),
    )
    flats = Flats(thread.diameter, thread.socket - 2, length - round(0.6 * thread.diameter), length)
    return Part(
        "adjusting-screw",
        "Adjusting screw",
        stepped(0.0, steps, flats),
        "SAE 1045",
        treatment="Black oxide",
    )


def shim(stand: Stand, station: str, thickness: float) -> Part:
    """Sets a station's height, so that the pass line stays level."""
    clearance = Thread.find(name=stand.series.foot_screw).clearance
    mouths = _either_side(stand.foot_offset, 0.0, thickness / 2, MINUS_Z)
    holes = tuple(Hole("foot screw", mouth, clearance, thickness) for mouth in mouths)
    return Part(
        f"shim-{station}",
        f"Shim, station {station}",
        Plate(
            rectangle(stand.foot_length, stand.thickness),
            thickness,
            holes,
            thickness_tolerance=0.02,
        ),
        "SAE 1010",
        marking=station,
        mounts=mounts(underside=Frame.at(z=-thickness / 2), top=Frame.at(z=thickness / 2)),
    )
