"""Writes sheets into one vector PDF, each page at its true paper size."""

from __future__ import annotations

import math
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from formwright.drawings import lettering
from formwright.drawings.marks import Dimension, Fill, Mark, Pen, Stroke, Text
from formwright.drawings.sheet import Sheet


def write_pdf(chapters: Iterable[tuple[str, list[Sheet]]], title: str, path: Path) -> None:
    """Each chapter and each sheet gets a bookmark."""
    rl_config.useA85 = False  # slow, and only of use to printers that cannot take binary
    pdfmetrics.registerFont(lettering.font())
    canvas = Canvas(str(path), invariant=True, initialFontName=lettering.font().fontName)
    canvas.setTitle(title)
    canvas.setCreator("Formwright")
    for heading, sheets in chapters:
        for index, sheet in enumerate(sheets):
            key = str(canvas.getPageNumber())
            canvas.setPageSize((sheet.size[0] * mm, sheet.size[1] * mm))
            if not index:
                canvas.bookmarkPage(f"chapter {key}")
                canvas.addOutlineEntry(heading, f"chapter {key}", level=0, closed=True)
            canvas.bookmarkPage(key)
            canvas.addOutlineEntry(f"{sheet.id}: {sheet.title}", key, level=1)
            canvas.scale(mm, mm)
            canvas.setLineJoin(1)
            canvas.setLineCap(1)
            for mark in sheet.marks:
                _draw(canvas, mark)
            canvas.showPage()
    canvas.showOutline()
    canvas.save()


def _draw(canvas: Canvas, mark: Mark) -> None:
    if isinstance(mark, Dimension):
        for inner in (*mark.marks, mark.text):
            _draw(canvas, inner)
    elif isinstance(mark, Text):
        _write(canvas, mark)
    elif isinstance(mark, Fill):
        canvas.addLiteral(_filled(mark))
    else:
        canvas.addLiteral(f"{_pen(mark.pen)} {_path(mark)} S")


def _write(canvas: Canvas, text: Text) -> None:
    (x, y), back, pen = text.at, text.lead, canvas.beginText()
    pen.setTextTransform(
        *((0, 1, -1, 0, x, y - back) if text.upright else (1, 0, 0, 1, x - back, y))
    )
    pen.setFont(lettering.font().fontName, text.height / lettering.CAP_HEIGHT)
    pen.setHorizScale(100 * lettering.NARROWING)
    pen.textOut(text.text)
    canvas.drawText(pen)


def _pen(pen: Pen) -> str:
    weight, dashes, _ = pen.value
    colour = "0.8 0 0" if pen is Pen.WORKPIECE else "0 0 0"
    return f"{weight} w [{' '.join(map(str, dashes))}] 0 d {colour} RG"


def _path(stroke: Stroke) -> str:
    """Path operators, written directly: a set has millions of points."""
    steps = ["{:.2f} {:.2f} m".format(*stroke.vertices[0])]
    for segment in stroke.segments:
        if not segment.bulge:
            steps.append("{:.2f} {:.2f} l".format(*segment.end))
            continue
        pieces = math.ceil(abs(segment.sweep) / (math.pi / 2))
        centre, sweep = complex(*segment.centre), segment.sweep / pieces
        spoke, handle = complex(*segment.start) - centre, 4j / 3 * math.tan(sweep / 4)
        for _ in range(pieces):
            last, spoke = spoke, spoke * complex(math.cos(sweep), math.sin(sweep))
            controls = (centre + last * (1 + handle), centre + spoke * (1 - handle), centre + spoke)
            steps.append(" ".join(f"{z.real:.2f} {z.imag:.2f}" for z in controls) + " c")
    return " ".join(steps)


def _filled(fill: Fill) -> str:
    outline = " ".join(
        " ".join(f"{x:.2f} {y:.2f} {'l' if n else 'm'}" for n, (x, y) in enumerate(ring.tolist()))
        + " h"
        for ring in fill.rings
    )
    if fill.angle is None:
        return f"{outline} f*"
    along = complex(math.cos(math.radians(fill.angle)), math.sin(math.radians(fill.angle)))
    turned = (fill.points @ (1, 1j)) / along
    offsets = np.arange(
        math.ceil(turned.imag.min() / fill.spacing), turned.imag.max() / fill.spacing
    )
    ends = (
        [
            complex(reach, offset * fill.spacing) * along
            for reach in (turned.real.min(), turned.real.max())
        ]
        for offset in offsets.tolist()
    )
    lines = " ".join(f"{a.real:.2f} {a.imag:.2f} m {b.real:.2f} {b.imag:.2f} l" for a, b in ends)
    return f"q {outline} W* n {_pen(Pen.HATCH)} {lines} {'S' if lines else ''} Q"
