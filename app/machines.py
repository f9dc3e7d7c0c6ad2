"""The machines.

A new one is a schema, a sizing function and an assembling function, listed here.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from formwright.assemblies.model import Model
from formwright.assemblies.roll_former import line
from formwright.params.project import Parameters
from formwright.params.roll_former import RollFormerParameters
from formwright.sizing.record import Record
from formwright.sizing.roll_former import design


@dataclass(frozen=True)
class Machine:
    schema: type[Parameters]
    size: Callable[[Any], tuple[Any, Record]]
    assemble: Callable[[Any], Model]


MACHINES = {
    machine.schema.machine: machine
    for machine in (Machine(RollFormerParameters, design.size, line.assemble),)
}
