"""Chooses the gear motor and the chain, and spaces the stations to suit the chain."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from scipy.constants import g as gravity

from formwright.params.catalogue import GearRatio, GearUnit, Motor, RollerChain
from formwright.params.errors import refuse
from formwright.params.roll_former import RollFormerParameters
from formwright.params.schema import AUTO
from formwright.params.units import M_PER_MIN, RPM
from formwright.sizing import chains, fatigue, gear_motors
from formwright.sizing.chains import Sprocket
from formwright.sizing.gear_motors import GearMotor
from formwright.sizing.keys import Key
from formwright.sizing.record import (
    Check,
    Record,
    at_least,
    at_most,
    failures,
    figure,
    smallest_passing,
)
from formwright.sizing.roll_former.flower import Station
from formwright.sizing.roll_former.loads import Loads
from formwright.sizing.rounding import round_down

HALMOS_SPACING = 610.0
LIGHTER_DRIVE = "Raise drive.modules, so that each carries less"


@dataclass(frozen=True)
class Drive:
    """A gear motor on its seat, held against the line's needs."""

    gear_motor: GearMotor
    torque: float
    roll_diameter: float
    """The first lower roll's mean diameter, at which the strip moves with it (Halmos)."""
    line_speed: float
    """Asked for, in m/min."""

    @property
    def top_speed(self) -> float:
        """At mains frequency, in m/min."""
        return self.gear_motor.speed * self.roll_diameter / 2 / M_PER_MIN

    @property
    def weight(self) -> float:
        return float(self.gear_motor.mass * gravity)

    @property
    def key(self) -> Key:
        return Key.within(self.gear_motor.unit.bore, self.gear_motor.unit.engagement - 10)

    @cached_property
    def checks(self) -> list[Check]:
        motor, unit = self.gear_motor, self.gear_motor.unit
        larger = f"{LIGHTER_DRIVE}, or choose a larger drive.gear_unit."
        seat = fatigue.keyway(unit.bore, fatigue.SAFETY_AT_GEAR_UNIT)
        needed = seat.required_diameters(self.weight * unit.hub_length / 2, self.torque)
        return [
            at_least(
                "line-speed",
                "The line's speed at mains frequency",
                self.top_speed,
                self.line_speed,
                "m/min",
                "Choose a lower drive.gear_ratio, or lower line.speed.",
            ),
            at_least(
                "motor-cooling",
                "line.speed, as a share of the speed at mains frequency,",
                100 * self.line_speed / self.top_speed,
                50,
                "%",
                "Order the motors with forced cooling.",
                "warn",
            ),
            at_most(
                "gear-torque",
                "The gear unit's torque, with its service factor,",
                gear_motors.SERVICE_FACTOR * self.torque / 1000,
                motor.gearing.torque,
                "N m",
                larger,
            ),
            at_most(
                "motor-power",
                "The motor power needed",
                gear_motors.motor_power(self.torque, motor.speed),
                motor.motor.power,
                "kW",
                f"{LIGHTER_DRIVE}, or raise drive.motor_power.",
            ),
            at_most(
                "fatigue-gear-keyway",
                "The diameter needed at the gear unit's keyway",
                max(needed.values()),
                unit.bore,
                "mm",
                larger,
            ),
            *self.key.checks("gear", self.torque, larger),
        ]


def choose_drives(parameters: RollFormerParameters, first: Station, loads: Loads) -> list[Drive]:
    """The smallest gear motor that passes, and the next, in case the shaft needs a larger seat."""
    given, torque = parameters.drive, loads.greatest_torque
    diameter = first.centre_distance - parameters.sheet.thickness
    fastest_ratio = given.motor_speed * RPM * diameter / 2 / (parameters.line.speed * M_PER_MIN)
    motors = [motor for motor in Motor.all() if given.motor_power in (AUTO, motor.power)]
    if not motors:
        powers = ", ".join(f"{motor.power:g}" for motor in Motor.all())
        raise refuse(
            "drive.motor_power", given.motor_power, f"not a motor size. Choose from {powers}."
        )
    units = [unit for unit in GearUnit.all() if given.gear_unit in (AUTO, unit.name)]

    options = []
    for unit in units:
        ratios = [row for row in GearRatio.all() if row.unit == unit.name]
        ratios = [row for row in ratios if given.gear_ratio in (AUTO, row.ratio)]
        if ratios:
            gearing = ([row for row in ratios if row.ratio <= fastest_ratio] or ratios[:1])[-1]
            power = gear_motors.motor_power(torque, given.motor_speed * RPM / gearing.ratio)
            motor = next((motor for motor in motors if motor.power >= power), motors[-1])
            gear_motor = GearMotor(unit, gearing, motor, given.motor_speed * RPM)
            options.append(Drive(gear_motor, torque, diameter, parameters.line.speed))
    if not options:
        offered = [row for row in GearRatio.all() if given.gear_unit in (AUTO, row.unit)]
        offered.sort(key=lambda row: abs(row.ratio - float(given.gear_ratio)))
        nearest = ", ".join(f"{row.ratio:g} ({row.unit})" for row in offered[:3])
        raise refuse(
            "drive.gear_ratio", given.gear_ratio, f"not on offer. The nearest are {nearest}."
        )
    sound = [drive for drive in options if not failures(drive.checks)]
    return sound[:2] or [smallest_passing(options, lambda drive: drive.checks)]


def choose_sprocket(parameters: RollFormerParameters, loads: Loads, bore: float) -> Sprocket | None:
    """None if no sprocket's hub takes `bore`."""
    sizes = [chain for chain in RollerChain.all() if parameters.chain.size in (AUTO, chain.name)]
    sprockets = [Sprocket(chain, parameters.chain.teeth) for chain in sizes]
    sprockets = [sprocket for sprocket in sprockets if sprocket.largest_bore >= bore]
    return smallest_passing(sprockets, lambda s: chain_strength(s, loads)) if sprockets else None


def chain_strength(sprocket: Sprocket, loads: Loads) -> list[Check]:
    if not loads.chain_torques:
        return []
    safety = sprocket.chain.strength / sprocket.pull(max(loads.chain_torques.values()))
    remedy = f'{LIGHTER_DRIVE}, set drive.motor_position = "middle", or choose a larger chain.size.'
    what = "The hardest-worked chain's safety against breaking"
    return [at_least("chain-strength", what, safety, chains.LEAST_SAFETY, "", remedy)]


@dataclass(frozen=True)
class Chains:
    """The chains' length, and the station spacing.

    They have no tensioners, so the two must agree.
    """

    sprocket: Sprocket
    links: int
    spacing: float
    rises: tuple[float, ...]
    """From one lower shaft to the next, for each chain."""

    @classmethod
    def of(
        cls,
        parameters: RollFormerParameters,
        sprocket: Sprocket,
        rises: tuple[float, ...],
        least_spacing: float,
    ) -> Chains:
        links, spacing, pitch = (
            parameters.chain.links,
            parameters.line.station_spacing,
            sprocket.chain.pitch,
        )
        least_pitches = math.ceil(
            math.hypot(least_spacing + 1, max(map(abs, rises), default=0)) / pitch
        )
        least_links = 2 * least_pitches + sprocket.teeth
        if spacing != AUTO and spacing < least_spacing:
            why = (
                f'the stations would touch. Give {math.ceil(least_spacing)} mm or more, or "auto".'
            )
            raise refuse("line.station_spacing", spacing, why)
        if links == AUTO:
            wanted = HALMOS_SPACING if spacing == AUTO else spacing
            links = max(least_links, 2 * round(sprocket.links_for(wanted) / 2))
        elif links < least_links:
            why = f'the stations would touch. Give {least_links} or more, or "auto".'
            raise refuse("chain.links", links, why)
        return cls(
            sprocket, links, _spacing(sprocket, links, rises) if spacing == AUTO else spacing, rises
        )

    @property
    def checks(self) -> list[Check]:
        if not self.rises:
            return []
        sprocket, pitch = self.sprocket, self.sprocket.chain.pitch
        needs = [sprocket.links_for(math.hypot(self.spacing, rise)) for rise in self.rises]
        tightest, slackest = ((self.links - need) * pitch for need in (max(needs), min(needs)))
        nearest = 2 * round(max(needs) / 2)
        remedy = (
            f"{nearest} links fit a line.station_spacing of "
            f"{figure(_spacing(sprocket, nearest, self.rises), 'mm')}. Set chain.links and "
            'line.station_spacing to those, or to "auto".'
        )
        what = f"The spare length in a chain of {self.links} links"
        if tightest < 0:
            # Some new chains are long enough, but not every one.
            possible = -tightest <= chains.LENGTH_TOLERANCE * self.links * pitch
            return [
                at_least(
                    "chain-length", what, tightest, 0, "mm", remedy, "warn" if possible else "fail"
                )
            ]
        usual, most = (chains.slack_for_sag(self.spacing, sag) for sag in (0.04, 0.08))
        return [
            at_most(
                "chain-length",
                what,
                slackest,
                usual,
                "mm",
                remedy,
                "warn" if slackest <= most else "fail",
            )
        ]


def _spacing(sprocket: Sprocket, links: int, rises: tuple[float, ...]) -> float:
    """The longest, in tenths of a mm, at which the steepest chain still closes."""
    rise = max(map(abs, rises), default=0.0)
    return round_down(math.sqrt(sprocket.centres_for(links) ** 2 - rise**2), 0.1)


def record_drive(record: Record, loads: Loads, drive: Drive, train: Chains) -> None:
    note, motor, sprocket = record.note, drive.gear_motor, train.sprocket
    wanted = drive.line_speed * M_PER_MIN * 2 / drive.roll_diameter / RPM
    note("roll_speed", wanted, "rpm", "v / (π D)", v=drive.line_speed, D=drive.roll_diameter)
    note("gear_motor", motor.designation, "", "the smallest that passes, unless given")
    note(
        "top_line_speed",
        drive.top_speed,
        "m/min",
        "π D n / i",
        D=drive.roll_diameter,
        n=motor.motor_speed / RPM,
        i=motor.gearing.ratio,
    )
    note("modules", len(loads.modules), "", "at most 20 roll pairs and 520 N m each, unless given")
    for number, module in enumerate(loads.modules, 1):
        name, torque = f"module_{number}", module.torque / 1000
        note(f"{name}_stations", len(module.stations), "", "an equal share of the torque")
        rule = "Σ 1.3 T for each roll pair, / 0.98 for each chain on the way"
        note(f"{name}_torque", torque, "N m", rule, T=loads.wave_torque / 1000)
        power = torque * motor.speed / 1000
        note(f"{name}_power", power, "kW", "2 π T n", T=torque, n=motor.speed / RPM)
    shape = {"p": sprocket.chain.pitch, "z": sprocket.teeth}
    note("chain", sprocket.chain.name, "", "the smallest that passes, unless given")
    note("sprocket_pitch_diameter", sprocket.pitch_diameter, "mm", "p / sin(180° / z)", **shape)
    note(
        "chain_links", train.links, "", "2 C / p + z, even, unless given", C=train.spacing, **shape
    )
    rule = "whole chain pitches, less the shafts' rise, unless given"
    note("station_spacing", train.spacing, "mm", rule, links=train.links, **shape)
    record.chosen |= {
        "drive.gear_unit": motor.unit.name,
        "drive.gear_ratio": motor.gearing.ratio,
        "drive.motor_power": motor.motor.power,
        "chain.size": sprocket.chain.name,
        "chain.links": train.links,
        "line.station_spacing": train.spacing,
    }
    record.checks += [*drive.checks, *chain_strength(sprocket, loads), *train.checks]
