"""A strut of two equal chords with lacing or battens (SNiP 5.6 to 5.10; manual 5.11 to 5.18, 5.41)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ..core import (
    Check,
    Group,
    Outcome,
    Positive,
    Rows,
    Status,
    Strict,
    Term,
    Text,
    Verdict,
    given,
    info,
    limit,
    maximum,
    sqrt,
    step,
    where,
)
from ..mechanics.member_state import TRACE_MPA
from . import SNIP
from .design_forces import design_rows, states
from .joints.common import Keys, Size
from .lengths import effective_length
from .materials import E
from .member_state import clip
from .phi import fictitious_shear, phi, phi_e_lattice
from .sources import secondary

OVERALL = SNIP.rule("laced_buckling", "5.6", "7", "Built-up strut as a whole", "Сквозной стержень в целом")
CHORD = SNIP.rule("laced_chord", "5.33", "7", "Chord between nodes", "Ветвь между узлами")
PANEL = SNIP.rule("laced_panel", "5.6", "", "Slenderness of a chord", "Гибкость ветви")
LIMIT = SNIP.rule("laced_slenderness", "6.15*", "", "Reduced slenderness", "Приведённая гибкость")
DIAGONAL = SNIP.rule("lacing", "5.10", "7", "Diagonal of the lacing", "Раскос решётки")
BATTEN = SNIP.rule("batten", "5.9", "25", "Batten", "Соединительная планка")

ONE_PLANE = info(
    "snip.laced_one_plane",
    "This covers buckling about the free axis. The other axis is checked with the member's section.",
    "Здесь проверена устойчивость относительно свободной оси. Материальная ось проверяется по сечению элемента.",
)
SECOND_PLANE = limit(
    "snip.laced_second_plane",
    "The strut is also twisted or bent out of the lacing's plane: check its chords as beam-columns by other means.",
    "Стержень также закручен или изогнут из плоскости решётки: проверьте ветви как внецентренно сжатые иначе.",
)


class Diagonal(Strict):
    area_mm2: Positive = Field(description="Area of one diagonal.")
    i_mm: Size = Field(description="Its least radius of gyration.")
    crossed: bool = Field(default=False, description="Crossed diagonals with struts.")
    gamma_c: float = Field(default=0.75, ge=0.5, le=1, description="Its γc; 0.75 is for an angle attached by one leg.")


class Batten(Strict):
    width_mm: Size = Field(description="Size along the member.")
    t_mm: Size = Field(description="Thickness.")


class Laced(Strict):
    """Two equal chords, joined in two planes."""

    axis: Literal["y", "z"] = Field(default="z", description="The free axis, which cuts the lacing and not the chords.")
    chord_area_mm2: Positive = Field(description="Area of one chord.")
    chord_i_mm: Size = Field(description="Its radius of gyration about its own axis, parallel to the free one.")
    chord_t_mm: Size = Field(description="Its greatest thickness, for Ry.")
    spacing_mm: Size = Field(description="Between the chords' axes.")
    panel_mm: Size = Field(description="Along the member: the run of a diagonal, or between the battens' axes.")
    unbraced_mm: Size | None = Field(
        default=None, description="Free length of a chord. Default: two runs of single lacing, else one panel."
    )
    diagonal: Diagonal | None = Field(default=None, description="The lacing.")
    batten: Batten | None = Field(default=None, description="The battens, instead.")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.diagonal is None) == (self.batten is None):
            raise InvalidKeys(Text("give either diagonal or batten", "задайте либо diagonal, либо batten"))
        return self


def cross_lacing_share(delta: Term) -> Term:
    """Manual (35): the stress that the chords' shortening adds to a crossed diagonal, over their own."""
    return step("σ_ad/σ_n", delta**2 / (1 + delta**2 + 2 / sqrt(1 + delta**2)))


def weak_panel_factor(*, slenderness: Term, Ry: Term) -> Term:
    """φb of 5.15 of the manual, which lowers Ry of the whole member. `slenderness` is the chord's λ̄."""
    full = phi(slenderness=0.7 * maximum(slenderness, 3.2), Ry=Ry, symbol="φ_0.7")
    return step("φ_b", where(slenderness <= 2.5, 1, 1 - (1 - full) * clip((slenderness - 2.5) / 0.7, 0, 1)))


def _shear_flexibility(key: Keys, laced: Laced, chord: Term) -> Term:
    """What the lacing adds to λ², by Table 7. `chord` is the slenderness of a chord between nodes."""
    A, b, l = key("chord_area_mm2", "A_b"), key("spacing_mm", "b"), key("panel_mm", "l_b")
    if laced.diagonal:
        alpha = step("α_1", 10 * (b**2 + l**2) ** 1.5 / (b**2 * l))
        return alpha * 2 * A / ((4 if laced.diagonal.crossed else 2) * key("diagonal.area_mm2", "A_d"))
    batten = key("batten.t_mm", "t_s") * key("batten.width_mm", "h_s") ** 3 / 12
    n = step("n", A * key("chord_i_mm", "i_b") ** 2 * b / (batten * l))
    return where(n > 0.2, 0.82 * (1 + n), 1) * chord**2


def laced_strut(group: Group[Any]) -> Iterator[Outcome]:
    laced: Laced = group.inputs.laced
    key = Keys(group, "laced")
    Ry, gamma_c = key.steel("Ry", laced.chord_t_mm, None), key.gamma_c
    A, b, i = key("chord_area_mm2", "A_b"), key("spacing_mm", "b"), key("chord_i_mm", "i_b")
    runs = 2 if laced.diagonal and not laced.diagonal.crossed else 1
    chord = step("λ_b", key("unbraced_mm", "l_1", runs * laced.panel_mm) / i)
    root = sqrt(Ry / E)
    yield Check(PANEL, group.each, chord, 120 if laced.diagonal else 40)
    lowered = step("R_y,b", weak_panel_factor(slenderness=step("λ̄_b", chord * root), Ry=Ry) * Ry, "MPa")
    for rows in (design_rows(group, state) for state in states(group)):
        N, (M, V) = maximum(-rows.N, 0), ((rows.Mz, rows.Vy) if laced.axis == "z" else (rows.My, rows.Vz))
        whole = step("λ", effective_length(rows, laced.axis) / sqrt(i**2 + b**2 / 4))
        reduced = step(
            "λ_ef", sqrt(whole**2 + _shear_flexibility(key, laced, chord)), table="7", notes=[secondary(table="7")]
        )
        slenderness, compressed = step("λ̄_ef", reduced * sqrt(lowered / E)), N > TRACE_MPA * 2 * A
        m = step("m", abs(M) / maximum(N, 1) * (b / 2) / (i**2 + b**2 / 4))
        factor = phi_e_lattice(slenderness=slenderness, m=m, Ry=lowered)
        central = phi(slenderness=slenderness, Ry=lowered)
        eccentric = m > 0.01
        stress = step("σ", N / (where(eccentric, factor, central) * 2 * A), "MPa")
        for rule, applies in ((OVERALL, ~eccentric), (replace(OVERALL, clause="5.27*", formula="51"), eccentric)):
            yield Check(rule, rows, stress, lowered * gamma_c, applies=compressed & applies)
        yield Check(LIMIT, rows, reduced, 180 - 60 * clip(stress / (lowered * gamma_c), 0.5, 1), applies=compressed)
        shear = step("Q", maximum(fictitious_shear(N=N, phi=central, Ry=Ry), abs(V)), "N")
        force = step("N_b", maximum(-rows.N / 2 + abs(M) / b, 0), "N")
        stress = force / (phi(slenderness=chord * root, Ry=Ry, symbol="φ_1") * A)
        if laced.batten:  # the shear bends a chord between battens; its far fibre is within 2.6 radii of its axis
            bending = shear * key("panel_mm", "l_b") / 4 * 2.6 / (A * i)
            stress = maximum(stress, (abs(rows.N) / 2 + abs(M) / b) / A + bending)
        stress = maximum(stress, (rows.N / 2 + abs(M) / b) / A)
        yield Check(CHORD, rows, step("σ_b", stress, "MPa"), Ry * gamma_c, notes=(ONE_PLANE,))
        if not rows.absent:
            across = abs(rows.My if laced.axis == "z" else rows.Mz) / (2 * A * i) + abs(rows.T) / (b * A)
            yield Verdict(CHORD, Status.NOT_CHECKED, SECOND_PLANE, rows=rows, applies=across > 0.05 * Ry)
        yield _connector(key, laced, rows, shear, N / (2 * A), Ry)


def _connector(key: Keys, laced: Laced, rows: Rows, shear: Term, chord_stress: Term, Ry: Term) -> Check:
    b, l = key("spacing_mm", "b"), key("panel_mm", "l_b")
    if laced.diagonal is None:
        t, h = key("batten.t_mm", "t_s"), key("batten.width_mm", "h_s")
        force, moment = step("F", shear / 2 * l / b, "N", formula="24"), step("M_1", shear / 2 * l / 2, "N·mm")
        stress = maximum(6 * moment / (t * h**2), 1.5 * force / (t * h) / 0.58)
        return Check(BATTEN, rows, step("σ", stress, "MPa"), Ry * key.gamma_c)
    length, area = step("a", sqrt(b**2 + l**2), "mm"), key("diagonal.area_mm2", "A_d")
    stress = shear / given("n_d", 4 if laced.diagonal.crossed else 2) * length / (b * area)
    if laced.diagonal.crossed:
        stress = stress + cross_lacing_share(l / b) * chord_stress
    factor = phi(slenderness=length / key("diagonal.i_mm", "i_d") * sqrt(Ry / E), Ry=Ry, symbol="φ_d")
    return Check(DIAGONAL, rows, step("σ_d", stress / factor, "MPa"), Ry * key("diagonal.gamma_c", "γ_c"))
