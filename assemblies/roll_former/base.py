"""The base: welded frames, spliced end to end and anchored to the floor."""

from __future__ import annotations

import math
from itertools import pairwise

from formwright.assemblies.fastening import bolt_together, nut_on
from formwright.assemblies.roll_former import sheets
from formwright.assemblies.tree import Layout, Placed
from formwright.geometry.frame import Frame
from formwright.params.catalogue import Thread
from formwright.parts import fasteners, frames
from formwright.parts.frames import BaseFrame
from formwright.parts.gear_motors import torque_pin
from formwright.parts.part import Part
from formwright.sizing.gear_motors import TORQUE_ARM
from formwright.sizing.roll_former.design import RollFormer
from formwright.sizing.roll_former.stand import PAD
from formwright.sizing.rounding import round_up

LONGEST_FRAME = 5000.0
"""Comes out of a 6 m length of channel, and goes on a planer and a lorry."""
ANCHOR_DEPTH = 100.0


def lay_base(line: Layout, design: RollFormer) -> list[tuple[Placed, int]]:
    """Places the base in `line`. Returns, for each station, its frame and its number on that."""
    count, spacing = len(design.mechanism.stations), design.chains.spacing
    pieces = math.ceil(count / (LONGEST_FRAME // spacing))
    ends = [round(count * piece / pieces) for piece in range(pieces + 1)]

    layout, placed, seats = Layout(), [], []
    kinds: dict[BaseFrame, Part] = {}
    for start, stop in pairwise(ends):
        kind = _frame(design, range(start, stop))
        if kind not in kinds:
            kinds[kind] = kind.part(len(kinds) + 1)
        placed.append(layout.place(kinds[kind], Frame.at(y=start * spacing)))
        seats += [(placed[-1], number) for number in range(stop - start)]
        _fit_out(layout, placed[-1], design)

    for before, after in pairwise(placed):
        rails = before.holes("splice bolt") + after.holes("splice bolt")
        for side in ("drive", "free"):
            splice = frames.splice_plate(design.mechanism.channel)
            plate = layout.place(splice, before.at(f"splice {side}"), by="face")
            bolt_together(layout, plate.holes("splice bolt"), rails, frames.BOLT)
    line.place(layout.assembly("base", "Base", sheets.base(design, placed)))
    return seats


def _frame(design: RollFormer, stations: range) -> BaseFrame:
    mechanism = design.mechanism
    stand, channel = mechanism.stand, mechanism.channel
    width, screw = (
        min(channel.width - 12, stand.thickness + 15),
        Thread.find(name=stand.series.foot_screw),
    )
    return BaseFrame(
        channel,
        rail_plane=mechanism.stand_plane,
        pad_level=mechanism.pad_level,
        pad=frames.pad(stand.foot_length + 20, width, PAD, stand.foot_offset, screw),
        floor_plate_length=mechanism.floor_plate,
        pin_thread=mechanism.pin_thread,
        spacing=design.chains.spacing,
        stations=len(stations),
        pinned=tuple(i - stations.start for i in mechanism.loads.motor_stations if i in stations),
        joints=(stations.start > 0, stations.stop < len(mechanism.stations)),
    )


def _fit_out(layout: Layout, frame: Placed, design: RollFormer) -> None:
    mechanism = design.mechanism
    for hole in frame.holes("floor anchor"):
        anchor = fasteners.floor_anchor(frames.BOLT, ANCHOR_DEPTH, proud=40.0)
        layout.place(anchor, hole.mouth.advanced(hole.depth))
        nut_on(layout, hole.mouth.reversed(), frames.BOLT)
    for hole in frame.holes("torque pin"):
        reach = round_up(mechanism.shafts.arm_plane + TORQUE_ARM / 2 + 3 - hole.mouth.origin[0])
        diameter = mechanism.drive.gear_motor.unit.bore
        layout.place(
            torque_pin(diameter, reach, mechanism.pin_thread, hole.depth), hole.mouth.reversed()
        )
        nut_on(layout, hole.mouth.advanced(hole.depth), mechanism.pin_thread)
