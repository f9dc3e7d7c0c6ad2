"""The two halves of a stand. Each has its origin at its bearing, with X away from the strip."""

from __future__ import annotations

from formwright.assemblies.fastening import nut_on, screw_together
from formwright.assemblies.roll_former import sheets
from formwright.assemblies.tree import Assembly, Layout, Placed
from formwright.geometry.frame import Frame, Z
from formwright.params.catalogue import Thread
from formwright.parts import stands
from formwright.parts.bearings import cartridge_bearing, plain_bush
from formwright.parts.part import Part
from formwright.sizing.roll_former.stand import Stand


def fixed_half(stand: Stand, side: str) -> Assembly:
    """The lower block, with the columns and the bridge that it carries."""
    layout = Layout()
    block = _housing(layout, stand, side, stands.lower_block(stand, side))
    columns = [
        layout.place(stands.column(stand), socket.mouth.advanced(socket.depth).reversed())
        for socket in block.holes("column")
    ]
    bridge = layout.place(stands.bridge(stand), block.at("bridge"), by="underside")
    tapped = [hole for column in columns for hole in column.holes("column screw")]
    screw_together(layout, block.holes("column screw") + bridge.holes("column screw"), tapped)

    # The lower nut takes the separating force; the upper one locks it, and lifts the shaft.
    (hole,) = bridge.holes("adjusting screw")
    for face in (hole.mouth.reversed(), hole.mouth.advanced(hole.depth)):
        nut_on(layout, face, Thread.find(name=stand.series.adjusting_screw))
    return layout.assembly(
        f"stand-{side}", f"Stand, {side} side", sheets.stand(stand), sole=block.at("sole")
    )


def sliding_half(stand: Stand, side: str) -> Assembly:
    """The upper block, with the screw that sets its height."""
    layout, series = Layout(), stand.series
    block = _housing(layout, stand, side, stands.upper_block(stand, side))
    bush = plain_bush(series.column, series.bush_outside, series.bush_length)
    for bore in block.holes("bush"):
        layout.place(bush, bore.mouth)
        layout.place(bush, bore.mouth.advanced(bore.depth - series.bush_length))
    anchor = layout.place(stands.anchor(stand), block.at("top"), by="underside")
    layout.place(stands.adjusting_screw(stand), block.at("top") @ Frame.along((0.0, 0.0, 0.0), Z))
    screw_together(layout, anchor.holes("anchor screw"), block.holes("anchor screw"))
    return layout.assembly(f"slide-{side}", f"Sliding block, {side} side", sheets.slide(stand))


def _housing(layout: Layout, stand: Stand, side: str, part: Part) -> Placed:
    block = layout.place(part, by="bearing")
    layout.place(cartridge_bearing(stand.bearing), block.at("bearing"))
    cover = layout.place(stands.cover(stand, side), block.at("cover"), by="face")
    screw_together(layout, cover.holes("cover screw"), block.holes("cover screw"))
    return block
