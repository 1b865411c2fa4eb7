"""Writes the composite sample: `python -m bridgecheck.samples.composite.make`.

A simple span of 33 m on two welded girders 5.6 m apart, each in three blocks, under a 240 mm slab cast without props.
The footway lies over girder G1, so G2 takes more of the traffic: its middle block is too light. The studs of its
last block are too far apart.

The steel frame carries its own weight, the wet slab and the wind on the girders (stage 1). The composite girders
carry surfacing, barriers, two lanes of A14 and the crowd (stage 2), shared by the lever rule. Traffic rows are
envelopes of the moment and of the shear, each with its concurrent other force.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...common.files import write_atomically
from ..kit import Bar, ForceTable, Frame, Material, Model, Profile, SectionSpec, Solution

Array = NDArray[np.float64]

SPAN, SPACING, BAYS, DEPTH = 33.0, 5.6, 8, 2.05
SLAB, EDGES, KERBS, FOOTWAY = 0.24, (-4.9, 4.7), (-3.0, 4.1), (-4.8, -3.3)
SIDES = {"G1": -SPACING / 2, "G2": SPACING / 2}
JOINTS = (0.0, 8.25, 24.75, SPAN)
LEVEL = -1.1  # of the bracing, and of all bars in the analysis, below the top of the steel

WET_SLAB_KPA, SURFACING_KPA, BARRIER_KN_M, CROWD_KPA, WIND_KN_M = 25 * SLAB, 2.5, 1.5, 2.0, 3.6
AXLE_KN, AXLES_M, LANE_KN_M, SECOND_LANE = 140.0, 1.5, 14.0, 0.6
AXLE_FACTOR, LANE_FACTOR, FATIGUE_DYNAMIC = 1.5 * 1.4, 1.25, 1 + 0.4 * 2 / 3  # γf·(1 + μ)
TRAFFIC = {"C1": 1.0, "C2": 0.8, "C3": 0.7}  # the combinations of 6.5; temperature is added by the checks

STEEL, CONCRETE = Material("15ХСНД-2 ГОСТ Р 55374"), Material("Бетон B35", "concrete", 34_500, 25)
END_BLOCK = Profile(
    "I 2050 end", SectionSpec(shape="I", h_mm=2050, b_mm=420, tw_mm=16, tf_mm=22, b_bottom_mm=540, tf_bottom_mm=25)
)
MIDDLE_BLOCK = Profile(
    "I 2050 middle", SectionSpec(shape="I", h_mm=2050, b_mm=480, tw_mm=16, tf_mm=25, b_bottom_mm=540, tf_bottom_mm=30)
)
CROSS_BEAM = Profile("I 600", SectionSpec(shape="I", h_mm=600, b_mm=260, tw_mm=12, tf_mm=14))
DIAGONAL = Profile("H 220", SectionSpec(shape="I", h_mm=220, b_mm=240, tw_mm=10, tf_mm=12))

PROJECT = """\
bridge = "road"
design_temperature_c = -35
gamma_n = 1.0

[note]
object = "Road bridge (sample)"
structure = "Composite span, 33 m"
code = "0002"
description = "Two welded girders, each of three blocks, act with a cast slab through studs."
model = "In stage 1 the steel is a space frame. In stage 2 each girder is a simple beam, loaded by the lever rule."
loads = "Permanent loads, A14 with a crowd, and wind. M, Q+ and Q- place the traffic for moment and for shear."

[note.cases]
"G" = "Permanent loads"
"C1 *" = "Permanent loads, A14 and the crowd"
"C2 *" = "Permanent loads, 0.8 × (A14 and the crowd), 0.7 × temperature"
"C3 *" = "Permanent loads, 0.7 × (A14 and the crowd), 0.8 × temperature"
"F *" = "Characteristic permanent loads and one lane of A14"
"Casting *" = "The steel, the wet concrete and wind"
"W*" = "The steel, the slab and wind"

# The slab's thickness and overhangs and the girders' spacing are read from the model.
[[members]]
select = "Name=/G.*/"
role = "girder"
lef_lt_m = 4.125
fatigue_beta = 1.8
influence_length_m = 33
stiffeners = { spacing_m = 2.0625, width_mm = 150, thickness_mm = 12, sides = 2 }
waive = { "composite.slab_fatigue" = "Covered by the design of the slab and its studs" }

[members.slab]
span_m = 33
Eb_MPa = 34500
Rb_MPa = 17.5
rebar_area_mm2 = 12000
Er_MPa = 200000
Rr_MPa = 350
creep_cn_per_MPa = 6.7e-5
permanent_case = "G"
temperature_cases = { "C2 M" = 0.7, "C2 Q+" = 0.7, "C2 Q-" = 0.7, "C3 M" = 0.8, "C3 Q+" = 0.8, "C3 Q-" = 0.8 }

[members.connectors]
pitch_mm = 200
studs = { count = 4, d_mm = 22, length_mm = 170, Ry_MPa = 300 }
uplift_resistance_kN = 240

[[members]]
select = "Name=/G.-1/"
slab = { ends = "start" }
bearing_posts = [{ at = "start", width_mm = 200, thickness_mm = 25 }]

[[members]]
select = "Name=/G.-2/"
slab = { ends = "none" }
connectors = { pitch_mm = 300 }

[[members]]
select = "Name=/G.-3/"
slab = { ends = "end" }
bearing_posts = [{ at = "end", width_mm = 200, thickness_mm = 25 }]

[[members]]
select = "Name=G2-3"
connectors = { pitch_mm = 320 }

[[members]]
select = "Name=/CB.*/"
role = "cross_bracing"
fatigue_beta = 1.8
influence_length_m = 33

[[members]]
select = "Name=/D.*/"
role = "bracing"
fatigue_beta = 1.8
influence_length_m = 33
"""


def blocks(girder: str) -> list[Bar]:
    y, profiles = SIDES[girder], (END_BLOCK, MIDDLE_BLOCK, END_BLOCK)
    return [
        Bar(f"{girder}-{number}", (start, y, LEVEL), (end, y, LEVEL), profile, STEEL)
        for number, ((start, end), profile) in enumerate(zip(pairwise(JOINTS), profiles, strict=True), 1)
    ]


def bracing() -> tuple[list[Bar], list[Bar]]:
    x, (left, right) = np.linspace(0, SPAN, BAYS + 1).tolist(), SIDES.values()
    beams = [Bar(f"CB{i + 1}", (at, left, LEVEL), (at, right, LEVEL), CROSS_BEAM, STEEL) for i, at in enumerate(x)]
    diagonals = [
        Bar(f"D{i + 1}", (start, left * (-1) ** i, LEVEL), (end, right * (-1) ** i, LEVEL), DIAGONAL, STEEL)
        for i, (start, end) in enumerate(pairwise(x))
    ]
    return beams, diagonals


def lever(girder: str, y: float) -> float:
    """The girder's share of a load at `y` across the deck."""
    return 0.5 + y / (2 * SIDES[girder])


def strip(girder: str, kPa: float, edges: tuple[float, float]) -> float:
    return kPa * (edges[1] - edges[0]) * lever(girder, sum(edges) / 2)


def steel_frame() -> Solution:
    frame = Frame(bar for girder in SIDES for bar in blocks(girder))
    beams, diagonals = bracing()
    for bar in beams:
        frame.add(bar)
    for bar in diagonals:
        frame.add(bar, hinges=(True, True))
    frame.self_weight("steel", 1.05)
    for girder, y in SIDES.items():
        frame.support((0, y, LEVEL), "x y z" if y < 0 else "z")
        frame.support((SPAN, y, LEVEL), "y z" if y < 0 else "z")
        for bar in blocks(girder):
            frame.line_load("slab", bar, (0, 0, -strip(girder, WET_SLAB_KPA, EDGES)))
    for bar in blocks("G1"):
        frame.line_load("wind", bar, (0, WIND_KN_M, 0))
    return frame.solve()


def spread(x: Array, per_m: float, start: Array | float = 0.0, end: Array | float = SPAN) -> Array:
    """The forces at `x` in a simple span under a uniform load from `start` to `end`."""
    reaction = per_m * (end - start) * (1 - (start + end) / (2 * SPAN))
    passed = np.clip(x, start, end) - start
    return _forces(reaction - per_m * passed, reaction * x - per_m * passed * (x - start - passed / 2))


def tandem(x: Array, axle: float, toward: Array | int) -> Array:
    """One axle stands just beside the section and the other further that way, if it is still on the span."""
    total = np.zeros((len(x), 6))
    for at in (x + toward * 1e-9, x + toward * AXLES_M):
        reaction = np.where((at >= 0) & (at <= SPAN), axle, 0) * (1 - at / SPAN)
        passed = np.where((at < x) & (at >= 0), axle, 0)
        total += _forces(reaction - passed, reaction * x - passed * (x - at))
    return total


def _forces(Q: Array, M: Array) -> Array:
    forces = np.zeros((len(Q), 6))
    forces[:, 2], forces[:, 4] = Q, M
    return forces


@dataclass(frozen=True)
class Traffic:
    axle: float
    per_m: float

    def envelopes(self, x: Array) -> dict[str, Array]:
        return {
            "M": tandem(x, self.axle, np.where(x < SPAN / 2, 1, -1)) + spread(x, self.per_m),
            "Q+": tandem(x, self.axle, 1) + spread(x, self.per_m, start=x),
            "Q-": tandem(x, self.axle, -1) + spread(x, self.per_m, end=x),
        }


def girder_rows(table: ForceTable, girder: str, solution: Solution) -> None:
    kerb, inward = (KERBS[0], 1) if SIDES[girder] < 0 else (KERBS[1], -1)
    first, second = (lever(girder, kerb + inward * offset) for offset in (1.5, 4.5))
    crowd = 1.2 * max(strip(girder, CROWD_KPA, FOOTWAY), 0)
    design = Traffic(AXLE_FACTOR * AXLE_KN * (first + second), LANE_FACTOR * LANE_KN_M * (first + SECOND_LANE * second))
    design = replace(design, per_m=design.per_m + crowd)
    repeated = Traffic(FATIGUE_DYNAMIC * AXLE_KN * first, LANE_KN_M * first)
    surfacing, barriers = strip(girder, SURFACING_KPA, KERBS), BARRIER_KN_M * sum(lever(girder, y) for y in KERBS)
    for bar in blocks(girder):
        along = np.linspace(0, bar.length, round(bar.length / SPAN * 2 * BAYS) + 1)
        x = along + bar.start[0]
        states = {
            "strength": (1.1, 1.5 * surfacing + 1.1 * barriers, design, TRAFFIC),
            "fatigue": (1.0, surfacing + barriers, repeated, {"F": 1.0}),
        }
        for state, (factor, permanent, traffic, combinations) in states.items():
            stage1 = solution.forces(bar, {"steel": factor, "slab": factor}, along)
            cases = {"G": np.zeros(6)} | {
                f"{name} {kind}": share * forces
                for name, share in combinations.items()
                for kind, forces in traffic.envelopes(x).items()
            }
            for case, live in cases.items():
                table.add(bar.name, case, along, stage1, limit_state=state, stage=1)
                table.add(bar.name, case, along, spread(x, permanent) + live, limit_state=state, stage=2)
        for case, wind in (("Casting W+", 1.4), ("Casting W-", -1.4)):
            casting = solution.forces(bar, {"steel": 1.1, "slab": 1.1, "wind": wind}, along)
            table.add(bar.name, case, along, casting, limit_state="erection")


def bracing_rows(table: ForceTable, bar: Bar, solution: Solution) -> None:
    x = solution.stations(bar)
    for state, weight, wind in (("strength", 1.1, 1.4), ("fatigue", 1.0, 0.5)):
        for case, sign in (("W+", 1), ("W-", -1)):
            forces = solution.forces(bar, {"steel": weight, "slab": weight, "wind": sign * wind}, x)
            table.add(bar.name, case, x, forces, limit_state=state)


def build_model() -> Model:
    model = Model("composite", "Two-girder composite bridge")
    for girder, y in SIDES.items():
        for bar in blocks(girder):
            z = -bar.profile.section.z_max / 1000
            model.member(replace(bar, start=(bar.start[0], y, z), end=(bar.end[0], y, z)), "IfcBeam")
    beams, diagonals = bracing()
    for bar in beams:
        model.member(bar, "IfcBeam")
    for bar in diagonals:
        model.member(bar, PredefinedType="BRACE")
    model.block("Deck slab", (0, EDGES[0], 0), (SPAN, EDGES[1], SLAB), CONCRETE)
    for name, x in (("Abutment 1", 0), ("Abutment 2", SPAN)):
        model.block(name, (x - 0.7, -4, -DEPTH - 1.5), (x + 0.7, 4, -DEPTH), CONCRETE, "IfcFooting", "ABUTMENT")
    return model


def make(folder: Path) -> None:
    table, solution = ForceTable(decimals=1), steel_frame()
    for girder in SIDES:
        girder_rows(table, girder, solution)
    for bar in (bar for bars in bracing() for bar in bars):
        bracing_rows(table, bar, solution)
    table.write(folder / "composite.forces.csv")
    build_model().write(folder / "composite.ifc")
    write_atomically(folder / "composite.toml", PROJECT)


if __name__ == "__main__":
    make(Path(__file__).parent)
