"""The shape factor η of a beam-column, by the types of section that the norms' tables share.

SNiP II-23-81* prints it as Table 73, SP 16.13330 as Table Д.2, and the aluminium norm as Table Б.10.
`m` is the relative eccentricity and `slenderness` is λ̄.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from ..core import Operand, Term, given, maximum, step, where
from ..section.section import Section, Shape


def interpolated(rows: Mapping[float, Operand], ratio: float) -> Operand:
    """Linear in Af/Aw; the first and the last row hold beyond the table."""
    for low, high in pairwise(rows):
        if low < ratio < high:
            below, above = (step(f"η_{known:g}", rows[known]) for known in (low, high))
            return below + (above - below) * (given("A_f/A_w", ratio) - low) / (high - low)
    return rows[min(rows, key=lambda known: abs(known - ratio))]


def capped(value: Term) -> Term:
    """Each formula meets the table's next column at m = 5 and at λ̄ = 5."""
    return where(value <= 5, value, 5)


def shape_factor(kind: int, *, m: Term, slenderness: Term, ratio: float) -> Operand:
    """η of types 1 to 5, 8 and 9. `ratio` is Af/Aw."""
    m, slenderness = capped(m), capped(slenderness)
    k = (5 - m) * slenderness
    if kind <= 4:
        return (1.0, 0.85, 0.75 + 0.02 * slenderness, 1.35 - 0.05 * m - 0.01 * k)[kind - 1]
    heavy = 1.9 - 0.1 * m - 0.02 * (6 - m) * slenderness
    rows: dict[int, dict[float, Operand]] = {
        5: {0.25: 1.45 - 0.05 * m - 0.01 * k, 0.5: 1.75 - 0.1 * m - 0.02 * k, 1: heavy},
        8: {0: 1.0, 0.25: 0.75 + 0.05 * m + 0.01 * k, 0.5: 0.5 + 0.1 * m + 0.02 * k, 1: 0.25 + 0.15 * m + 0.03 * k},
        9: {0.5: 1.25 - 0.05 * m - 0.01 * k, 1: 1.5 - 0.1 * m - 0.02 * k},
    }
    return interpolated(rows[kind], ratio)


def envelope(*, m: Term, slenderness: Term, asymmetry: Operand) -> Term:
    """η of a section of no type: that of an I with heavy flanges, and at least 1.1 times `asymmetry`, Wc/Wmin."""
    return maximum(shape_factor(5, m=m, slenderness=slenderness, ratio=1), 1.1 * asymmetry)


def area_ratio(section: Section, about_y: bool) -> float:
    """Af/Aw: a wall across the plane of bending over the walls that lie in it. Zero if there are no such walls."""
    top, bottom, web = section.b_top * section.tf_top, section.b_bottom * section.tf_bottom, section.hw * section.tw
    if not (web and top + bottom):
        return 0.0
    return max(top, bottom) / (web * (1 + section.closed)) if about_y else web / (top + bottom)


def section_type(section: Section, about_y: bool, symmetric: bool) -> int | None:
    """The type that the shape alone shows. `symmetric` is whether the two extreme fibres of the plane are alike."""
    if section.shape is Shape.I and not about_y:
        return 8
    if section.shape in (Shape.I, Shape.BOX, Shape.CHANNEL):
        return 5 if symmetric else None
    solid = section.shape in (Shape.FLAT, Shape.ROUND_BAR) or (section.shape is Shape.TEE and not about_y)
    return 1 if solid else 4 if section.shape is Shape.TUBE else None
