"""The welded base of a line: two channel rails on legs, with a machined pad under each stand."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from formwright.geometry.contour import rectangle
from formwright.geometry.frame import MINUS_X, MINUS_Y, MINUS_Z, UPRIGHT, Frame, X, Y, Z
from formwright.params.catalogue import Channel, Thread
from formwright.parts.features import Hole
from formwright.parts.forms import Joined, Member, Plate, Weld
from formwright.parts.part import Colour, Part, mounts
from formwright.parts.sections import sawn_channel

BOLT = Thread.find(name="M16")
JOINT_GAP = 2.0
FLOOR_PLATE = 15.0
BRACKET = 20.0
SPLICE = 12.0
SPLICE_REACH = 45.0
"""From the joint to a splice's bolts."""
LONGEST_BAY = 2500.0

WELDS = (
    Weld("pad", "rail", 4),
    Weld("leg", "rail", 5),
    Weld("leg", "floor plate", 5),
    Weld("tie", "rail", 5),
    Weld("bracket", "rail", 5, all_round=False),
)
PAINT = "Epoxy paint, RAL 7001; not on the pads"


@dataclass(frozen=True)
class BaseFrame:
    """Its origin is on the floor, midway between the rails, at its first station."""

    channel: Channel
    rail_plane: float
    """From the middle of the frame to the middle of a rail's flange."""
    pad_level: float
    pad: Plate
    floor_plate_length: float
    pin_thread: Thread
    spacing: float
    stations: int
    pinned: tuple[int, ...]
    """The stations whose drive side has a bracket for a torque pin."""
    joints: tuple[bool, bool]
    """Whether another frame comes before it, and after."""

    @property
    def rail_level(self) -> float:
        return self.pad_level - self.pad.length - self.channel.height / 2

    @property
    def web(self) -> float:
        """From the middle of the frame to the back of a rail's web. The flanges point outwards."""
        return self.rail_plane - self.channel.width / 2

    def part(self, number: int) -> Part:
        free_side = Frame(x=MINUS_X)
        members = [
            *self._side(Frame(), 1),
            *self._side(free_side, -1),
            *self._ties(),
            *self._brackets(),
        ]
        frames = {}
        for side, turn, sign in (("drive", Frame(), 1), ("free", free_side, -1)):
            for station in range(self.stations):
                pad = Frame((self.rail_plane, sign * station * self.spacing, self.pad_level), x=Y)
                frames[f"pad {station} {side}"] = turn @ pad
            joint = (self.web, sign * (self.stations - 0.5) * self.spacing, self.rail_level)
            frames[f"splice {side}"] = turn @ Frame(joint) @ UPRIGHT
        return Part(
            f"frame-{number}",
            f"Base frame {number}",
            Joined(tuple(members), WELDS),
            "S235JR",
            Colour.GREY_PAINT,
            treatment=PAINT,
            notes=(
                "Relieve stress after welding. Then machine the pads in one plane, within 0.05, "
                "and tap them.",
                "Hold the pitch of the pads' holes within ±0.1: it sets the chains' tension.",
            ),
            mounts=mounts(**frames),
        )

    def _leg_positions(self) -> list[float]:
        last = self.stations - 1
        bays = min(last, math.ceil(last * self.spacing / LONGEST_BAY))
        return [round(last * bay / max(bays, 1)) * self.spacing for bay in range(bays + 1)]

    def _side(self, turn: Frame, sign: int) -> Iterator[Member]:
        """Laid out as the drive side. `turn` carries it round; `sign` keeps its order along Y."""
        channel, length = self.channel, self.stations * self.spacing - JOINT_GAP
        holes = [
            Hole(
                "splice bolt",
                Frame.along((channel.web, y, -sign * end * z), MINUS_X),
                BOLT.clearance,
                channel.web,
            )
            for end, joined in zip((-1, 1), self.joints, strict=True)
            if joined
            for y in _splice_levels(channel)
            for z in [(length + JOINT_GAP) / 2 - SPLICE_REACH]
        ]
        middle = (self.web, sign * (self.stations - 1) * self.spacing / 2, self.rail_level)
        yield Member("rail", sawn_channel(channel, length, *holes), turn @ Frame(middle, z=MINUS_Y))

        for station in range(self.stations):
            centre = (
                self.rail_plane,
                sign * station * self.spacing,
                self.pad_level - self.pad.length / 2,
            )
            yield Member("pad", self.pad, turn @ Frame(centre, x=Y))

        leg = self.rail_level - channel.height / 2 - FLOOR_PLATE
        reach = self.floor_plate_length / 2 - 30
        anchors = tuple(
            Hole(
                "floor anchor",
                Frame.along((0.0, y, FLOOR_PLATE / 2), MINUS_Z),
                BOLT.clearance,
                FLOOR_PLATE,
            )
            for y in (-reach, reach)
        )
        plate = Plate(rectangle(channel.width + 45, self.floor_plate_length), FLOOR_PLATE, anchors)
        for y in self._leg_positions():
            yield Member(
                "leg",
                sawn_channel(channel, leg),
                turn @ Frame.at(self.web, sign * y, FLOOR_PLATE + leg / 2),
            )
            yield Member(
                "floor plate", plate, turn @ Frame.at(self.rail_plane, sign * y, FLOOR_PLATE / 2)
            )

    def _ties(self) -> Iterator[Member]:
        tie = sawn_channel(self.channel, 2 * self.web)
        for y in self._leg_positions():
            yield Member(
                "tie", tie, Frame((0.0, y - self.channel.width / 2, self.rail_level), x=Y, z=X)
            )

    def _brackets(self) -> Iterator[Member]:
        hole = Hole(
            "torque pin",
            Frame.along((0.0, 0.0, BRACKET / 2), MINUS_Z),
            self.pin_thread.clearance,
            BRACKET,
        )
        plate = Plate(rectangle(120.0, self.channel.height + 16), BRACKET, (hole,))
        x = self.web + self.channel.width + BRACKET / 2
        for station in self.pinned:
            yield Member(
                "bracket", plate, Frame.at(x, station * self.spacing, self.rail_level) @ UPRIGHT
            )


def _splice_levels(channel: Channel) -> tuple[float, float]:
    """Far enough from the flanges for a spanner."""
    return 55 - channel.height / 2, channel.height / 2 - 55


def pad(length: float, width: float, thickness: float, screw_offset: float, screw: Thread) -> Plate:
    mouths = (Frame.along((x, 0.0, thickness / 2), MINUS_Z) for x in (-screw_offset, screw_offset))
    holes = tuple(Hole.tapped("foot screw", mouth, screw, through=thickness) for mouth in mouths)
    return Plate(rectangle(length, width), thickness, holes, thickness_tolerance=0.5)


def splice_plate(channel: Channel) -> Part:
    """Joins two rails end to end, on the backs of their webs."""
    holes = tuple(
        Hole("splice bolt", Frame.along((x, y, -SPLICE / 2), Z), BOLT.clearance, SPLICE)
        for x in (-SPLICE_REACH, SPLICE_REACH)
        for y in _splice_levels(channel)
    )
    return Part(
        "splice-plate",
        "Splice plate",
        Plate(rectangle(4 * SPLICE_REACH, channel.height - 50, radius=8.0), SPLICE, holes),
        "S235JR",
        Colour.GREY_PAINT,
        treatment="Epoxy paint, RAL 7001",
        mounts=mounts(face=Frame.at(z=SPLICE / 2)),
    )
