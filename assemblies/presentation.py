"""What an assembly's sheet should show."""

from __future__ import annotations

from dataclasses import dataclass

from formwright.geometry.contour import Points
from formwright.geometry.frame import Frame, Vector
from formwright.parts.forms import Measure


@dataclass(frozen=True)
class Sight:
    """A view: "front", or where it is seen from beside that ("left", "right", "above", "below")."""

    name: str
    section: float | None = None
    """Where to cut, measured from the origin towards the viewer."""


@dataclass(frozen=True)
class Detail:
    """An enlarged view of the parts that reach into the box from `low` to `high`."""

    sight: Sight
    low: Vector
    high: Vector


@dataclass(frozen=True)
class Presentation:
    front: Frame
    """The front view: x to the right, z towards the viewer."""
    sights: tuple[Sight, ...]
    measures: tuple[Measure, ...] = ()
    """Mounting and setting dimensions. The overall ones are always shown."""
    notes: tuple[str, ...] = ()
    details: tuple[Detail, ...] = ()
    workpiece: Points | None = None
    """Its outline in the front view."""
    family: str = ""
    """Assemblies of a family share one line of their parent's parts list."""
    paper: str = "A3"
    left_out: tuple[tuple[float, float], ...] = ()
    """Stretches of the front view's x to break out of a very long assembly, in every view."""
