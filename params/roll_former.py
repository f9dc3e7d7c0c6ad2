"""Inputs of the corrugated-sheet roll former.

The defaults follow Ceccarelli and Vidal, "Conformadora de chapa Roll Forming" (UTN Rosario, 2011).
"""

from __future__ import annotations

import math
from typing import Annotated

from formwright.geometry.wave import SineWave
from formwright.params.catalogue import CartridgeBearing, Channel, GearUnit, RollerChain
from formwright.params.errors import refuse
from formwright.params.project import Parameters
from formwright.params.schema import AUTO, Auto, Choice, Number, Rows, Section

MOST_PASSES = 45
STEEPEST_FLANK = math.radians(70)
SHALLOWEST_FLANK = math.radians(2)
THINNEST_BY_DEFAULT = 0.4

_Pitch = Annotated[float, Number("Crest to crest", "mm", 15, 400)]


class Profile(Section):
    shape: Annotated[str, Choice("Form of the wave", ("sine",))] = "sine"
    pitch: _Pitch = 76.0
    height: Annotated[float, Number("Crest to trough, on the mid-surface", "mm", 1, 150)] = 18.0


class Sheet(Section):
    thickness: Annotated[
        float, Number("The sheet that the rolls are cut for", "mm", 0.1, 6, gauges=True)
    ] = 1.25
    min_thickness: Annotated[
        float | Auto,
        Number(
            "The thinnest sheet run on the same rolls (auto: 0.4, or the thickness if less)",
            "mm",
            0.1,
            6,
            auto=True,
            gauges=True,
        ),
    ] = AUTO
    blank_width: Annotated[float, Number("Width of the flat strip", "mm", 50, 3000)] = 1220.0
    yield_strength: Annotated[float, Number("Yield strength", "MPa", 20, 1500)] = 340.290755
    tensile_strength: Annotated[float, Number("Tensile strength", "MPa", 40, 2000)] = 419.72462

    @property
    def thinnest(self) -> float:
        if self.min_thickness == AUTO:
            return min(THINNEST_BY_DEFAULT, self.thickness)
        return self.min_thickness


class Pass(Section):
    height: Annotated[float, Number("Crest to trough", "mm", 0.1, 150)]
    pitch: _Pitch


class Rolls(Section):
    passes_per_wave: Annotated[
        int | Auto,
        Number("Stations that form one wave (auto: by Halmos)", "", 1, MOST_PASSES, True, step=1),
    ] = 4
    pitch_diameter: Annotated[
        float | Auto,
        Number(
            "Centre distance at the first station (auto: the least from 140 up that fits)",
            "mm",
            60,
            800,
            auto=True,
        ),
    ] = 140.0
    diameter_step: Annotated[
        float, Number("Growth per station, which keeps the strip taut", "mm", 0, 5)
    ] = 0.5
    passes: Annotated[
        tuple[Pass, ...],
        Rows("Your own wave for each pass (empty: computed)", "height, pitch", MOST_PASSES),
    ] = ()
    spacing: Annotated[
        float | Auto,
        Number(
            "Sideways step of the rolls from group to group (auto: just clear of the formed waves)",
            "mm",
            15,
            600,
            auto=True,
        ),
    ] = AUTO


class Line(Section):
    speed: Annotated[float, Number("Strip speed at the first station", "m/min", 1, 200)] = 15.0
    station_spacing: Annotated[
        float | Auto,
        Number("Station to station (auto: whole chain links, near 610)", "mm", 250, 2000, True),
    ] = AUTO
    pass_height: Annotated[float, Number("Floor to the wave's troughs", "mm", 500, 2000)] = 900.0
    life: Annotated[float, Number("Rating life of the bearings", "h", 100, 200_000)] = 28_800.0


class Loads(Section):
    torque_per_wave: Annotated[
        float | Auto,
        Number("Torque to form one wave in one pass (auto: from trials)", "N m", 0.1, 2000, True),
    ] = AUTO
    force_per_wave: Annotated[
        float | Auto,
        Number("Force that parts one roll pair (auto: from trials)", "N", 10, 200_000, True),
    ] = AUTO


class Shafts(Section):
    diameter: Annotated[float | Auto, Number("Under the rolls", "mm", 45, 125, True, step=1)] = AUTO
    span: Annotated[float | Auto, Number("Between bearing centres", "mm", 150, 4000, True)] = AUTO
    bearing: Annotated[str, Choice("Cartridge unit", (AUTO, *CartridgeBearing.names()))] = AUTO
    lift: Annotated[float, Number("How far the upper shafts can be raised", "mm", 1, 100)] = 10.0


class Drive(Section):
    modules: Annotated[
        int | Auto, Number("Runs of stations, each with a gear motor", "", 1, 200, True, step=1)
    ] = AUTO
    motor_position: Annotated[
        str, Choice("The station of its module that a gear motor turns", ("middle", "first"))
    ] = "middle"
    gear_unit: Annotated[str, Choice("Gear unit", (AUTO, *GearUnit.names()))] = AUTO
    gear_ratio: Annotated[
        float | Auto, Number("One of the gear unit's ratios", "", 5, 200, True)
    ] = AUTO
    motor_power: Annotated[float | Auto, Number("Of each motor", "kW", 0.25, 22, True)] = AUTO
    motor_speed: Annotated[float, Number("At mains frequency", "rpm", 700, 1800)] = 1410.0


class Chain(Section):
    size: Annotated[str, Choice("Roller chain", (AUTO, *RollerChain.names()))] = AUTO
    teeth: Annotated[int, Number("Of each sprocket", "", 14, 40, step=2)] = 18
    links: Annotated[int | Auto, Number("Of each chain", "", 20, 400, True, step=2)] = AUTO


class Base(Section):
    section: Annotated[str, Choice("Channel of the base frames", Channel.names())] = "UPN200"


class RollFormerParameters(Parameters):
    machine = "roll-former"

    profile: Profile = Profile()
    sheet: Sheet = Sheet()
    rolls: Rolls = Rolls()
    line: Line = Line()
    loads: Loads = Loads()
    shafts: Shafts = Shafts()
    drive: Drive = Drive()
    chain: Chain = Chain()
    base: Base = Base()

    def verify(self) -> None:
        sheet, rolls = self.sheet, self.rolls
        if sheet.thinnest > sheet.thickness:
            why = f"thicker than sheet.thickness. Give {sheet.thickness:g} mm or less."
            raise refuse("sheet.min_thickness", sheet.min_thickness, why)
        if sheet.yield_strength > sheet.tensile_strength:
            why = f"above sheet.tensile_strength ({sheet.tensile_strength:g} MPa). Set both."
            raise refuse("sheet.yield_strength", sheet.yield_strength, why)
        if rolls.passes and rolls.passes_per_wave not in (AUTO, len(rolls.passes)):
            why = f"rolls.passes lists {len(rolls.passes)} passes. Make the two agree."
            raise refuse("rolls.passes_per_wave", rolls.passes_per_wave, why)
        self._verify_wave("profile", self.profile, SHALLOWEST_FLANK)
        for number, wave in enumerate(rolls.passes, 1):
            self._verify_wave(f"rolls.passes[{number}]", wave, 0.0)

    def _verify_wave(self, key: str, given: Profile | Pass, shallowest: float) -> None:
        wave, thickness = SineWave(given.pitch, given.height), self.sheet.thickness
        if thickness / 2 >= wave.crest_radius:
            raise refuse(
                f"{key}.height",
                wave.height,
                f"at {key}.pitch = {wave.pitch:g} the crest's radius is {wave.crest_radius:.3g} "
                f"mm, too tight for sheet.thickness = {thickness:g}. Make the wave lower than "
                f"{wave.height * wave.crest_radius * 2 / thickness:.3g} mm, the pitch wider, or "
                f"the sheet thinner than {2 * wave.crest_radius:.3g} mm.",
            )
        if not shallowest <= wave.slope <= STEEPEST_FLANK:
            low, high = (wave.pitch * math.tan(a) / math.pi for a in (shallowest, STEEPEST_FLANK))
            raise refuse(
                f"{key}.height",
                wave.height,
                f"at {key}.pitch = {wave.pitch:g} the flank is {math.degrees(wave.slope):.1f}° "
                f"steep, outside {math.degrees(shallowest):g}° to "
                f"{math.degrees(STEEPEST_FLANK):g}°. Give {low:.3g} to {high:.3g} mm.",
            )
