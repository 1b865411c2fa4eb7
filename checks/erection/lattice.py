"""Built-up masts and posts: three or four laced chords (7.1.6, 7.3.2, Table 5), or two chords by the SNiP."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ..core import PI, Check, Group, Outcome, Positive, Rows, Strict, Term, Text, given, maximum, sqrt, step, where
from ..mechanics.member_state import TRACE_MPA
from ..snip import laced
from ..snip.design_forces import states
from ..snip.joints.common import Size, Strength
from ..snip.materials import E
from ..snip.phi import fictitious_shear, phi, phi_e_lattice
from ..snip.sources import secondary
from . import ERECTION
from .bars import design_factor, design_rows
from .devices import AS_GAMMA_N, Keys, adopted, borrowed, for_snip
from .lengths import effective_length
from .materials import resistance
from .slenderness import falling_limit

CHORD_BUCKLING = ERECTION.rule(
    "chord_buckling", "7.1.6", "5", "Buckling of a lattice chord", "Устойчивость панели пояса"
)
CHORD_STRENGTH = ERECTION.rule("chord_strength", "7.1.6", "6", "Strength of a lattice chord", "Прочность пояса")
OVERALL = borrowed(ERECTION.rule("lattice_buckling", "5.27*", "51", "Lattice as a whole", "Сквозной стержень в целом"))
LACING = ERECTION.rule(
    "lattice_lacing", "7.3.2", "", "Diagonal under shear and torsion", "Раскос при сдвиге и кручении"
)
MAST_LIMIT = ERECTION.rule(
    "mast_slenderness", "7.2.4", "", "Slenderness of a built-up post", "Гибкость сквозного стержня"
)
CHORD_LIMIT = ERECTION.rule("chord_slenderness", "7.2.4", "", "Slenderness of a chord", "Гибкость ветви")
LACING_LIMIT = ERECTION.rule("lacing_slenderness", "7.2.4", "", "Slenderness of a diagonal", "Гибкость раскоса")

CHORD_FORCE = ERECTION.erratum(
    "chord_force",
    "A chord takes the moments amplified by 1/(1 − N/NE), and the whole push of its two diagonals under torsion.",
    "Усилие в поясе найдено от моментов, увеличенных в 1/(1 − N/NE) раза, и от полного воздействия двух раскосов "
    "при кручении.",
    place="7.1.6, 7.3.2",
    printed="the moments are those of Appendix 12; the chord forces under torsion are on a lost drawing",
    reason="Both are upper bounds for single lacing of any pattern.",
)


class LatticeMast(Strict):
    """Four equal chords at the corners of a rectangle, or three of an equilateral triangle, with single lacing."""

    chords: Literal[3, 4] = Field(default=4, description="How many.")
    depth_mm: Size = Field(description="Between the chords' axes along z; the side of a triangle.")
    width_mm: Size | None = Field(default=None, description="Likewise along y. Default: the depth.")
    chord_area_mm2: Positive = Field(description="Area of one chord.")
    chord_net_mm2: Positive | None = Field(default=None, description="Its net area. Default: the gross one.")
    chord_i_mm: Size = Field(description="Its least radius of gyration.")
    chord_t_mm: Size = Field(description="Its greatest thickness, for Ry.")
    panel_mm: Size = Field(description="The run of one diagonal along the mast.")
    unbraced_mm: Size | None = Field(default=None, description="Free length of a chord. Default: two runs.")
    diagonal_area_mm2: Positive = Field(description="Area of one diagonal.")
    diagonal_i_mm: Size = Field(description="Its least radius of gyration.")
    diagonal_gamma_c: float = Field(default=0.75, ge=0.5, le=1, description="0.75 is for an angle attached by one leg.")
    Ry_MPa: Strength | None = Field(default=None, description="Of chords and lacing. Default: the member's steel.")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.chords == 3 and self.width_mm:
            raise InvalidKeys(Text("a triangle has depth_mm only", "для треугольного сечения задают только depth_mm"))
        if (self.chord_net_mm2 or 0) > self.chord_area_mm2:
            raise InvalidKeys(
                Text("chord_net_mm2 is greater than chord_area_mm2", "chord_net_mm2 больше, чем chord_area_mm2")
            )
        return self


class _Mast:
    def __init__(self, group: Group[Any]) -> None:
        stated: LatticeMast = group.inputs.lattice
        self.key = key = Keys(group, "lattice")
        self.square = stated.chords == 4
        self.n, self.chord_area, self.run = key("chords", "n"), key("chord_area_mm2", "A_f"), key("panel_mm", "l_d")
        self.a = key("depth_mm", "a")
        self.b = key("width_mm", "b") if stated.width_mm else self.a
        self.net = key("chord_net_mm2", "A_fn") if stated.chord_net_mm2 else self.chord_area
        self.area = step("A", self.n * self.chord_area, "mm²")
        self.Ry = key.strength("Ry", stated.chord_t_mm, group.inputs.rolled_as or "plate")
        self.root, self.capacity = sqrt(self.Ry / E), self.Ry * key.gamma_c / design_factor(group)
        self.chord = step("λ_f", key("unbraced_mm", "l_f", 2 * stated.panel_mm) / key("chord_i_mm", "i_f"))

    def slenderness(self, rows: Rows) -> Term:
        """Reduced for the shear of the lacing, by Table 7 of the SNiP."""
        radii = (self.a / 2, self.b / 2) if self.square else (self.a / sqrt(6),) * 2
        whole = step("λ", maximum(effective_length(rows, "y") / radii[0], effective_length(rows, "z") / radii[1]))
        first, second = (10 * (side**2 + self.run**2) ** 1.5 / (side**2 * self.run) for side in (self.a, self.b))
        alpha = step("α", (first + second) / 2 if self.square else first / 1.5)
        reduced = sqrt(whole**2 + alpha * self.area / self.key("diagonal_area_mm2", "A_d"))
        return step("λ_ef", reduced, notes=[secondary(table="7")])

    def from_moments(self, rows: Rows) -> Term:
        if self.square:
            return abs(rows.My) / (2 * self.a) + abs(rows.Mz) / (2 * self.b)
        return sqrt(rows.My**2 + rows.Mz**2) / (self.a * sqrt(3) / 2)

    def from_torque(self, rows: Rows) -> tuple[Term, Term]:
        """The shears in the faces of width a and b."""
        if self.square:
            return step("Q_a", abs(rows.T) / (2 * self.b), "N", formula="17"), step(
                "Q_b", abs(rows.T) / (2 * self.a), "N", formula="18"
            )
        shear = step("Q_a", abs(rows.T) / (self.a * sqrt(3) / 2), "N", formula="19")
        return shear, shear


def _lacing(mast: _Mast, rows: Rows, fictitious: Term) -> Iterator[Outcome]:
    key = mast.key
    shears = (abs(rows.Vz), abs(rows.Vy)) if mast.square else (sqrt(rows.Vy**2 + rows.Vz**2),) * 2
    capacity = mast.Ry * key("diagonal_gamma_c", "γ_c") / design_factor(key.group)
    for side, shear, twist in zip((mast.a, mast.b), shears, mast.from_torque(rows), strict=True):
        face = maximum(shear, fictitious) / 2 if mast.square else maximum(shear / 1.5, 0.8 * fictitious)
        face = step("Q", face + twist, "N")
        length = step("d", sqrt(side**2 + mast.run**2), "mm")
        slenderness = step("λ_d", length / key("diagonal_i_mm", "i_d"))
        factor = phi(slenderness=slenderness * mast.root, Ry=mast.Ry, symbol="φ_d")
        stress = step("σ_d", face * length / side / (factor * key("diagonal_area_mm2", "A_d")), "MPa")
        yield Check(LACING, rows, stress, capacity)
        yield Check(LACING_LIMIT, rows, slenderness, falling_limit(stress / capacity))


def lattice_mast(group: Group[Any]) -> Iterator[Outcome]:
    mast = _Mast(group)
    whole = mast.slenderness(group.each)
    yield Check(MAST_LIMIT, group.each, whole, given("λ_u", 150, table="5"))
    yield Check(CHORD_LIMIT, group.each, mast.chord, where(whole < 80, whole, given("λ_u", 80, table="5")))
    panel = phi(slenderness=mast.chord * mast.root, Ry=mast.Ry, symbol="φ_f")
    for rows in (rows for state in states(group) for rows in design_rows(group, state)):
        N, reduced = step("N_c", maximum(-rows.N, 0), "N"), mast.slenderness(rows)
        conditional, first_order = step("λ̄_ef", reduced * mast.root), step("N_M", mast.from_moments(rows), "N")
        m = step("m", first_order * mast.n / maximum(N, 1))
        stress = N / (phi_e_lattice(slenderness=conditional, m=m, Ry=mast.Ry) * mast.area)
        yield Check(OVERALL, rows, step("σ", stress, "MPa"), mast.capacity, applies=TRACE_MPA * mast.area < N)
        euler = step("N_E", PI**2 * E * mast.area / reduced**2, "N")
        in_a, in_b = mast.from_torque(rows)
        bending = first_order / maximum(1 - N / euler, 1e-3) + (in_a / mast.a + in_b / mast.b) * mast.run
        bending = step("N_bm", bending, "N", notes=[CHORD_FORCE.note])
        pushed = maximum(bending - rows.N / mast.n, 0) / (panel * mast.chord_area)
        yield Check(CHORD_BUCKLING, rows, step("σ", pushed, "MPa", formula="5"), mast.capacity)
        stress = step("σ", (abs(rows.N) / mast.n + bending) / mast.net, "MPa", formula="6")
        yield Check(CHORD_STRENGTH, rows, stress, mast.capacity)
        yield from _lacing(mast, rows, fictitious_shear(N=N, phi=phi(slenderness=conditional, Ry=mast.Ry), Ry=mast.Ry))


def laced_pair(group: Group[Any]) -> Iterator[Outcome]:
    """The SNiP's two-chord strut, with this standard's lengths and limits of slenderness."""
    pair: laced.Laced = group.inputs.laced
    Ry = resistance(group, "Ry", pair.chord_t_mm, group.inputs.rolled_as or "plate")
    own = {laced.LIMIT: (MAST_LIMIT, 150), laced.PANEL: (CHORD_LIMIT, 80 if pair.diagonal else 40)}
    length = np.broadcast_to(effective_length(group.each, pair.axis).value, group.size)
    lent = for_snip(group, Ry)
    if pair.axis in group.lef_mm or not np.array_equal(length, group.length_mm):
        lent = replace(lent, lef_mm={pair.axis: length})
    if group.inputs.cantilever:
        lent = replace(lent, forces={state: design_rows(group, state)[0].forces for state in group.forces})
    for outcome in laced.laced_strut(lent):
        if isinstance(outcome, Check) and outcome.rule in own:
            rule, greatest = own[outcome.rule]
            yield replace(outcome, rule=rule, limit=given("λ_u", greatest, table="5"))
        else:
            yield from adopted([outcome], AS_GAMMA_N)
