"""9.3.2.3 and Б.2: lateral-torsional buckling of beams."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import (
    PI,
    Check,
    Condition,
    LimitState,
    Outcome,
    Rule,
    Source,
    Table1D,
    Term,
    Text,
    default,
    given,
    maximum,
    minimum,
    missing,
    need,
    sqrt,
    step,
    where,
)
from ..mechanics.elastic_bounds import raised_load_factor
from ..mechanics.member_state import TRACE_MPA
from ..section.section import Section, Shape
from . import ALUMINIUM, errata
from .annex_b import PSI, PSI_CANTILEVER
from .inputs import AlloyLateral
from .member_state import NEGLIGIBLE, ROUND, MemberState, in_ultimate_states

G_MPA = 26_500
TILT = 0.3  # radians: a section turned further has no top and bottom
ONE_RESTRAINT = {"uniform top": 1.14, "uniform bottom": 1.3, "quarter_point top": 1.14, "quarter_point bottom": 1.6}

_TITLE = Text("Lateral-torsional buckling", "Общая устойчивость балки")
LATERAL = Rule("aluminium.lateral_buckling", "9.3.2.3", "9.8", _TITLE)
LATERAL_BIAXIAL = ALUMINIUM.rule(
    "lateral_buckling_biaxial",
    "9.3.2.3",
    "9.9",
    "Lateral-torsional buckling with bending about both axes",
    "Общая устойчивость при изгибе в двух плоскостях",
)

DEFAULT_CASE = default(
    "aluminium.default_lateral_case",
    "ψ is the lesser of those for a uniform load on the top flange and for a bay between restraints; set lateral, "
    "and always do for a cantilever.",
    "ψ принят меньшим из значений для равномерной нагрузки по верхнему поясу и для участка между закреплениями; "
    "задайте lateral, а для консоли это обязательно.",
)
NEED_PHI_B = need(
    "aluminium.need_phi_b",
    "Annex Б gives φb only for a doubly symmetric I and a channel (Б.2.4 needs a lost figure): give lateral.phi_b "
    "by SP 128.13330, or held_flange.",
    "Приложение Б даёт φb только для двутавра с двумя осями симметрии и швеллера (для Б.2.4 утрачен рисунок): "
    "задайте lateral.phi_b по СП 128.13330 или held_flange.",
)


def _length(bar: MemberState) -> Term:
    """Unless stated, no less than the length for buckling sideways."""
    length, sideways = bar.rows.lef("lt"), bar.rows.lef("z")
    return length if "lt" in bar.group.lef_mm else where(sideways.value > length.value, sideways, length)


def _alpha(s: Section, length: Term, *, welded: bool) -> Term:
    b, tf, tw = (given(n, v, "mm", Source.MODEL) for n, v in (("b_f", s.b_top), ("t_f", s.tf_top), ("t_w", s.tw)))
    if welded:
        h = given("h_0", s.h - s.tf_top, "mm", Source.MODEL)
        alpha = 8 * (length * tf / (h * b)) ** 2 * (1 + 0.5 * h * tw**3 / (b * tf**3))
        return step("α", alpha, formula="Б.3", notes=[errata.WELDED_ALPHA.note])
    It = step("I_t", 0.42 * (2 * b * tf**3 + given("h_w", s.hw, "mm", Source.MODEL) * tw**3), "mm⁴")
    Iz, h = given("I_z", s.Iz, "mm⁴", Source.MODEL), given("h", s.h, "mm", Source.MODEL)
    return step("α", 1.54 * It / Iz * (length / h) ** 2, formula="Б.2")


def _entry(table: Table1D, symbol: str, alpha: Term) -> Term:
    last = float(table.arguments[-1])
    value = table(symbol, minimum(maximum(alpha, 0.1), last))
    return where(alpha < 0.1, 0.995 * value, value).noting(errata.PSI_ENDS.note, (alpha < 0.1) | (alpha > last))


def _psi(case: AlloyLateral, alpha: Term, level: str) -> Term:
    if case.restraints == "cantilever":
        return _entry(PSI_CANTILEVER[level], "ψ_0", alpha).noting(errata.PSI_TABLES.note)
    restrained = _entry(PSI["restrained"], "ψ_1", alpha)
    if case.restraints == "several":
        return restrained
    if case.restraints == "middle":
        return (ONE_RESTRAINT.get(f"{case.load} {level}", 1.75) * restrained).noting(errata.PSI_TABLES.note)
    free = _entry(PSI[f"{'point' if case.load == 'point' else 'uniform'} {level}"], "ψ_0", alpha)
    return free if case.restraints else minimum(free, restrained).noting(DEFAULT_CASE)


def is_tabulated(bar: MemberState) -> bool:
    return bar.section.shape in (Shape.I, Shape.CHANNEL) and bar.axes.major == 0 and bar.axes.planes[0].symmetric


def phi_b(bar: MemberState) -> Term:
    case, s, metal = bar.inputs.lateral or AlloyLateral(), bar.stiff.section, bar.metal
    if case.phi_b:
        return bar.group.input("lateral.phi_b", "φ_b")
    if not is_tabulated(bar):
        return missing("φ_b", NEED_PHI_B)
    length = _length(bar)
    alpha = _alpha(s, length, welded=s.shape is Shape.I and not metal.extruded)
    psi = _psi(case, alpha, "top")
    if (raised := raised_load_factor(bar, length, E=metal.E, G=given("G", G_MPA, "MPa", Source.TABLE))) is not None:
        psi = raised * psi
    elif case.load_on == "bottom" and abs(s.rotation) < TILT:  # a load that hangs steadies the beam; an uplift does not
        gravity = bar.rows.My <= 0 if case.restraints == "cantilever" else bar.rows.My >= 0
        psi = where(gravity, _psi(case, alpha, "bottom"), psi)
    Iy, Iz = given("I_y", s.Iy, "mm⁴", Source.MODEL), given("I_z", s.Iz, "mm⁴", Source.MODEL)
    depth = given("h", s.h, "mm", Source.MODEL) / length
    phi_1 = step("φ_1", 1.41 * step("ψ", psi) * Iz / Iy * depth**2 * metal.E / metal.R, formula="Б.1")
    value = minimum(phi_1 if metal.alloy.mark == "АМг3Н2" else where(phi_1 <= 0.667, phi_1, 0.5 + 0.25 * phi_1), 1)
    return step("φ_b", 0.7 * value if s.shape is Shape.CHANNEL else value, notes=[errata.PHI_B.note])


def _free_flange(bar: MemberState) -> Condition:
    """Whether the moment compresses a flange that no deck holds."""
    counts = bar.state is not LimitState.ERECTION and abs(bar.section.rotation) < TILT and bar.axes.major == 0
    held = bar.inputs.held_flange if counts else None
    top = bar.moments[0] > 0
    return ~((top & (held in ("top", "both"))) | (~top & (held in ("bottom", "both"))))


def _near_critical(bar: MemberState, M: Term) -> Condition:
    """Against the elastic critical moment with no warping stiffness, for sections that Annex Б leaves out."""
    s = bar.stiff.section
    critical = PI / _length(bar) * sqrt(bar.metal.E * s.I_minor * G_MPA * (s.It or s.A * s.t_min**2 / 3))
    return NEGLIGIBLE * critical < M


def lateral_checks(bar: MemberState) -> Iterator[Check]:
    s, major = bar.section, bar.axes.major
    stout = s.I_major <= 1.02 * s.I_minor and s.shape in (Shape.BOX, Shape.FLAT)
    if s.shape in ROUND or stout or bar.bent[major].no.all():
        return
    M, Wc = abs(bar.moments[major]), bar.compressed_modulus(major)
    compression = M / Wc - maximum(bar.rows.N, 0) / bar.A
    applies = (compression > TRACE_MPA) & _free_flange(bar)
    if not is_tabulated(bar):
        open_ = s.shape not in (Shape.BOX, Shape.FLAT)
        applies &= _near_critical(bar, M) | ((compression > NEGLIGIBLE * bar.metal.R) & open_)
    sigma, R, minor = M / (phi_b(bar) * Wc), bar.metal.R * bar.gamma_c, 1 - major
    yield Check(LATERAL, bar.rows, step("σ", sigma, "MPa"), R, applies=applies & ~bar.bent[minor])
    both = step("σ", sigma + abs(bar.moments[minor]) / bar.modulus(minor), "MPa")
    yield Check(LATERAL_BIAXIAL, bar.rows, both, R, applies=applies & bar.bent[minor])


@in_ultimate_states()
def lateral_buckling(bar: MemberState) -> Iterator[Outcome]:
    return lateral_checks(bar)
