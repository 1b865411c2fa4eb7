"""Write aluminium.ifc, aluminium.forces.csv and aluminium.toml: `python -m bridgecheck.samples.aluminium.make`.

A through Pratt truss. X runs along it, Y to the left, and Z = 0 is the axis of the bottom chords.

Loads, with the factors of SP 443.1325800 for the crowd and the wheel:

    metal   27 kN/m³, plus 1.5 % for welds and 8 % for bolts    1.1
    deck    0.45 kPa of planks, coating and railings            1.2
    crowd   4 kPa on the 3 m path, whole or from either end     1.4; 1.2 with the wind
    wheel   10 kN in the middle of each floor beam in turn      1.0
    wind    0.5 kN/m on the bottom chords, 0.3 on the top       1.4
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...checks.aluminium.capacities import DETAILS_FACTOR
from ...common.files import write_atomically
from ..kit import Bar, ForceTable, Frame, Material, Model, Profile, SectionSpec, Solution, Vector

PANELS, PANEL, HEIGHT, PATH = 10, 3.0, 3.0, 3.0
SPAN = PANELS * PANEL
TRUSSES = {"L": 1.7, "R": -1.7}
WIDTH = TRUSSES["L"] - TRUSSES["R"]
DECK_KPA, CROWD_KPA, WHEEL_KN, WIND_KN_M = 0.45, 4.0, 10.0, {0.0: 0.5, HEIGHT: 0.3}
ALONG = (1, 0, 0)

ALLOY = Material("1915Т", "aluminium", E_MPa=70_000, weight_kN_m3=27.0)
STEEL, CONCRETE, RUBBER = Material("Сталь 09Г2С"), Material("Бетон B30", "concrete"), Material("EPDM", "rubber")


def tube(d: float, t: float) -> Profile:
    return Profile(f"Tube {d}x{t}", SectionSpec(shape="tube", d_mm=d, t_mm=t))


def square(b: float, t: float) -> Profile:
    return Profile(f"SHS {b}x{t}", SectionSpec(shape="box", h_mm=b, b_mm=b, tw_mm=t, tf_mm=t))


TOP_CHORD, BOTTOM_CHORD, LIGHT = tube(180, 10), tube(180, 8), tube(130, 6)
DIAGONAL, PORTAL = square(130, 6), square(200, 8)
FLOOR_BEAM = Profile("I 200x110x6x8", SectionSpec(shape="I", h_mm=200, b_mm=110, tw_mm=6, tf_mm=8))
WEAK = {"Top chord L5": tube(150, 8), "Diagonal R5": square(90, 6)}  # too light on purpose


class Member(NamedTuple):
    bar: Bar
    predefined_type: str
    hinged: bool


def _member(name: str, ends: tuple[Vector, Vector], profile: Profile, kind: str, *, hinged: bool = True) -> Member:
    up = ALONG if ends[0][:2] == ends[1][:2] else (0, 0, 1)
    return Member(Bar(name, *ends, WEAK.get(name, profile), ALLOY, up), kind, hinged)


def members() -> Iterator[Member]:
    """The chords are continuous and the two portals rigid; all else is hinged."""
    left, right = TRUSSES.values()
    for n in range(PANELS + 1):
        x, inner = n * PANEL, 0 < n < PANELS
        low, high = (((x, right, z), (x, left, z)) for z in (0, HEIGHT))
        names = ("Floor beam", "Top strut", "Post") if inner else ("End beam", "Portal beam", "Portal post")
        yield _member(f"{names[0]} {n}", low, FLOOR_BEAM if inner else PORTAL, "BEAM", hinged=inner)
        yield _member(f"{names[1]} {n}", high, LIGHT if inner else PORTAL, "STRUT", hinged=inner)
        for side, y in TRUSSES.items():
            ends = (x, y, 0), (x, y, HEIGHT)
            yield _member(f"{names[2]} {side}{n}", ends, LIGHT if inner else PORTAL, "POST", hinged=inner)
    for n in range(1, PANELS + 1):
        x0, x1 = (n - 1) * PANEL, n * PANEL
        outer, inner = (x0, x1) if n <= PANELS // 2 else (x1, x0)
        for level, z, profile in (("Bottom", 0, BOTTOM_CHORD), ("Top", HEIGHT, TOP_CHORD)):
            for side, y in TRUSSES.items():
                yield _member(f"{level} chord {side}{n}", ((x0, y, z), (x1, y, z)), profile, "CHORD", hinged=False)
            yield _member(f"{level} brace {n}", ((outer, right, z), (inner, left, z)), LIGHT, "BRACE")
        for side, y in TRUSSES.items():
            yield _member(f"Diagonal {side}{n}", ((outer, y, HEIGHT), (inner, y, 0)), DIAGONAL, "BRACE")


def bridge_model() -> Model:
    """The isolating pad of one bearing is left out on purpose."""
    model = Model("aluminium", "Aluminium footbridge, 30 m", "TRUSS")
    for bar, kind, _ in members():
        model.member(bar, "IfcBeam" if kind == "BEAM" else "IfcMember", PredefinedType=kind)
    model.block("Deck planks", (0, -PATH / 2, 0.1), (SPAN, PATH / 2, 0.14), ALLOY, PredefinedType="FLOOR")
    for number, x in enumerate((0, SPAN), start=1):
        model.block(
            f"Abutment {number}", (x - 0.5, -2.3, -1.2), (x + 0.5, 2.3, -0.3), CONCRETE, "IfcFooting", "SUBSTRUCTURE"
        )
        for side, y in TRUSSES.items():
            top = -0.1 if (side, number) == ("R", 2) else -0.11
            low, high = (x - 0.15, y - 0.15), (x + 0.15, y + 0.15)
            model.block(f"Bearing {side}{number}", (*low, -0.3), (*high, top), STEEL, "IfcBearing", "SUBSTRUCTURE")
            if top < -0.1:
                model.block(f"Pad {side}{number}", (*low, top), (*high, -0.1), RUBBER, "IfcBearing", "SUBSTRUCTURE")
    return model


def _floor_beams() -> Iterator[tuple[int, Bar, float]]:
    """Each with its number and its share of the deck's length."""
    for n, (bar, _, _) in enumerate(member for member in members() if member.predefined_type == "BEAM"):
        yield n, bar, PANEL if 0 < n < PANELS else PANEL / 2


def solve() -> Solution:
    frame = Frame()
    for bar, _, hinged in members():
        frame.add(bar, hinges=(hinged, hinged))
    left, right = TRUSSES.values()
    for point, held in {(0, right): "x y z", (0, left): "z", (SPAN, right): "y z", (SPAN, left): "z"}.items():
        frame.support((*point, 0), held)
    frame.self_weight("metal", DETAILS_FACTOR)
    for n, bar, length in _floor_beams():
        frame.line_load(f"kPa {n}", bar, (0, 0, -length), (WIDTH - PATH) / 2, (WIDTH + PATH) / 2)
        frame.point_load(f"wheel {n}", bar, WIDTH / 2, (0, 0, -WHEEL_KN))
        for y in TRUSSES.values():
            for z, wind in WIND_KN_M.items():
                frame.node_load("wind", (n * PANEL, y, z), (0, wind * length / 2, 0))
    return frame.solve()


def _loads(metal: float, deck: float, crowd: float = 0, over: range = range(PANELS + 1)) -> dict[str, float]:
    return {"metal": metal} | {f"kPa {n}": deck * DECK_KPA + crowd * CROWD_KPA * (n in over) for n in range(PANELS + 1)}


def combinations() -> dict[str, dict[str, float]]:
    cases = {"Crowd": _loads(1.1, 1.2, 1.4)}
    for n in range(1, PANELS):
        cases[f"Crowd to {n}"] = _loads(1.1, 1.2, 1.4, range(n + 1))
        cases[f"Crowd from {n}"] = _loads(1.1, 1.2, 1.4, range(n, PANELS + 1))
    for name, wind in (("left", 1.4), ("right", -1.4)):
        cases[f"Crowd, wind {name}"] = _loads(1.1, 1.2, 1.2) | {"wind": wind}
        cases[f"Wind {name}"] = _loads(0.9, 0.9) | {"wind": wind}
    return cases | {f"Wheel {n}": _loads(1.1, 1.2) | {f"wheel {n}": 1.0} for n in range(PANELS + 1)}


def force_table(solution: Solution) -> ForceTable:
    """For each member: the full crowd, and the cases that give the extremes of its axial force and its moments."""
    table, cases = ForceTable(), combinations()
    for bar, _, _ in members():
        x = solution.stations(bar, 3)
        forces = np.array([solution.forces(bar, factors, x) for factors in cases.values()])
        N, My, Mz = forces[..., 0], np.abs(forces[..., 4]), np.abs(forces[..., 5])
        for index in sorted({0, *(int(effect.max(axis=1).round(3).argmax()) for effect in (N, -N, My, Mz))}):
            table.add(bar.name, list(cases)[index], x, forces[index])
    return table


def _period(solution: Solution, shape: dict[str, float], axis: int, added_kPa: float) -> float:
    """By Rayleigh's quotient, with the weights lumped at the nodes and the shape of a static load along `axis`."""
    weights: dict[Vector, float] = {}
    for bar, _, _ in members():
        half = bar.profile.section.A * 1e-6 * ALLOY.weight_kN_m3 * DETAILS_FACTOR * bar.length / 2
        for end in (bar.start, bar.end):
            weights[end] = weights.get(end, 0) + half
    for _, bar, length in _floor_beams():
        for end in (bar.start, bar.end):
            weights[end] += (DECK_KPA + added_kPa) * PATH * length / 2
    weight = np.array(list(weights.values()))
    moved = np.array([abs(solution.displacement(node, shape)[axis]) for node in weights])
    wind = np.array([WIND_KN_M[z] * (PANEL if 0 < x < SPAN else PANEL / 2) / 2 for x, _, z in weights])
    return 2 * math.pi * math.sqrt((weight @ moved**2) / (9.81 * (weight if axis == 2 else wind) @ moved))


def project_file(solution: Solution) -> str:
    def sag_mm(factors: dict[str, float]) -> float:
        return max(-1e3 * solution.displacement((SPAN / 2, y, 0), factors)[2] for y in TRUSSES.values())

    vertical = [round(_period(solution, _loads(1, 1, added / CROWD_KPA), 2, added), 2) for added in (0, 0.5)]
    horizontal = [round(_period(solution, {"wind": 1}, 1, added), 2) for added in (0, 0.5)]
    return PROJECT.format(
        live=sag_mm(_loads(0, 0, 1)), dead=sag_mm(_loads(1, 1)), vertical=vertical, horizontal=horizontal
    )


PROJECT = """\
bridge = "foot"
design_temperature_c = -35
gamma_n = 1.0

[[members]]
product = "extrusion"
welding = "mig"
transverse_welds = true   # gussets are welded to every member, unless a later rule says otherwise

[[members]]
select = "Name=/.* chord .*/"
role = "chord"

[[members]]
select = "Name=/Post .*/"
role = "vertical"

[[members]]
select = "Name=/(.* brace|Top strut) .*/"
role = "bracing"

[[members]]
select = "Name=/Portal beam .*/"
role = "support_bracing"

[[members]]
select = "Name=/Portal post .*/"
role = "end_post"
lef_z_m = 4.5             # the portal sways

[[members]]
select = "IfcBeam"
role = "floor_beam"
held_flange = "top"       # by the deck planks
lef_z_m = 0.6
transverse_welds = false

[[members]]
select = "Name=/End beam .*/"
transverse_welds = true

[[members]]
select = "Name=\\"Floor beam 3\\""
transverse_welds = true   # a bracket for a pipe, at mid-span

[[members]]
select = "Name=/Diagonal .*/"
role = "diagonal"
pinned_model = true
transverse_welds = false

[[members.joints]]
name = "Nodes"
kind = "friction"
site = true
diameter_mm = 16
hole_mm = 17
rows = 5
lines = 1
pitch_mm = 60
end_mm = 45
gusset_mm = 10
surface = "blasted"
Rbh_MPa = 755
gamma_h = 1.12

[[members]]
select = "Name=/Bottom chord [LR]3/"

[[members.joints]]
name = "Shop splice"
kind = "butt_weld"
at_m = 1.5
inspected = true

# The values of the span as a whole, from the same frame. Any one member can carry them.
[[members]]
select = "Name=\\"Bottom chord L5\\""
waive = {{ "16" = "Robustness is outside this sample.", "17" = "Fire resistance is outside this sample." }}
walkway = {{ width_m = 3.0, grade_permille = 10, railing_height_m = 1.2, railing_gap_mm = 110 }}

[members.span]
length_m = 30
live_deflection_mm = {live:.1f}
permanent_deflection_mm = {dead:.1f}
camber_mm = 20
vertical_periods_s = {vertical}     # empty, and under 0.5 kPa
horizontal_periods_s = {horizontal}
"""


def make(folder: Path) -> None:
    solution = solve()
    bridge_model().write(folder / "aluminium.ifc")
    force_table(solution).write(folder / "aluminium.forces.csv")
    write_atomically(folder / "aluminium.toml", project_file(solution))


if __name__ == "__main__":
    make(Path(__file__).parent)
