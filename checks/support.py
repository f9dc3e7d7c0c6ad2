"""Every part must reach the floor, z = 0, through parts that it touches."""

from __future__ import annotations

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from formwright.checks.pairs import Judge
from formwright.checks.scene import Scene
from formwright.geometry.tolerances import CONTACT
from formwright.parts.solids import location, solid
from formwright.sizing.record import Check, figure

FLOOR = -1


def support(scenes: list[Scene], judge: Judge) -> list[Check]:
    """One check, or a failure for each kind of part that floats."""
    checks: dict[str, Check] = {}
    for scene in scenes:
        floating = _floating(scene, judge)
        for index in floating:
            part = scene.leaves[index].part
            if part.id not in checks:
                checks[part.id] = _failure(scene, index, floating)
    message = f"All {len(scenes[0].leaves)} placed parts reach the floor."
    return list(checks.values()) or [Check("support", "pass", message, 0.0, CONTACT, "mm")]


def _floating(scene: Scene, judge: Judge) -> list[int]:
    groups = DisjointSet(range(FLOOR, len(scene.leaves)))
    for index in np.flatnonzero(scene.bounds[:, 0, 2] <= CONTACT).tolist():
        if _height(scene, index) <= CONTACT:
            groups.merge(FLOOR, index)
    # The commonest encounters join the most parts for one measurement, and often make the rest
    # moot.
    for encounter in sorted(scene.encounters, key=lambda encounter: -len(encounter.pairs)):
        if not all(groups.connected(*pair) for pair in encounter.pairs) and judge.touch(encounter):
            for pair in encounter.pairs:
                groups.merge(*pair)
    return [index for index in range(len(scene.leaves)) if not groups.connected(FLOOR, index)]


def _height(scene: Scene, index: int) -> float:
    """Of a part's lowest point. The box round a tilted part reaches lower than the part does."""
    leaf = scene.leaves[index]
    if np.abs(leaf.matrix[2, :3]).max() > 1 - 1e-12:
        return float(scene.bounds[index, 0, 2])
    return float(solid(leaf.part.form).moved(location(leaf.matrix)).BoundingBox().zmin)


def _failure(scene: Scene, index: int, floating: list[int]) -> Check:
    leaf, box = scene.leaves[index], scene.bounds[index]
    gap, nearest = _height(scene, index), "the floor"
    shape = solid(leaf.part.form).moved(location(leaf.matrix))
    box_gaps = (
        np.maximum(scene.bounds[:, 0] - box[1], box[0] - scene.bounds[:, 1]).clip(0).max(axis=1)
    )
    box_gaps[floating] = np.inf
    for other in np.argsort(box_gaps, kind="stable")[:8].tolist():
        if box_gaps[other] < gap:
            held = scene.leaves[other]
            distance = shape.distance(solid(held.part.form).moved(location(held.matrix)))
            gap, nearest = min((gap, nearest), (distance, held.path))
    message = (
        f"{leaf.path} floats when {scene.pose.name}: it is {figure(gap, 'mm')} from {nearest}."
    )
    return Check(f"support:{leaf.part.id}", "fail", message, gap, CONTACT, "mm")
