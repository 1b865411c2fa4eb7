"""Г.7 and Г.9 for the cross-beams of a deck: shear, buckling of the web, and the cantilevers."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...core import Check, Group, Outcome, Term, Text, given, maximum, sqrt, step
from .. import STEEL
from ..factors import factor_m, gamma_n
from ..materials import E, strengths
from ..members.inputs import BarInputs
from ..members.local import plate_factor, reduced_critical_stress
from ..plate_girders import critical
from ..plate_girders.inputs import Deck
from .ribs import Ribbed
from .strength import CROSS_BEAM, usable_plates
from .wheels import SEPARATE_BEAMS, axles_on_a_beam

SHEAR = STEEL.rule(
    "deck_cross_beam_shear", "Г.7", "9.23", "Shear in a deck cross-beam", "Сдвиг в поперечной балке плиты"
)
BUCKLING = STEEL.rule(
    "deck_cross_beam_buckling", "Г.9", "", "Buckling in a deck cross-beam", "Местная устойчивость поперечной балки"
)
CANTILEVER = Text("cantilever", "консоль")
ENDLESS = 100  # the length of the web, in depths


def cross_beams(group: Group[BarInputs]) -> Iterator[Outcome]:
    plate = next((plate for plate in usable_plates(group) if isinstance(plate.stated, Deck)), None)
    if plate is None or not isinstance(deck := plate.stated, Deck) or not (deck.wheels or deck.uniform_kPa):
        return
    beam, each, notes = plate.cross_beam, group.each, (SEPARATE_BEAMS,)
    steel, m = strengths(group, beam.t_max), factor_m(group, axial=False)
    shear, hogging = _forces(plate, deck)
    t, h = given("t_w", beam.tw, "mm", plate.source), given("h_w", beam.hw, "mm", plate.source)
    left = given("h_n", max(beam.hw - plate.ribs.height_mm, 0.0), "mm", plate.source)  # below the slots of the ribs
    yield Check(SHEAR, each, step("τ", shear / (t * maximum(left, h / 2)), "MPa"), steel.Rs * m, notes=notes)
    panel = critical.Panel(ENDLESS * h, h, t)
    tau_cr = critical.shear_critical(critical.shear_elastic(panel, chi=critical.HINGED), steel=steel, m=m)
    yield Check(BUCKLING, each, step("τ_m", shear / (t * h), "MPa"), tau_cr, notes=notes)
    if float(hogging) <= 0:
        return
    sigma = step("σ_yp", hogging / given("W_s", beam.Wy, "mm³"), "MPa")
    yield Check(CROSS_BEAM, each, sigma, steel.Ry * m, part=CANTILEVER, notes=notes)
    root = sqrt(reduced_critical_stress(steel, step("σ_x,cr", sigma / m, "MPa")) / E)
    for wall in (wall for wall in beam.plates if wall.name != "top_flange"):
        xi = given("ξ", 1.0 if wall.name == "web" and wall.held_edges == 2 else 0.0)
        allowed = 0.951 * plate_factor(held_edges=wall.held_edges, theta=math.inf, xi=xi) / root
        yield Check(BUCKLING, each, given("b/t", wall.width / wall.t), allowed, part=CANTILEVER, notes=notes)


def _forces(plate: Ribbed, deck: Deck) -> tuple[Term, Term]:
    """The greatest shear force, and the moment at the root of a cantilever that reaches the outermost wheel."""
    L, lines = float(plate.L), np.abs(np.array(deck.wheels.lines_m if deck.wheels else [0.0])) * 1e3
    places = np.array(deck.wheels.lines_m if deck.wheels else []) * 1e3
    reach = max(float(lines.max()) - L / 2, 0.0)
    q = 1.183 * plate.input("uniform_kPa", "q", "MPa", 1e-3) * plate.l if deck.uniform_kPa else given("q", 0.0)
    shear, hogging = q * plate.L / 2, q * given("c", reach, "mm") ** 2 / 2
    if deck.wheels:
        F = plate.input("wheels.force_kN", "F", "N", 1e3) * given("η_R", axles_on_a_beam(deck.wheels, float(plate.l)))
        sides = [side * places for side in (1, -1)]
        inside = max(float(np.where(y > L / 2, y / L - 0.5, np.maximum(y / L + 0.5, 0)).sum()) for y in sides)
        outside = max(int((y > L / 2).sum()) for y in sides)
        shear = shear + F * given("η_Q", max(inside, outside))
        hogging = hogging + F * given("Σe", max(float(np.maximum(y - L / 2, 0).sum()) for y in sides), "mm")
    factor = gamma_n(plate.group.settings)
    return step("Q_s", factor * shear, "N"), step("M_s", factor * hogging, "N·mm")
