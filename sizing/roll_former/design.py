"""From parameters to a sized roll former: chooses what is "auto" and records the work."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from formwright.params.catalogue import CartridgeBearing
from formwright.params.errors import InputError, refuse
from formwright.params.roll_former import RollFormerParameters
from formwright.params.schema import AUTO
from formwright.sizing.record import Record, at_least, at_most, smallest_passing
from formwright.sizing.roll_former import drive, flower, loads, stand
from formwright.sizing.roll_former.drive import Chains
from formwright.sizing.roll_former.flower import Flower
from formwright.sizing.roll_former.mechanism import Mechanism
from formwright.sizing.roll_former.shafts import SEAT_STEP, Shafts, least_span
from formwright.sizing.rounding import round_up

TRIAL_PITCH_DIAMETER = 140.0
LARGEST_PITCH_DIAMETER = 800.0
STRIP_CLEARANCE = 3.0
EDGE_CLEARANCE = 10.0
ROLL_WALL = 8.0
SHORTEST_LEG = 100.0
SPEED_GROWTH = 5.0
"""In %, over the whole line, beyond which the rolls scuff a coated sheet: an estimate."""


@dataclass(frozen=True)
class RollFormer:
    flower: Flower
    mechanism: Mechanism
    chains: Chains


def size(parameters: RollFormerParameters) -> tuple[RollFormer, Record]:
    wave_plan = Flower.of(parameters)
    given = parameters.rolls.pitch_diameter
    mechanism = _strongest_needed(
        parameters, wave_plan, TRIAL_PITCH_DIAMETER if given == AUTO else given
    )
    roomy = _with_room(parameters, wave_plan, mechanism)
    advice = roomy.stations[0].centre_distance
    if given == AUTO:
        mechanism = roomy
    if _roll_wall(mechanism) < 1:
        # The shaft that the loads ask for will not go into these rolls, so show the best that does.
        options = _options(parameters, wave_plan, mechanism.stations[0].centre_distance)
        fitting = [option for option in options if _roll_wall(option) >= 1]
        if not fitting:
            why = f'the bore would break out of the rolls. Give {advice:g} mm or more, or "auto".'
            raise refuse("rolls.pitch_diameter", given, why)
        mechanism = fitting[-1]
    _require_legs(mechanism)

    stations, sprocket = mechanism.stations, mechanism.shafts.sprocket
    rises = tuple(
        stations[i + 1].lower_axis - stations[i].lower_axis for i in mechanism.loads.chain_torques
    )
    lengths = mechanism.stand.foot_length, 2 * mechanism.stand.underhang, mechanism.floor_plate
    chains = Chains.of(parameters, sprocket, rises, least_spacing=max(lengths) + 40)

    record = Record()
    flower.record_flower(record, parameters, wave_plan, stations)
    loads.record_loads(record, parameters, wave_plan, mechanism.loads)
    _record_shafts(record, mechanism)
    _record_room(record, mechanism, advice)
    drive.record_drive(record, mechanism.loads, mechanism.drive, chains)
    return RollFormer(wave_plan, mechanism, chains), record


def _options(
    parameters: RollFormerParameters, plan: Flower, diameter: float
) -> Iterator[Mechanism]:
    """Every shaft and bearing that the pinned parameters allow, smallest first."""
    rolls, given = parameters.rolls, parameters.shafts
    spacing = None if rolls.spacing == AUTO else rolls.spacing
    stations = plan.stations(diameter, rolls.diameter_step, spacing)
    duty = loads.Loads.of(parameters, plan, stations)
    drives = drive.choose_drives(parameters, stations[0], duty)
    obstacles: dict[int, InputError] = {}  # by how far the option got
    found = False
    for motor, bearing in product(drives, CartridgeBearing.all()):
        unit = motor.gear_motor.unit
        body = bearing.bore + 10 if given.diameter == AUTO else given.diameter
        if given.bearing not in (AUTO, bearing.name) or not 5 <= body - bearing.bore <= 25:
            continue
        seat, shortest = bearing.bore - SEAT_STEP, round_up(least_span(bearing, stations))
        sprocket = drive.choose_sprocket(parameters, duty, seat)
        if seat < unit.bore + 5:
            key = "shafts.bearing" if given.bearing != AUTO else "shafts.diameter"
            why = f"too small to step down to the {unit.name}'s Ø{unit.bore:g} bore. The journal"
            why += f' must be Ø{unit.bore + 5 + SEAT_STEP:g} or more. Go larger, or give "auto".'
            obstacles.setdefault(1, refuse(key, getattr(given, key.partition(".")[2]), why))
        elif sprocket is None:
            why = f"with chain.teeth = {parameters.chain.teeth}, the sprocket's hub cannot take the"
            why += f" Ø{seat:g} seat. Give a larger chain or more teeth."
            obstacles.setdefault(2, refuse("chain.size", parameters.chain.size, why))
        elif given.span != AUTO and given.span < shortest:
            why = f'the rolls do not fit. Give {shortest:g} mm or more, or "auto".'
            obstacles.setdefault(3, refuse("shafts.span", given.span, why))
        else:
            for_strip = plan.blank_width + 2 * (EDGE_CLEARANCE + stand.LIP) + bearing.width
            span = round_up(max(shortest, for_strip), 10) if given.span == AUTO else given.span
            shafts = Shafts(body, bearing, span, sprocket, motor.gear_motor)
            found = True
            yield Mechanism(parameters, stations, duty, motor, shafts)
    if not found:
        raise obstacles[max(obstacles)] if obstacles else _no_shoulder(parameters)


def _no_shoulder(parameters: RollFormerParameters) -> InputError:
    why = f"the bore of shafts.bearing = {parameters.shafts.bearing!r} must be 5 to 25 mm less, to "
    return refuse(
        "shafts.diameter", parameters.shafts.diameter, why + 'leave a shoulder. Give "auto".'
    )


def _strongest_needed(parameters: RollFormerParameters, plan: Flower, diameter: float) -> Mechanism:
    return smallest_passing(_options(parameters, plan, diameter), lambda option: option.checks)


def _with_room(parameters: RollFormerParameters, plan: Flower, mechanism: Mechanism) -> Mechanism:
    """The same line with rolls just large enough. Larger rolls take more torque, so it repeats."""
    while True:
        diameter = mechanism.stations[0].centre_distance
        shortfall = 2 * max(least - found for _, _, found, least in _rooms(mechanism))
        if shortfall <= 0 or diameter >= LARGEST_PITCH_DIAMETER:
            return mechanism
        larger = min(round_up(diameter + shortfall, 5), LARGEST_PITCH_DIAMETER)
        try:
            mechanism = _strongest_needed(parameters, plan, max(larger, diameter + 1))
        except InputError:  # the pinned parts do not suit larger rolls; the checks will say so
            return mechanism


def _roll_wall(mechanism: Mechanism) -> float:
    root = min(station.centre_distance - station.wave.height for station in mechanism.stations)
    return (root - mechanism.parameters.sheet.thickness) / 2 - mechanism.shafts.keyway_corner


def _rooms(mechanism: Mechanism) -> list[tuple[str, str, float, float]]:
    """What grows with the rolls' radius: id, description, size and least size."""
    shafts, parameters = mechanism.shafts, mechanism.parameters
    wall = (mechanism.stand.room - stand.BLOCK_GAP - shafts.bearing.outside) / 2
    gaps = []
    for station, down in zip(mechanism.stations, mechanism.screw_downs, strict=True):
        upper = station.lower_axis + station.centre_distance - mechanism.closing - down
        crest = parameters.profile.height if station.group > 1 else 0.0
        gaps += [
            min(upper, -station.lower_axis) - shafts.retainer_diameter / 2,
            upper - crest - shafts.spacer_diameter / 2,
        ]
    strip_gap = min(gaps) - parameters.sheet.thickness / 2
    return [
        (
            "bearing-room",
            f"The wall left round each {shafts.bearing.name}",
            wall,
            stand.THINNEST_WALL,
        ),
        ("roll-wall", "The thinnest wall over a roll's keyway", _roll_wall(mechanism), ROLL_WALL),
        ("strip-room", "The strip's gap to the spacers and retainers", strip_gap, STRIP_CLEARANCE),
    ]


def _require_legs(mechanism: Mechanism) -> None:
    lack = SHORTEST_LEG - (mechanism.rail_level - mechanism.channel.height / 2)
    if lack > 0:
        height = mechanism.parameters.line.pass_height
        why = f"there is no room for the base. Give {round_up(height + lack, 10):g} mm or more."
        raise refuse("line.pass_height", height, why)


def _record_room(record: Record, mechanism: Mechanism, advice: float) -> None:
    first, last = (mechanism.stations[i].centre_distance for i in (0, -1))
    sheet = mechanism.parameters.sheet
    remedy = f'Raise rolls.pitch_diameter to {advice:g} mm, or set it to "auto".'
    if advice <= first:
        remedy = 'Raise rolls.pitch_diameter, with the shafts, chain and gear unit on "auto".'
    growth = 100 * (last - first) / (first - sheet.thickness)
    edge = mechanism.stand_plane - mechanism.stand.thickness / 2 - sheet.blank_width / 2
    record.note("pitch_diameter", first, "mm", "centre distance at the first station")
    record.note(
        "speed_growth", growth, "%", "(D₂ − D₁) / (D₁ − t)", D1=first, D2=last, t=sheet.thickness
    )
    record.chosen["rolls.pitch_diameter"] = first
    record.checks += [at_least(*room, "mm", remedy) for room in _rooms(mechanism)]
    record.checks += [
        at_least(
            "edge-room",
            "The gap between the strip's edge and the stands",
            round(edge, 6),
            EDGE_CLEARANCE,
            "mm",
            'Raise shafts.span, or set it to "auto".',
        ),
        at_most(
            "speed-growth",
            "The last roll's gain in surface speed over the first",
            growth,
            SPEED_GROWTH,
            "%",
            "The rolls slip on the strip by that much. Lower rolls.diameter_step if it marks.",
            "warn",
        ),
    ]


def _record_shafts(record: Record, mechanism: Mechanism) -> None:
    shafts, note, force = mechanism.shafts, record.note, mechanism.loads.wave_force
    note("shaft_diameter", shafts.body, "mm", "the smallest that passes, unless given")
    note("journal_diameter", shafts.journal, "mm", "the bearing's bore")
    note("sprocket_seat_diameter", shafts.seat, "mm", "journal − 5", journal=shafts.journal)
    note("gear_seat_diameter", shafts.gear_motor.unit.bore, "mm", "the gear unit's bore")
    note("bearing_span", shafts.span, "mm", "room for the strip and the rolls, unless given")
    for name, stressed in mechanism.notches.items():
        allowables = dict(stressed.notch.allowables)
        for method, diameter in stressed.needed.items():
            note(
                f"{name}_by_{method}".replace("-", "_").replace("ä", "ae").lower(),
                diameter,
                "mm",
                f"∛(32 √(M² + 0.77² T²) / π σ), at station {stressed.station.label}",
                M=stressed.moment / 1000,
                T=stressed.torque / 1000,
                σ=allowables[method],
            )
    opening = max(mechanism.screw_downs)
    rule = "beam on two supports, at the rolls"
    note("shaft_deflection", opening / 2, "mm", rule, F=force, L=shafts.span, d=shafts.body)
    note("bearing", shafts.bearing.name, "", "the smallest that passes, unless given")
    note("bearing_load", mechanism.bearing_load, "N", "resultant of rolls, chains and gear motor")
    record.chosen |= {
        "shafts.diameter": shafts.body,
        "shafts.span": shafts.span,
        "shafts.bearing": shafts.bearing.name,
    }
    record.checks += [
        *mechanism.checks,
        at_most(
            "nip-opening",
            "The nip's opening under load, beside the sheet's thickness,",
            opening,
            mechanism.parameters.sheet.thickness,
            "mm",
            "Apply the set-up table's screw-down with the strip in the rolls, or raise "
            "shafts.diameter.",
            "warn",
        ),
    ]
