"""This standard's own checks of a solid bar: second-order bending (7.1.4, 7.1.5), torsion (7.3.1), stays (7.4)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

from pydantic import Field

from ..core import (
    Check,
    Group,
    Outcome,
    Positive,
    Source,
    Strict,
    Table1D,
    Term,
    given,
    maximum,
    missing,
    need,
    sqrt,
    step,
)
from ..mechanics.member_state import TRACE_MPA
from ..section.section import Section, Shape
from ..snip.local import reduced_area
from ..snip.materials import E
from ..snip.member_state import conditions
from ..snip.phi import phi
from ..snip.strength import at_holes, at_web_holes, net_area, net_modulus
from . import ERECTION
from .bars import bases, design_factor, prestress

Pattern = Literal["uniform", "central", "quarter_points", "end_moments", "fixed_uniform", "fixed_central"]

APPENDIX_12: dict[Pattern, float] = {
    "uniform": 1.032,
    "central": 0.811,
    "quarter_points": 1.148,
    "end_moments": 1.273,
    "fixed_uniform": 1.216,
    "fixed_central": 0.811,
}
APPENDIX_18 = Table1D("П18", (1, 1.5, 2, 3, 4), (0.208, 0.346, 0.493, 0.801, 1.127))

SECOND_ORDER = ERECTION.rule(
    "second_order", "7.1.5", "4", "Beam-column by its deformed shape", "Расчёт по деформированной схеме"
)
TORSION = ERECTION.rule("torsion_strength", "7.3.1", "16", "Torsion", "Прочность при кручении")
STAYED_BUCKLING = ERECTION.rule(
    "stayed_buckling", "7.4.1", "22", "Buckling of a stayed strut", "Устойчивость со шпренгелем"
)
STAYED_STRENGTH = ERECTION.rule(
    "stayed_strength", "7.4.1", "23", "Strength of a stayed strut", "Прочность со шпренгелем"
)

NEED_BOW = need(
    "erection.need_bow",
    "The text has lost the moment Mf of the initial bow: give second_order.bow_mm.",
    "В тексте утрачен момент Mf от начального искривления: задайте second_order.bow_mm.",
)
AMPLIFIER = ERECTION.erratum(
    "appendix_12",
    "In Appendix 12, u = (lef/2)·√(N/EI), and Mf is N times the stated bow, amplified by 2.46/(2.46 − u²).",
    "В приложении 12 принято u = (lef/2)·√(N/EI), а Mf равен произведению N на заданную стрелку и на 2,46/(2,46 − u²).",
    place="Appendix 12",
    printed="u and Mf are not defined",
    reason="2.46 is π²/4, and five of the six coefficients then follow from the exact solution.",
)
FIXED_SPAN = ERECTION.erratum(
    "appendix_12_fixed",
    "A fixed-ended bar under a uniform load takes k = 1.216.",
    "Для защемлённого стержня под равномерной нагрузкой принято k = 1,216.",
    place="Appendix 12, item 5",
    printed="0.608 with ql²/24",
    reason="0.608 belongs to the support moment ql²/12; the exact solution gives 1.216 in the span.",
)
RECTANGLE = ERECTION.erratum(
    "appendix_18",
    "For a rectangle with sides of 4 to 1, ξ = 1.127.",
    "Для прямоугольника с отношением сторон 4 принято ξ = 1,127.",
    place="Appendix 18",
    printed="1.15",
    reason="Saint-Venant's series gives 1.127, and agrees with the other four values.",
)


class DeformedShape(Strict):
    pattern: Pattern = Field(description="The transverse load; the last two are for a bar with fixed ends.")
    bow_mm: Positive | None = Field(default=None, description="Initial bow, taken in both planes.")


def second_order(group: Group[Any]) -> Iterator[Outcome]:
    stated: DeformedShape | None = group.inputs.second_order
    if stated is None:
        return
    notes = [FIXED_SPAN.note] if stated.pattern == "fixed_uniform" else []
    k = given("k", APPENDIX_12[stated.pattern], table="П12", notes=[AMPLIFIER.note, *notes])
    bow = group.input("second_order.bow_mm", "f_0", "mm") if stated.bow_mm else missing("f_0", NEED_BOW, "mm")
    share = 0.7 if stated.pattern.startswith("fixed") else 1.0
    for basis in bases(group):
        N, stress = basis.compression, abs(basis.rows.N) / net_area(basis)
        for plane in basis.planes:
            u = step(f"u_{plane.axis}", plane.slenderness / 2 * sqrt(N / (E * basis.A)))
            left = maximum(2.46 - u**2, 1e-6)
            bowed = step(f"M_f,{plane.axis}", N * bow * 2.46 / left, "N·mm")
            moment = step(f"M_{plane.axis},II", abs(plane.M) * (1 + k * u**2 / left) + share * bowed, "N·mm")
            stress = stress + moment / net_modulus(basis, plane)
        demand, capacity = step("σ", stress, "MPa", formula="4"), basis.Ry * basis.gamma_c.strength
        yield at_holes(basis, Check(SECOND_ORDER, basis.rows, demand, capacity, applies=basis.compressed))


def torsion_modulus(section: Section) -> Term | None:
    """By Appendix 18, or by Saint-Venant's theory where that has no entry; None for an unrecognised shape."""
    if section.shape in (Shape.ROUND_BAR, Shape.TUBE):
        d = given("d", section.h, "mm", Source.MODEL)
        bore = given("d_1", section.h - 2 * section.tw if section.closed else 0.0, "mm", Source.MODEL)
        return step("W_t", 0.2 * (d**4 - bore**4) / d, "mm³", table="П18")
    if section.shape is Shape.BOX:
        depth = given("h_0", section.hw + (section.tf_top + section.tf_bottom) / 2, "mm", Source.MODEL)
        width, wall = given("b_0", section.web_spacing, "mm", Source.MODEL), given("t_min", section.t_min, "mm")
        return step("W_t", 2 * width * depth * wall, "mm³", table="П18")
    short, long = sorted((section.b, section.h))
    if section.shape is Shape.FLAT and long <= 4 * short:
        xi = APPENDIX_18("ξ", given("n", long / short), notes=[RECTANGLE.note] if long > 3 * short else [])
        return step("W_t", xi * given("b", short, "mm", Source.MODEL) ** 3, "mm³")
    return given("W_t", section.Wt, "mm³", Source.MODEL) if section.Wt else None


def torsion(group: Group[Any]) -> Iterator[Outcome]:
    modulus = torsion_modulus(group.section)
    for basis in bases(group):
        if modulus is not None and not basis.rows.absent:
            stress = step("τ", abs(basis.rows.T) / modulus, "MPa", formula="16")
            capacity = basis.Rs / design_factor(group)
            yield at_web_holes(basis, Check(TORSION, basis.rows, stress, capacity, applies=stress > TRACE_MPA))


def stayed_strut(group: Group[Any]) -> Iterator[Outcome]:
    for basis in bases(group) if group.inputs.stays else ():
        locked, capacity = prestress(group), basis.Ry * conditions(group).buckling / design_factor(group)
        factor = phi(slenderness=basis.conditional, Ry=basis.Ry)
        stress = step("σ", basis.compression / (factor * reduced_area(basis)) + locked, "MPa", formula="22")
        yield Check(STAYED_BUCKLING, basis.rows, stress, capacity)
        stress = step("σ", basis.compression / net_area(basis) + locked, "MPa", formula="23")
        yield at_holes(basis, Check(STAYED_STRENGTH, basis.rows, stress, capacity))
