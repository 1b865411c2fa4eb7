"""Table Б.10: the shape factor η."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from ..core import Operand, Term, given, limit, maximum, missing, step, where
from ..core.tables import OFF_TABLE
from ..section.section import Section, Shape
from . import errata
from .member_state import MemberState

NO_AREA_RATIO = limit(
    "aluminium.no_area_ratio",
    "This section has no flanges and web for Af/Aw: give eta.area_ratio.",
    "У этого сечения нет поясов и стенки для Af/Aw: задайте eta.area_ratio.",
)


def _between(rows: Mapping[float, Operand], ratio: float) -> Operand:
    """Linear in Af/Aw; the first and the last row hold beyond the table."""
    for low, high in pairwise(rows):
        if low < ratio < high:
            below, above = (step(f"η_{known:g}", rows[known]) for known in (low, high))
            return below + (above - below) * (given("A_f/A_w", ratio) - low) / (high - low)
    return rows[min(rows, key=lambda known: abs(known - ratio))]


def tabulated(kind: int, *, m: Term, slenderness: Term, ratio: float, a1_h: float = 0) -> Operand:
    """`slenderness` is λ̄. But for type 6, each formula meets the next column at m = 5 and λ̄ = 5, and is capped."""
    m5, l5 = where(m <= 5, m, 5), where(slenderness <= 5, slenderness, 5)
    k = (5 - m5) * l5
    if kind <= 4:
        return (1.0, 0.85, 0.75 + 0.02 * l5, 1.35 - 0.05 * m5 - 0.01 * k)[kind - 1]
    if kind <= 7:
        heavy = 1.9 - 0.1 * m5 - 0.02 * (6 - m5) * l5
        plain = _between({0.25: 1.45 - 0.05 * m5 - 0.01 * k, 0.5: 1.75 - 0.1 * m5 - 0.02 * k, 1: heavy}, ratio)
        if kind == 6:
            return where(slenderness <= 5, plain * (1 - 0.3 * (5 - m5) * a1_h), plain)
        return plain if kind == 5 else plain * (1 - 0.8 * a1_h)
    if kind == 8:
        rows = {0.25: 0.75 + 0.05 * m5 + 0.01 * k, 0.5: 0.5 + 0.1 * m5 + 0.02 * k, 1: 0.25 + 0.15 * m5 + 0.03 * k}
        return _between({0: 1.0, **rows}, ratio)
    if kind == 9:
        return _between({0.5: 1.25 - 0.05 * m5 - 0.01 * k, 1: 1.5 - 0.1 * m5 - 0.02 * k}, ratio)
    off = OFF_TABLE.format(table="Б.10")
    if ratio > 2:
        return missing("η", off)
    if kind == 10:
        return _between({0.5: 1.4, 1: 1.6 - 0.01 * k, 2: 1.8 - 0.02 * k}, ratio)
    heavy = (0.25 * m + 0.1 * slenderness).only((m <= 5) & (slenderness <= 5), off)
    return _between({0.5: 1.45 + 0.04 * m5, 1: 1.8 + 0.12 * m5, 1.5: 2 + heavy, 2: 3 + heavy}, ratio)


def _area_ratio(section: Section, about_y: bool) -> float | None:
    """A wall across the plane of bending, over the walls that lie in it."""
    top, bottom, web = section.b_top * section.tf_top, section.b_bottom * section.tf_bottom, section.hw * section.tw
    if not (web and top + bottom):
        return None
    return max(top, bottom) / (web * (1 + section.closed)) if about_y else web / (top + bottom)


def _type_of(section: Section, about_y: bool, symmetric: bool) -> int | None:
    if section.shape is Shape.I and not about_y:
        return 8
    if section.shape in (Shape.I, Shape.BOX, Shape.CHANNEL):
        return 5 if symmetric else None
    solid = section.shape in (Shape.FLAT, Shape.ROUND_BAR) or (section.shape is Shape.TEE and not about_y)
    return 1 if solid else 4 if section.shape is Shape.TUBE else None


def eta(bar: MemberState, index: int, *, m: Term, slenderness: Term) -> Term:
    """A stated type is for bending about y (or u); about the other axis the shape decides."""
    stated = bar.inputs.eta if index == 0 else None
    kind = stated.type if stated else _type_of(bar.section, index == 0, bar.axes.planes[index].symmetric)
    ratio = (stated and stated.area_ratio) or _area_ratio(bar.section, index == 0)
    if kind is None:
        asymmetry = 1.1 * bar.compressed_modulus(index) / bar.modulus(index)
        heavy = tabulated(5, m=m, slenderness=slenderness, ratio=1)
        return step("η", maximum(heavy, asymmetry), table="Б.10", notes=[errata.ETA_ENVELOPE.note])
    value = tabulated(kind, m=m, slenderness=slenderness, ratio=ratio or 0, a1_h=stated.a1_h if stated else 0)
    notes = [errata.ETA_TYPE.note] * (not stated) + [errata.ETA_SIGNS.note] * (kind == 8)
    return step("η", where(kind <= 4 or bool(ratio), value, missing("η", NO_AREA_RATIO)), table="Б.10", notes=notes)
