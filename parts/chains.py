"""Sprockets with ISO 606 teeth, and the chain that lies on a pair of them."""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from formwright.geometry.contour import Contour, Point, Vertex, circle, polar, slot
from formwright.geometry.frame import UPRIGHT, Frame, Z
from formwright.parts.features import Hole, HubKeyway, Slot
from formwright.parts.forms import Joined, Member, Plate, Turned, ring_section
from formwright.parts.part import Colour, Part, mounts
from formwright.sizing.chains import Sprocket


def tooth_outline(sprocket: Sprocket) -> Contour:
    """Midway between ISO 606's least and greatest tooth gaps. One gap is centred on +y."""
    roller, teeth, tip = sprocket.chain.roller, sprocket.teeth, sprocket.tip_diameter / 2
    seat = 0.505 * roller + 0.0345 * math.cbrt(roller)
    wrap = math.radians(130 - 90 / teeth) / 2
    flank = (0.12 * roller * (teeth + 2) + 0.008 * roller * (teeth**2 + 180)) / 2

    # One side of a gap that is centred on +x: the seat's arc, then the flank's, out to the tip.
    seat_centre = ((sprocket.pitch_diameter - roller) / 2 + seat, 0.0)
    seat_end = polar(seat, math.pi - wrap, seat_centre)
    flank_centre = polar(seat + flank, math.pi - wrap, seat_centre)
    reach = math.hypot(*flank_centre)
    to_tip = math.acos((reach**2 + tip**2 - flank**2) / (2 * reach * tip))
    tip_angle = math.atan2(flank_centre[1], flank_centre[0]) - to_tip
    tip_start = polar(tip, tip_angle)
    flank_bulge = math.tan(math.asin(math.dist(seat_end, tip_start) / (2 * flank)) / 2)
    gap = (
        Vertex(tip_start[0], -tip_start[1], flank_bulge),
        Vertex(seat_end[0], -seat_end[1], -math.tan(wrap / 2)),
        Vertex(*seat_end, flank_bulge),
        Vertex(*tip_start, math.tan((math.pi / teeth - tip_angle) / 2)),
    )
    angles = (math.pi / 2 + k * math.tau / teeth for k in range(teeth))
    return Contour(
        tuple(
            Vertex(*polar(math.hypot(x, y), math.atan2(y, x) + angle), bulge)
            for angle in angles
            for x, y, bulge in gap
        )
    )


@cache
def sprocket(wheel: Sprocket, bore: float) -> Part:
    """Its hub starts at x = 0, and its teeth are at the far end."""
    length, width, chain = wheel.chain.hub_length, wheel.tooth_width, wheel.chain
    hub = Turned(
        ring_section(bore, wheel.hub_diameter, 0.0, length), (HubKeyway(bore, 0.0, length),)
    )
    opening = Hole("hub", Frame.along((0.0, 0.0, -width / 2), Z), wheel.hub_diameter, width)
    chain_plane = Frame.at(length - width / 2) @ UPRIGHT
    teeth = Member("teeth", Plate(tooth_outline(wheel), width, (opening,)), chain_plane)
    return Part(
        "sprocket",
        f"Sprocket, {wheel.teeth} teeth",
        Joined((Member("hub", hub), teeth)),
        "SAE 1045",
        designation=f"{chain.name}, {wheel.teeth} teeth, hub Ø{wheel.hub_diameter:g} × {length:g}, "
        f"bored Ø{bore:g} H7 with a DIN 6885 keyway under a tooth gap",
        estimate="" if (chain.name, wheel.teeth) == ("ANSI 80", 18) else "hub size",
        mounts=mounts(chain=chain_plane),
    )


def roller_chain(id: str, name: str, wheel: Sprocket, links: int, other: Point) -> Part:
    """In XY, round sprockets at the origin and at `other`: its rollers between two plain bands.

    The rollers follow the path; whether `links` reach round it is a matter for sizing.
    """
    chain, radius = wheel.chain, wheel.pitch_diameter / 2
    origin, side = (0.0, 0.0), (chain.pin_length - chain.inner_width) / 2
    opening = Slot(origin, other, 2 * radius - chain.plate_height, side)
    band = Plate(slot(origin, other, 2 * radius + chain.plate_height), side, (opening,))
    roller = Plate(circle(chain.roller), chain.inner_width)

    angles = [math.pi / 2 + k * math.tau / wheel.teeth for k in range(wheel.teeth // 2 + 1)]
    near = [polar(radius, angle) for angle in angles]
    far = [polar(radius, angle + math.pi, other) for angle in angles]
    centres = (
        near + _span(near[-1], far[0], chain.pitch) + far + _span(far[-1], near[0], chain.pitch)
    )
    members = [
        Member("band", band, Frame.at(z=sign * (chain.inner_width + side) / 2)) for sign in (1, -1)
    ]
    members += [Member("roller", roller, Frame.at(x, y)) for x, y in centres]
    return Part(
        id,
        name,
        Joined(tuple(members)),
        "steel",
        Colour.BLACK,
        designation=f"{chain.name} roller chain, {links} links",
        estimate="width over the pins",
        catalogue_mass=chain.mass * links * chain.pitch / 1000,
    )


def _span(start: Point, end: Point, pitch: float) -> list[Point]:
    """The rollers between two seated ones. Those that meet a tooth are at true pitch."""
    length = math.dist(start, end)
    along = np.linspace(pitch, length - pitch, round(length / pitch) - 1) / length
    return [
        (start[0] + k * (end[0] - start[0]), start[1] + k * (end[1] - start[1]))
        for k in along.tolist()
    ]
