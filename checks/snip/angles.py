"""Lacing of single equal angles (manual sections 14 and 17)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from pydantic import Field

from ..core import (
    Check,
    Group,
    Outcome,
    Positive,
    Status,
    Strict,
    Table2D,
    Term,
    Text,
    Verdict,
    given,
    limit,
    maximum,
    minimum,
    sqrt,
    step,
    where,
)
from ..section.section import Shape
from . import SNIP
from .design_forces import gamma_n
from .joints.common import Keys, Size
from .materials import E
from .member_state import Basis
from .phi import phi
from .sources import manual
from .strength import at_holes, net_area


def _table(name: str, columns: tuple[float, ...], cells: str) -> Table2D:
    grid = np.array(cells.split(), dtype=float).reshape(-1, len(columns) + 1)
    return Table2D(name, grid[:, 0].tolist(), columns, grid[:, 1:] / 100)


# 100·v by εx and |εy|, and 100·φe at εy = −0.8 by εx and λ̄.
TABLE_54 = _table(
    "54",
    (0, 0.2, 0.4, 0.6, 0.8, 1),
    """-1 60 56 52 48 44 41   -0.8 67 62 57 52 48 44   -0.6 74 68 62 57 52 48   -0.4 82 75 68 62 57 52
    -0.2 90 82 75 68 62 56   0 100 90 82 74 67 60   0.05 93 93 84 76 68 61   0.1 90 90 85 77 70 62
    0.15 87 87 87 78 71 63   0.2 83 83 83 80 72 65   0.25 81 81 81 81 74 66   0.3 77 77 77 77 76 67
    0.4 71 71 71 71 71 70   0.6 63 63 63 63 63 63   0.8 55 55 55 55 55 55   1 50 50 50 50 50 50
    1.2 45 45 45 45 45 45   1.4 41 41 41 41 41 41""",
)
TABLE_55 = _table(
    "55",
    (0, 0.5, 1, 2, 3, 4, 5),
    """-1 44 43 42 40 32 26 22   -0.8 48 46 44 40 32 26 22   -0.6 52 49 46 40 32 26 22   -0.4 57 51 47 40 32 26 22
    -0.2 62 54 49 41 33 27 22   0 67 57 51 42 34 28 22   0.2 72 59 52 43 36 29 23   0.3 76 60 52 44 37 30 23
    0.4 71 61 53 45 38 31 23   0.6 63 58 53 46 39 32 24   0.8 55 53 51 45 38 31 23   1 50 48 46 42 36 30 22
    1.2 45 43 41 38 33 27 21   1.4 41 39 37 34 30 25 20""",
)

STRENGTH = manual("angle_lacing", "14.5", "70", "Strength of angle lacing", "Прочность раскоса из уголка")
BUCKLING = manual("angle_lacing_buckling", "14.7", "", "Buckling of angle lacing", "Устойчивость раскоса из уголка")
CROSSED = manual("crossed_strut", "17.3", "118", "Compressed crossed diagonal", "Сжатый раскос перекрёстной решётки")
SUPPORTING = manual("crossed_tie", "17.4", "125", "Supporting crossed diagonal", "Поддерживающий раскос")

NOT_AN_ANGLE = limit(
    "snip.not_an_equal_angle",
    "angle_lacing is for an equal angle under static load: remove it, or check the eccentricity by other means.",
    "Ключ angle_lacing дан для равнополочного уголка при статической нагрузке: уберите его "
    "или учтите эксцентриситет иначе.",
)
BOTH_COMPRESSED = SNIP.erratum(
    "crossed_both_compressed",
    "A diagonal takes no support from another that is compressed too.",
    "Сжатый раскос не считается опорой для другого сжатого раскоса.",
    place="Manual (121)",
    printed="a support force from the two eccentricities",
    reason="For equal diagonals it gives a rigid support, although both buckle together over their whole length.",
)


def _attachment(basis: Basis, z: Term) -> tuple[Term, Term]:
    """εxa and |εy| of Table 53."""
    group: Any = basis.group
    if group.inputs.one_bolt_gauge_mm:
        offset = group.input("one_bolt_gauge_mm", "a", "mm") - given("t", basis.section.tw, "mm") / 2 - z
        return step("ε_xa", offset / z, table="53"), given("ε_y", 1.0, table="53")
    pulled, pushed = (0.2, 0.4) if group.inputs.attached_by == "whole" else (0.6, 0.8)
    across = step("ε_y", where(basis.rows.N > 0, pulled, pushed), table="53")
    return step("ε_xa", 0.6 * across, table="53"), across


def angle_lacing(basis: Basis) -> Iterator[Outcome]:
    """With the eccentricities of Table 53. The member's own moments are taken towards the toe and towards the heel."""
    inputs: Any = basis.group.inputs
    section, rows = basis.section, basis.rows
    if not inputs.angle_lacing:
        return
    if section.shape is not Shape.ANGLE or abs(section.h / section.b - 1) > 0.01 or inputs.dynamic_load:
        yield Verdict(STRENGTH, Status.NOT_CHECKED, NOT_AN_ANGLE)
        return
    z = given("z", min(section.z_max, -section.z_min) - section.tw / 2, "mm")
    own = step("ε_p", (abs(rows.My) + abs(rows.Mz)) / (maximum(abs(rows.N), 1) * z))
    along, across = _attachment(basis, z)
    ends = step("ε_x", along + own), step("ε_x", along - own)
    # With more bending of its own, the checks of a beam-column govern.
    tabled = basis.axial & (((ends[0] <= 1.4) & (ends[1] >= -1)) | (own <= 0.9))
    capacity = basis.Ry * basis.group.input("gamma_c", "γ_c", default=1.0)
    v = minimum(*(TABLE_54("v", end, across) for end in ends))
    yield at_holes(basis, Check(STRENGTH, rows, abs(rows.N) / (v * net_area(basis)), capacity, applies=tabled))
    factor = minimum(*(TABLE_55("φ_e", end, basis.conditional) for end in ends))
    stress = basis.compression / (factor * basis.A)
    yield Check(BUCKLING, rows, stress, basis.Ry * Keys(basis.group, "").gamma_c, applies=tabled & basis.compressed)


class CrossedAngle(Strict):
    N_kN: float = Field(description="Design force before γn; positive in tension.")
    area_mm2: Positive = Field(description="Area.")
    I_mm4: Positive = Field(description="Second moment about the axis parallel to a leg.")
    i_min_mm: Size = Field(description="Least radius of gyration.")
    z0_mm: Size = Field(description="From the centroid to the back of a leg.")


class CrossedDiagonals(Strict):
    """Two equally long angles that cross at their middles, on opposite sides of tee chords."""

    length_m: Positive = Field(description="Whole length of a diagonal.")
    t_mm: Size = Field(description="The greater thickness, for Ry.")
    compressed: CrossedAngle = Field(description="The more compressed diagonal.")
    supporting: CrossedAngle = Field(description="The other one.")
    at_support: bool = Field(default=False, description="The supporting diagonal is the end one of the truss: k = 0.9.")


def crossed_diagonals(group: Group[Any]) -> Iterator[Outcome]:
    key = Keys(group, "crossed_diagonals")
    l, Ry = key("length_m", "l_d"), key.steel("Ry", group.inputs.crossed_diagonals.t_mm, None)
    N_c = step("N_c", maximum(-key("compressed.N_kN", "N_1") * gamma_n(group), 0), "N")
    N_h = step("N_h", key("supporting.N_kN", "N_2") * gamma_n(group), "N")
    I_c, I_h = key("compressed.I_mm4", "I_c"), key("supporting.I_mm4", "I_h")
    z_h, A_h = key("supporting.z0_mm", "z_0,h"), key("supporting.area_mm2", "A_h")

    def buckling(name: str, force: Term, length: Term, part: Text) -> Check:
        area = key(f"{name}.area_mm2", "A")
        across = length / sqrt(key(f"{name}.I_mm4", "I") / area)
        slenderness = step("λ̄", maximum(across, l / 2 / key(f"{name}.i_min_mm", "i_min")) * sqrt(Ry / E))
        return Check(CROSSED, group.each, force / (phi(slenderness=slenderness, Ry=Ry) * area), 0.75 * Ry, part=part)

    first = Text("compressed", "сжатый")
    if N_h < 0:
        yield buckling("compressed", N_c, l.noting(BOTH_COMPRESSED.note), first)
        yield buckling("supporting", -N_h, l.noting(BOTH_COMPRESSED.note), Text("supporting", "поддерживающий"))
        return
    M_c, M_h = step("M_c", N_c * key("compressed.z0_mm", "z_0,c"), "N·mm"), step("M_h", N_h * z_h, "N·mm")
    n_c, n_h = step("n_c", 0.1 * N_c * l**2 / (E * I_c)), step("n_h", minimum(0.1 * N_h * l**2 / (E * I_h), np.pi))
    stiffness = step("ΣI", maximum(I_h * (1 + n_h) + I_c * (1 - n_c), 1), "mm⁴")
    Q = step("Q", 6 * (M_c * I_h * (1 + n_h) - M_h * I_c * (1 - n_c)) / (l * stiffness), "N", formula="119")
    y = step("y", maximum(l**2 * (M_c + M_h) / (8 * E * stiffness), 1e-6), "mm", formula="122")
    support = minimum(maximum(1 + 0.02 * Q * l**3 / (y * E * I_c), 0.01), 4)
    yield buckling("compressed", N_c, step("l_ef", l / sqrt(support), "mm", formula="118"), first)
    k = given("k", 0.9 if group.inputs.crossed_diagonals.at_support else 1.0)
    yield Check(SUPPORTING, group.each, N_h / A_h + k * abs(M_h - N_h * y + 0.25 * Q * l) / (2 * A_h * z_h), Ry)
