"""Limited plasticity: æ of 9.2.2.1 and Ψ of 9.2.3.1."""

from __future__ import annotations

import numpy as np

from ..core import (
    PI,
    Condition,
    Floats,
    Source,
    Table2D,
    Term,
    cos,
    given,
    maximum,
    minimum,
    sqrt,
    step,
    where,
)
from ..mechanics.shear_flow import ShearPath
from ..section.section import Section, Shape
from . import STEEL

FLANGED = (Shape.I, Shape.BOX, Shape.TEE)
LEAST_AE = 1e-3  # stands for the zero of (9.4), so that a moment of zero gives no stress rather than no number

_TABLE_12 = {
    0.0: (1.243, 1.248, 1.253, 1.258, 1.264, 1.269, 1.274, 1.279, 1.283, 1.267, 1.243),
    0.1: (1.187, 1.191, 1.195, 1.199, 1.202, 1.206, 1.209, 1.212, 1.214, 1.160),
    0.2: (1.152, 1.155, 1.158, 1.162, 1.165, 1.168, 1.170, 1.172, 1.150),
    0.3: (1.128, 1.131, 1.133, 1.136, 1.139, 1.142, 1.144, 1.145, 1.097),
    0.4: (1.110, 1.113, 1.115, 1.118, 1.120, 1.123, 1.125, 1.126, 1.069),
    0.5: (1.097, 1.099, 1.102, 1.104, 1.106, 1.109, 1.110, 1.106, 1.061),
    0.6: (1.087, 1.089, 1.091, 1.093, 1.095, 1.097, 1.099, 1.079),
    0.7: (1.078, 1.080, 1.082, 1.084, 1.086, 1.088, 1.090, 1.055),
    0.8: (1.071, 1.073, 1.075, 1.077, 1.079, 1.081, 1.082, 1.044),
    0.9: (1.065, 1.067, 1.069, 1.071, 1.073, 1.074, 1.076, 1.036),
    1.0: (1.060, 1.062, 1.064, 1.066, 1.067, 1.069, 1.071, 1.031),
    2.0: (1.035, 1.036, 1.037, 1.038, 1.039, 1.040, 1.019),
    3.0: (1.024, 1.025, 1.026, 1.027, 1.028, 1.029, 1.017),
    4.0: (1.019, 1.019, 1.020, 1.021, 1.021, 1.022, 1.015),
    5.0: (1.015, 1.015, 1.016, 1.017, 1.018, 1.018),
}
_SHARES = (0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
TABLE_12 = Table2D("12", list(_TABLE_12), _SHARES, [(*r, *[r[-1]] * (11 - len(r))) for r in _TABLE_12.values()])
_PRINTED_12 = Table2D("12", list(_TABLE_12), _SHARES, [(*r, *[np.nan] * (11 - len(r))) for r in _TABLE_12.values()])

# By Af,min/Af,max = 0, 0.5, 1; then by |ω| = 0.05, 0.2, 0.4, 0.6, 0.8, 0.95; then by Af,max/Aw = 0.5, 1, 2.
# fmt: off
TABLE_14 = np.array([
    [1] * 18,
    [0.53, 0.55, 0.57, 0.63, 0.68, 0.78, 0.77, 0.85, 0.92, 0.89, 0.93, 0.96, 0.96, 0.98, 0.99, 0.99, 0.99, 0.997],
    [0.067, 0.09, 0.14, 0.26, 0.36, 0.56, 0.53, 0.70, 0.83, 0.78, 0.87, 0.93, 0.92, 0.95, 0.97, 0.98, 0.99, 0.994],
]).reshape(3, 6, 3)
TABLE_15 = -np.array([
    [-0.9, -0.9, -0.9, -0.6, -0.6, -0.6, -0.2, -0.2, -0.2, 0.2, 0.2, 0.2, 0.6, 0.6, 0.6, 0.9, 0.9, 0.9],
    [-0.42, -0.4, -0.38, -0.17, -0.12, -0.02, 0.17, 0.25, 0.32, 0.49, 0.53, 0.56, 0.76, 0.78, 0.79, 0.94, 0.94, 0.95],
    [0.07, 0.09, 0.14, 0.27, 0.36, 0.56, 0.53, 0.7, 0.83, 0.78, 0.87, 0.93, 0.92, 0.95, 0.97, 0.98, 0.99, 0.99],
]).reshape(3, 6, 3)
# fmt: on
_OMEGAS = (0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 1.0)

BLANKS = STEEL.erratum(
    "table_12_blank",
    "The section lies beside a blank cell of Table 12, which takes the last value of its row.",
    "Сечение попадает рядом с пустой ячейкой таблицы 12; для неё принято последнее значение строки.",
    place="Table 12",
    printed="blank cells, and no row beyond Af,min/Aw = 5",
    reading="a blank takes the last value of its row; beyond the last row æ1 = 1",
    reason="A section with equal flanges lies on the very edge of the filled cells.",
)
PSI_EDGES = STEEL.erratum(
    "tables_14_15_edges",
    "ω or Af,max/Aw lies outside Tables 14 and 15; Ψ is taken on the safe side.",
    "Значение ω или Af,max/Aw лежит вне таблиц 14 и 15; коэффициент Ψ принят в запас.",
    place="Tables 14, 15",
    printed="|ω| from 0.05 to 0.95, Af,max/Aw from 0.5 to 2",
    reading="below either range its first value; above, linear to |Ψ| = 1 at |ω| = 1 and at Aw/Af,max = 0",
    reason="The plastic interaction curves that the tables give lie on the safe side of these lines.",
)


def _areas(section: Section, about_y: bool) -> tuple[float, float, float]:
    """Af,min, Af,max and Aw. Bent about z, a box has its webs for flanges."""
    top, bottom, web = section.b_top * section.tf_top, section.b_bottom * section.tf_bottom, section.hw * section.tw
    if section.general:
        top, bottom = (
            plate + sum(rib.area for rib in section.ribs if rib.on == name)
            for plate, name in ((top, "top_flange"), (bottom, "bottom_flange"))
        )
        if about_y:
            return min(top, bottom), max(top, bottom), sum(one.width * one.t for one in section.webs)
    if not about_y:
        return web, web, top + bottom
    webs = 2 * (web + section.web_overhang * section.tw) if section.shape is Shape.BOX else web
    return min(top, bottom), max(top, bottom), webs


def by_tables(section: Section, about_y: bool) -> bool:
    """Whether Tables 12, 14 and 15 cover bending in this plane."""
    plain_box = section.shape is Shape.BOX and not section.general
    return section.shape in FLANGED and not section.skew and (about_y or plain_box)


def like_rectangle(section: Section, about_y: bool) -> bool:
    """A solid rectangle, or an I bent as an H."""
    return section.shape is Shape.FLAT or (section.shape is Shape.I and not about_y and not section.skew)


def ae_1(section: Section, *, about_y: bool) -> Term:
    """æ1; 1 for a section that the norm gives none for (9.2.3.2)."""
    if not by_tables(section, about_y):
        value = 1.25 if like_rectangle(section, about_y) else 1.15 if section.shape is Shape.TUBE else 1.0
        return given("æ_1", value, source=Source.TABLE)
    least, _, web = _areas(section, about_y)
    ratio = given("A_f,min/A_w", least / web, source=Source.MODEL)
    share = given("(A_f,min+A_w)/A", float(np.clip((least + web) / section.A, 0.01, 1)), source=Source.MODEL)
    notes = [BLANKS.note] if np.isnan(_PRINTED_12.at(ratio.value, share.value)) else []
    return TABLE_12("æ_1", ratio, share, notes=notes) if ratio <= 5 else given("æ_1", 1.0, uses=[ratio], notes=notes)


def ae_2(path: ShearPath) -> Term:
    return step("æ_2", 1.25 - 0.25 * given("τ_min,ef/τ_max,ef", path.evenness), formula="9.24")


def plastic_factor(symbol: str, *, ae_1: Term, Q: Term, Qu: Term, Rs: Term, path: ShearPath, box: bool) -> Term:
    """æ of (9.3) and (9.4). At Q ≥ Qu, where the shear check fails, only the flanges are left."""
    tau_m = step("τ_m", abs(Q) / given("A_w", path.area, "mm²", Source.MODEL), "MPa")
    alpha = step("α", minimum(abs(Q) / Qu, 1))
    a = given("a", path.flanges, source=Source.MODEL)
    b = step("b", sqrt(1 - (0.25 if box else 0.0625) * alpha**2))
    reduced = ae_1 * (sqrt(1 - alpha**2) + 2 * a * b) / (1 + 2 * a)
    reduced = step(symbol, where(alpha < 1, reduced, maximum(reduced, LEAST_AE)), formula="9.4")
    return where(tau_m <= 0.25 * Rs, step(symbol, ae_1, formula="9.3"), reduced)


def has_psi(section: Section, about_y: bool) -> bool:
    return by_tables(section, about_y) or like_rectangle(section, about_y) or section.shape is Shape.TUBE


def axial_term(section: Section, *, about_y: bool, stress: Term, omega: Term, N: Term, M: Term) -> Term:
    """N/An·Ψ of (9.15), from the size of the axial stress and of ω."""
    if like_rectangle(section, about_y):
        return stress * step("Ψ", omega, formula="9.17")
    if section.shape is Shape.TUBE:
        return stress * step("Ψ", where(omega < 1, (1 - cos(omega * PI / 2)) / omega, 1), formula="9.18")
    least, greatest, web = _areas(section, about_y)
    flanges = given("A_f,min/A_f,max", least / greatest, source=Source.MODEL)
    to_web = given("A_f,max/A_w", greatest / web, source=Source.MODEL)
    outside = (omega < 0.05) | (omega > 0.95) | (to_web < 0.5) | (to_web > 2)

    def psi(table: Floats, name: str, end: float) -> Term:
        values = np.interp(omega.value, _OMEGAS, _psi_by_omega(table, float(flanges), float(to_web), end))
        return given("Ψ", values, table=name, uses=[omega, flanges, to_web]).noting(PSI_EDGES.note, outside)

    same_sign = stress * psi(TABLE_14, "14", 1)
    if least >= 0.999 * greatest:
        return same_sign
    return where(_adds_in_lesser_flange(section, N, M), same_sign, -stress * psi(TABLE_15, "15", -1))


def _adds_in_lesser_flange(section: Section, N: Term, M: Term) -> Condition:
    lesser_below = section.b_bottom * section.tf_bottom < section.b_top * section.tf_top
    same = (N > 0) & (M > 0) | (N < 0) & (M < 0)
    return same if lesser_below else ~same


def _psi_by_omega(table: Floats, flanges: float, to_web: float, end: float) -> list[float]:
    at_web = [[np.interp(to_web, (0.5, 1, 2), cell) for cell in row] for row in table]
    values = [float(np.interp(flanges, (0, 0.5, 1), column)) for column in np.transpose(at_web)]
    kept = min(2 / to_web, 1.0)
    return [kept * value + (1 - kept) * end for value in values] + [end]
