"""Reads a drawing back from its DXF, and finds what a drawing checker would send back."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache

import ezdxf
import numpy as np
import shapely
from ezdxf import path as dxf_path
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath

NUMBER = re.compile(r"\d+(?:\.\d+)?")
PAPERS = {(297, 210): "A4", (420, 297): "A3", (594, 420): "A2", (841, 594): "A1", (1189, 841): "A0"}
STANDARD_SCALES = {10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001}


@cache
def text_width(text):
    """For capitals 1 high in DejaVu Sans, by FreeType."""
    font = FontProperties(family="DejaVu Sans", size=100)
    return TextToPath().get_text_width_height_descent(text, font, ismath=False)[0] / 72.9


@dataclass
class Lettering:
    text: str
    box: shapely.Polygon


def lettering(entity):
    text, height = entity.plain_text(), entity.dxf.height
    alignment, start, end = entity.get_placement()
    length = start.distance(end) if end else text_width(text) * height * entity.dxf.width
    back = length * {"CENTER": 0.5, "RIGHT": 1}.get(alignment.name, 0)
    box = shapely.box(
        start.x - back, start.y - 0.2 * height, start.x - back + length, start.y + height
    )
    return Lettering(text, shapely.affinity.rotate(box, entity.dxf.rotation, (start.x, start.y)))


def as_line(entity):
    return shapely.LineString([(p.x, p.y) for p in dxf_path.make_path(entity).flattening(0.05, 2)])


class Drawing:
    def __init__(self, path):
        self.name, self.document = path.stem, ezdxf.readfile(path)
        space = self.document.modelspace()
        self.dimensions, self.texts = [], [lettering(text) for text in space.query("TEXT")]
        self.lines = defaultdict(list)
        strokes = list(space.query("LINE LWPOLYLINE"))
        for dimension in space.query("DIMENSION"):
            block = dimension.get_geometry_block()
            (text,) = block.query("TEXT")
            self.texts.append(lettering(text))
            self.dimensions.append((dimension, text.plain_text()))
            strokes += block.query("LINE LWPOLYLINE")
        for stroke in strokes:
            self.lines[stroke.dxf.layer].append(as_line(stroke))
        (border,) = self.lines["FRAME"]
        self.frame = shapely.Polygon(border)
        self.zoom = self.document.header["$DIMSCALE"]
        self.words = [text.text for text in self.texts]

    @property
    def paper(self):
        x, y, _ = self.document.header["$EXTMAX"]
        return PAPERS[round(x / self.zoom), round(y / self.zoom)]

    @property
    def shown(self):
        """Each dimension's figure: its last, in "7 × 609.5 = 4266.5", and otherwise its first."""
        return [float(NUMBER.search(text.rpartition("=")[2])[0]) for _, text in self.dimensions]

    def cell(self, caption):
        """What stands under a caption in the title block."""
        x0, y0, _, _ = next(
            t.box.bounds
            for t in self.texts[::-1]
            if t.text == caption
            and t.box.bounds[1] < 56 * self.zoom
            and t.box.bounds[3] - t.box.bounds[1] < 2 * self.zoom
        )
        captions = [
            t.box.bounds[0]
            for t in self.texts
            if abs(t.box.bounds[1] - y0) < 1e-6 and t.box.bounds[0] > x0
        ]
        window = shapely.box(x0, y0 - 8.2 * self.zoom, min(captions, default=1e9), y0)
        lines = defaultdict(str)
        for text in (t for t in self.texts if window.contains(t.box.centroid)):
            lines[round(text.box.bounds[1], 3)] += text.text
        return "\n".join(lines.values())

    def table(self, *headings):
        """The rows of every block that has these first headings, as lists of cells."""
        rules = [line for line in self.lines["FINE"] if len(line.coords) == 2]
        rows = []
        for border in (
            line for line in self.lines["FINE"] if line.is_ring and len(line.coords) == 5
        ):
            area = shapely.Polygon(border).buffer(1e-6)
            inside = [rule.bounds for rule in rules if area.contains(rule)]
            xs, ys = (
                sorted(b[0] for b in inside if b[0] == b[2]),
                sorted(-b[1] for b in inside if b[1] == b[3]),
            )
            cells = [[[] for _ in range(len(xs) + 1)] for _ in range(len(ys) + 1)]
            for text in (t for t in self.texts if area.contains(t.box.centroid)):
                cells[np.searchsorted(ys, -text.box.centroid.y)][
                    np.searchsorted(xs, text.box.centroid.x)
                ].append(text.text)
            block = [[" ".join(cell) for cell in row] for row in cells]
            if block[0][: len(headings)] == list(headings):
                rows += block[1:]
        return rows

    def faults(self):
        audit = self.document.audit()
        yield from (f"audit: {entry.message}" for entry in (*audit.errors, *audit.fixes))
        if round(1 / self.zoom, 6) not in STANDARD_SCALES:
            yield f"1:{self.zoom} is not a standard scale"
        boxes = np.array([text.box.buffer(-0.02 * self.zoom) for text in self.texts])
        for one, other in shapely.STRtree(boxes).query(boxes, predicate="intersects").T:
            if one < other:
                yield f"{self.words[one]!r} overlaps {self.words[other]!r}"
        lines = [line for layer in self.lines.values() for line in layer]
        for index in set(shapely.STRtree(lines).query(boxes, predicate="intersects")[0]):
            yield f"a line runs through {self.words[index]!r}"
        hatched = [
            shapely.Polygon([v[:2] for v in hatch.paths[0].vertices])
            for hatch in self.document.modelspace().query("HATCH[solid_fill==0]")
        ]
        for index in set(shapely.STRtree(hatched).query(boxes, predicate="intersects")[0]):
            yield f"{self.words[index]!r} lies on a section"
        outside = ~shapely.covers(self.frame.buffer(1e-3), [*boxes, *lines])
        if outside.sum() != 1:  # the paper's edge
            yield f"{outside.sum() - 1} things lie outside the frame"
        for (dimension, text), shown in zip(self.dimensions, self.shown, strict=True):
            measured = dimension.get_measurement() * dimension.override().get("dimlfac")
            if abs(measured - shown) > 0.00051:
                yield f"{text!r} measures {measured}"
