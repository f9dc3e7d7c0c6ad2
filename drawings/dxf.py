"""Writes a sheet as DXF.

The main views are at true size, so that they can be measured in any CAD program; the frame and
lettering are enlarged to suit. The paper layout plots it at the sheet's scale.
"""

from __future__ import annotations

import re
from pathlib import Path

import ezdxf
import numpy as np
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout
from ezdxf.lldxf import const

from formwright.drawings.lettering import NARROWING, TEXT, number, width
from formwright.drawings.marks import ARROW, Box, Dimension, Fill, Mark, Pen, Stroke, Text
from formwright.drawings.sheet import Sheet

FONT_STYLE = "unicode"
"""LibreCAD picks its font by the style's name, and this is its fullest. Others use the file's."""
DIMENSION_STYLE = "FORMWRIGHT"

LONG_TEXT = 24
"""Longer lines are fitted between two points, so that a wider font cannot run out of its place."""

_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
_LINE_TYPES = {Pen.HIDDEN: "DASHEDTINY", Pen.CENTRE: "CENTERTINY"}
"""LibreCAD goes by these names, not by the patterns."""
_INSIDE_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=.)|(?<=\{)(?=\\)")


def new_document() -> Drawing:
    return ezdxf.new("R2010", units=ezdxf.units.MM)


def save(document: Drawing, extents: Box, path: Path) -> None:
    """With its extents and opening view set; without them many programs open on nothing."""
    x0, y0, x1, y1 = extents
    document.modelspace().reset_extents((x0, y0, 0), (x1, y1, 0))
    document.modelspace().reset_limits((x0, y0), (x1, y1))
    document.header["$EXTMIN"], document.header["$EXTMAX"] = (x0, y0, 0), (x1, y1, 0)
    height = 1.1 * max(y1 - y0, (x1 - x0) / 1.4)
    document.set_modelspace_vport(height, center=((x0 + x1) / 2, (y0 + y1) / 2))
    document.saveas(path)


def write_sheet(sheet: Sheet, path: Path) -> None:
    document, zoom = new_document(), 1 / sheet.scale
    _define_styles(document, zoom)
    for mark in sheet.marks:
        _add(document, document.modelspace(), mark, zoom)
    across, up = sheet.size
    paper = document.paperspace()
    paper.page_setup(size=sheet.size, margins=(0, 0, 0, 0), units="mm")
    paper.add_viewport(
        (across / 2, up / 2), sheet.size, (across / 2 * zoom, up / 2 * zoom), up * zoom
    )
    save(document, (0, 0, across * zoom, up * zoom), path)


def _define_styles(document: Drawing, zoom: float) -> None:
    document.styles.add(FONT_STYLE, font="arial.ttf", dxfattribs={"width": NARROWING})
    for pen in Pen:
        weight, dashes, colour = pen.value
        kind = _LINE_TYPES.get(pen, "Continuous")
        if dashes:
            pattern = [length * (-1) ** n for n, length in enumerate(dashes)]
            document.linetypes.add(kind, [sum(dashes), *pattern])
        document.layers.add(pen.name, color=colour, linetype=kind, lineweight=round(weight * 100))
    document.layers.add("TEXT", color=7, lineweight=25)
    style = document.dimstyles.add(DIMENSION_STYLE)
    style.dxf.update(
        {
            "dimscale": zoom,
            "dimlfac": 1.0,
            "dimtxsty": FONT_STYLE,
            "dimtxt": TEXT,
            "dimasz": ARROW,
            "dimtsz": 0.0,
            "dimexo": 1.0,
            "dimexe": 1.5,
            "dimgap": 0.8,
            "dimtad": 1,
            "dimtih": 0,
            "dimtoh": 0,
            "dimdec": 3,
            "dimzin": 8,
            "dimdsep": ord("."),
        }
    )
    style.copy_to_header(document)  # LibreCAD reads only the header
    document.header["$DIMTXSTY"], document.header["$LTSCALE"] = FONT_STYLE, zoom


def _add(document: Drawing, space: BaseLayout, mark: Mark, zoom: float) -> None:
    if isinstance(mark, Stroke):
        _add_stroke(space, mark, zoom)
    elif isinstance(mark, Text):
        _add_text(space, mark, zoom)
    elif isinstance(mark, Fill):
        _add_fill(space, mark, zoom)
    else:
        _add_dimension(document, mark, zoom)


def _add_stroke(space: BaseLayout, stroke: Stroke, zoom: float) -> None:
    rows, layer = (stroke.vertices * (zoom, zoom, 1)).round(9).tolist(), {"layer": stroke.pen.name}
    if len(rows) == 2 and not rows[0][2]:
        space.add_line(rows[0][:2], rows[1][:2], dxfattribs=layer)
    else:
        closed = rows[0][:2] == rows[-1][:2]
        space.add_lwpolyline(rows[:-1] if closed else rows, "xyb", close=closed, dxfattribs=layer)


def _add_text(space: BaseLayout, text: Text, zoom: float) -> None:
    """Programs differ on how to escape codes such as %%c, so text is parted inside each one."""
    attributes = {
        "layer": "TEXT",
        "style": FONT_STYLE,
        "rotation": 90 * text.upright,
        "height": text.height * zoom,
        "width": NARROWING,
    }
    pieces, at = _INSIDE_A_CODE.split(text.text), np.multiply(text.at, zoom)
    if len(text.text) <= LONG_TEXT and len(pieces) == 1 and "^" not in text.text:
        entity = space.add_text(text.text, dxfattribs=attributes)
        entity.set_placement(at.tolist(), align=_ALIGNMENTS[text.anchor])
        return
    along = np.array((0.0, zoom) if text.upright else (zoom, 0.0))
    start = at - along * text.lead
    for piece in pieces:
        end = start + along * width(piece, text.height)
        # "^ " is a caret. One that ends the text needs a space to follow, or it is dropped.
        escaped = piece.replace("^", "^ ") + " " * piece.endswith("^")
        entity = space.add_text(escaped, dxfattribs=attributes)
        entity.set_placement(start.tolist(), end.tolist(), TextEntityAlignment.FIT)
        start = end


def _add_fill(space: BaseLayout, fill: Fill, zoom: float) -> None:
    rings = [(ring * zoom).round(6).tolist() for ring in fill.rings]
    if fill.angle is None and len(rings[0]) == 3:
        space.add_solid(rings[0], dxfattribs={"layer": Pen.DIMENSIONS.name})
        return
    hatch = space.add_hatch(color=const.BYLAYER, dxfattribs={"layer": Pen.HATCH.name})
    if fill.angle is not None:
        lines = [[45.0, (0.0, 0.0), (-2.2450640303, 2.2450640303), []]]  # ANSI31: 3.175 apart
        hatch.set_pattern_fill("ANSI31", const.BYLAYER, definition=lines)
        hatch.set_pattern_angle(fill.angle - 45)
        hatch.set_pattern_scale(fill.spacing * zoom / 3.175)
    for index, ring in enumerate(rings):
        hatch.paths.add_polyline_path(ring[:-1], flags=int(index == 0))


def _add_dimension(document: Drawing, dimension: Dimension, zoom: float) -> None:
    """A real DIMENSION, with its picture in its block, so that every viewer shows it."""
    start, end, base = (dimension.anchors * zoom).tolist()
    drawn = abs(end[dimension.upright] - start[dimension.upright])
    true_size = abs(drawn - dimension.value) < 1e-6
    # Across a break or at another scale the figure is spelt out: some programs ignore DIMLFAC.
    text = (
        dimension.template
        if true_size
        else dimension.template.replace("<>", number(dimension.value))
    )
    override = document.modelspace().add_linear_dim(
        base,
        start,
        end,
        text=text,
        angle=90 * dimension.upright,
        dimstyle=DIMENSION_STYLE,
        override={} if true_size else {"dimlfac": dimension.value / drawn},
        dxfattribs={"layer": Pen.DIMENSIONS.name},
    )
    override.commit()
    block, entity = document.blocks.new_anonymous_block("D"), override.dimension
    for mark in (*dimension.marks, dimension.text):
        _add(document, block, mark, zoom)
    entity.dxf.geometry = block.name
    middle, along = np.mean(dimension.text.points * zoom, axis=0), int(dimension.upright)
    if width(dimension.text.text) * zoom > drawn:
        # LibreCAD ignores the block, and moves text that does not fit outside from here.
        middle[along] = (start[along] + end[along]) / 2
    else:
        entity.set_flag_state(const.DIM_USER_LOCATION_OVERRIDE, True, name="dimtype")
    entity.dxf.text_midpoint = middle.tolist()
