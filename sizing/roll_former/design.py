"""From parameters to a sized roll former, with the record of the work."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from formwright.geometry.contour import Points
from formwright.params.roll_former import RollFormerParameters
from formwright.sizing.record import Record, at_least, at_most
from formwright.sizing.roll_former import drive, flower, loads
from formwright.sizing.roll_former.chain_drive import Chains, record_chains
from formwright.sizing.roll_former.flower import Flower
from formwright.sizing.roll_former.mechanism import Mechanism
from formwright.sizing.roll_former.selection import EDGE_CLEARANCE, choose_mechanism, rooms

SPEED_GROWTH = 5.0
"""In %, over the whole line, beyond which the rolls scuff a coated sheet: an estimate."""


@dataclass(frozen=True)
class RollFormer:
    flower: Flower
    mechanism: Mechanism
    chains: Chains

    @cached_property
    def sections(self) -> tuple[Points, ...]:
        """The strip's mid-surface at each station, as (x, height above the pass line)."""
        return tuple(self.flower.section_at(s.group, s.wave) for s in self.mechanism.stations)


def size(parameters: RollFormerParameters) -> tuple[RollFormer, Record]:
    plan = Flower.of(parameters)
    mechanism, advice = choose_mechanism(parameters, plan)
    stations, sprocket = mechanism.stations, mechanism.shafts.sprocket
    rises = tuple(
        stations[i + 1].lower_axis - stations[i].lower_axis for i in mechanism.loads.chain_torques
    )
    lengths = mechanism.stand.foot_length, 2 * mechanism.stand.underhang, mechanism.floor_plate
    chains = Chains.of(parameters, sprocket, rises, least_spacing=max(lengths) + 40)

    record = Record()
    flower.record_flower(record, parameters, plan, stations)
    loads.record_loads(record, parameters, plan, mechanism.loads)
    _record_shafts(record, mechanism)
    _record_room(record, mechanism, advice)
    drive.record_drive(record, mechanism.loads, mechanism.drive)
    record_chains(record, mechanism.loads, chains)
    return RollFormer(plan, mechanism, chains), record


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
    record.checks += [at_least(*room, "mm", remedy) for room in rooms(mechanism)]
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
