"""What is drilled or milled into a part after its outline is turned or cut.

Each feature keeps the words and figures of its drawing, and yields the material that it removes.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from formwright.geometry.contour import Contour, Point, box, circle, hexagon, slot
from formwright.geometry.frame import UPRIGHT, Frame
from formwright.params.catalogue import KeySection, Thread

OVERRUN = 1.0
"""A cut starts this far outside the part, so that it also breaks through a curved face."""
BREAK_OUT = 0.05
"""And its side runs this far past the edge that it makes, which a drawing then shows in place."""


@dataclass(frozen=True)
class Cut:
    """`outline`, in the XY plane of `frame`, swept from z = `start` to `end`."""

    outline: Contour
    frame: Frame
    start: float
    end: float


@dataclass(frozen=True)
class Counterbore:
    diameter: float
    depth: float
    fit: str = ""


@dataclass(frozen=True)
class Hole:
    """`mouth` lies on the face, with its X axis into the material. Holes of a pattern share a name.

    A tapped hole is modelled at its tap drill, and a blind one with a flat bottom.
    """

    name: str
    mouth: Frame
    diameter: float
    depth: float
    through: bool = True
    fit: str = ""
    thread: Thread | None = None
    thread_depth: float = 0.0
    counterbore: Counterbore | None = None
    curved_exit: bool = False
    """It breaks out through a bore, and so runs on past its depth."""

    @classmethod
    def tapped(cls, name: str, mouth: Frame, thread: Thread, through: float = 0.0) -> Hole:
        """Blind, or right `through` that much material."""
        threaded = through or 2 * thread.diameter + 2
        drilled = through or round(threaded + 3 * thread.pitch)
        return cls(name, mouth, thread.tap_drill, drilled, bool(through), "", thread, threaded)

    @property
    def seat(self) -> Frame:
        """Where the head of a screw bears."""
        return self.mouth.advanced(self.counterbore.depth if self.counterbore else 0.0)

    def within(self, frame: Frame) -> Hole:
        return replace(self, mouth=frame @ self.mouth)

    def cuts(self) -> list[Cut]:
        frame, bore = self.mouth @ UPRIGHT, self.counterbore
        end = self.depth + OVERRUN * self.curved_exit
        if bore is None:
            return [Cut(circle(self.diameter), frame, -OVERRUN, end)]
        return [
            Cut(circle(bore.diameter), frame, -OVERRUN, bore.depth),
            Cut(circle(self.diameter), frame, bore.depth, end),
        ]


@dataclass(frozen=True)
class Slot:
    """Round-ended, through a plate of `thickness`, between the centres of its ends."""

    start: Point
    end: Point
    width: float
    thickness: float

    def cuts(self) -> list[Cut]:
        reach = self.thickness / 2 + OVERRUN
        return [Cut(slot(self.start, self.end, self.width), Frame(), -reach, reach)]


@dataclass(frozen=True)
class Keyway:
    """End-milled into the top (+Z) of a shaft of `diameter`, from x = `start` to `end` overall."""

    diameter: float
    start: float
    end: float

    @property
    def key(self) -> KeySection:
        return KeySection.for_shaft(self.diameter)

    @property
    def floor(self) -> float:
        """Above the axis."""
        return self.diameter / 2 - self.key.shaft_depth

    @property
    def outline(self) -> Contour:
        half = self.key.width / 2
        return slot((self.start + half, 0.0), (self.end - half, 0.0), self.key.width)

    def cuts(self) -> list[Cut]:
        return [Cut(self.outline, Frame(), self.floor, self.diameter / 2 + OVERRUN)]


@dataclass(frozen=True)
class HubKeyway:
    """Broached along the top (+Z) of a `bore`, whose faces are at x = `start` and `end`."""

    bore: float
    start: float
    end: float

    @property
    def key(self) -> KeySection:
        return KeySection.for_shaft(self.bore)

    @property
    def roof(self) -> float:
        """Above the axis."""
        return self.bore / 2 + self.key.hub_depth

    def cuts(self) -> list[Cut]:
        half = self.key.width / 2
        outline = box(-half, math.sqrt((self.bore / 2) ** 2 - half**2) - BREAK_OUT, half, self.roof)
        return [Cut(outline, UPRIGHT, self.start - OVERRUN, self.end + OVERRUN)]


@dataclass(frozen=True)
class Flats:
    """Two spanner flats, facing ±Z, from x = `start` to the `end` of a bar of `diameter`."""

    diameter: float
    across: float
    start: float
    end: float

    def cuts(self) -> list[Cut]:
        far, near = self.diameter / 2 + OVERRUN, self.across / 2
        half = math.sqrt((self.diameter / 2) ** 2 - near**2) + BREAK_OUT
        return [
            Cut(box(-half, low, half, high), UPRIGHT, self.start, self.end + OVERRUN)
            for low, high in ((near, far), (-far, -near))
        ]


@dataclass(frozen=True)
class Socket:
    """The hexagon in a bought screw whose end face is at x = `face`."""

    across: float
    face: float
    depth: float

    def cuts(self) -> list[Cut]:
        return [Cut(hexagon(self.across), UPRIGHT, self.face - OVERRUN, self.face + self.depth)]


Feature = Hole | Slot | Keyway | HubKeyway | Flats | Socket
