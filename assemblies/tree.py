"""The one tree that STEP, the parts list, the checks and the pictures all read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from formwright.assemblies.presentation import Presentation
from formwright.geometry.frame import ORIGIN, Frame, Matrix, Vector
from formwright.parts.features import Hole
from formwright.parts.part import Part


@dataclass(frozen=True)
class Joint:
    """One freedom of a placed item, along or about an `axis` of its own.

    Joints may share a name.
    """

    name: str
    kind: Literal["slide", "turn"]
    axis: Vector

    def motion(self, amount: float) -> Matrix:
        """For `amount` in mm or radians."""
        matrix, vector = np.eye(4), amount * np.array(self.axis)
        if self.kind == "slide":
            matrix[:3, 3] = vector
        else:
            matrix[:3, :3] = Rotation.from_rotvec(vector).as_matrix()
        return matrix


@dataclass(frozen=True)
class Pose:
    """A position of the machine: how far each named joint has moved from the model as built."""

    name: str
    joints: Mapping[str, float] = field(default_factory=dict)


AS_BUILT = Pose("as built")


@dataclass(frozen=True)
class Placed:
    """A part or a sub-assembly, where it sits in its parent."""

    name: str
    item: Part | Assembly
    frame: Frame
    joint: Joint | None = None

    def at(self, mount: str) -> Frame:
        """One of the item's mounting frames, in the parent."""
        return self.frame @ dict(self.item.mounts)[mount]

    def holes(self, name: str) -> list[Hole]:
        """The item's holes of that name, at any depth, in the parent."""
        if isinstance(self.item, Part):
            found = [hole for hole in self.item.holes if hole.name == name]
        else:
            found = [hole for child in self.item.children for hole in child.holes(name)]
        return [hole.within(self.frame) for hole in found]

    def seen_from(self, frame: Frame) -> Placed:
        """As an assembly placed at `frame` sees it, so that it can mount on it."""
        return replace(self, frame=frame.inverse() @ self.frame)


class Leaf(NamedTuple):
    """A part in the machine's frame. Its path is the names from the root down, joined by "/"."""

    path: str
    part: Part
    matrix: Matrix


@dataclass(frozen=True)
class Assembly:
    id: str
    name: str
    children: tuple[Placed, ...]
    mounts: tuple[tuple[str, Frame], ...] = ()
    presentation: Presentation | None = None
    """Without one it has no sheet, and its parts are listed on its parent's."""

    def leaves(self, pose: Pose = AS_BUILT) -> list[Leaf]:
        return list(self._leaves(pose, "", np.eye(4)))

    def _leaves(self, pose: Pose, path: str, above: Matrix) -> Iterator[Leaf]:
        for child in self.children:
            matrix = above @ child.frame.matrix
            if child.joint and child.joint.name in pose.joints:
                matrix = matrix @ child.joint.motion(pose.joints[child.joint.name])
            if isinstance(child.item, Part):
                yield Leaf(path + child.name, child.item, matrix)
            else:
                yield from child.item._leaves(pose, f"{path}{child.name}/", matrix)

    @cached_property
    def quantities(self) -> Counter[Part]:
        """Every part at any depth. Placing a part is what lists it."""
        counts: Counter[Part] = Counter()
        for child in self.children:
            counts.update([child.item] if isinstance(child.item, Part) else child.item.quantities)
        twins = [id for id, count in Counter(part.id for part in counts).items() if count > 1]
        if twins:
            raise ValueError(f"different parts share the id {twins[0]}")
        return counts

    def sub_assemblies(self) -> Iterator[Assembly]:
        """Itself and every assembly in it, once for each time that it is placed."""
        yield self
        for child in self.children:
            if isinstance(child.item, Assembly):
                yield from child.item.sub_assemblies()

    def keeping(self, ids: frozenset[str]) -> Assembly:
        """Only the parts with these ids, each still in its place."""
        kept = []
        for child in self.children:
            if isinstance(child.item, Assembly):
                inner = child.item.keeping(ids)
                if inner.children:
                    kept.append(replace(child, item=inner))
            elif child.item.id in ids:
                kept.append(child)
        return replace(self, children=tuple(kept))


class Layout:
    """Builds an assembly, one placement at a time."""

    def __init__(self) -> None:
        self._children: list[Placed] = []
        self._placed: Counter[str] = Counter()

    def place(
        self, item: Part | Assembly, on: Frame = ORIGIN, by: str = "", joint: Joint | None = None
    ) -> Placed:
        """Puts the item's mount `by`, or else its origin, on the frame `on`."""
        self._placed[item.id] += 1
        frame = on @ dict(item.mounts)[by].inverse() if by else on
        self._children.append(Placed(f"{item.id}.{self._placed[item.id]}", item, frame, joint))
        return self._children[-1]

    def assembly(
        self, id: str, name: str, presentation: Presentation | None = None, /, **mounts: Frame
    ) -> Assembly:
        return Assembly(id, name, tuple(self._children), tuple(mounts.items()), presentation)
