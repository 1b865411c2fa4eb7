"""Table Б.10: the shape factor η."""

from __future__ import annotations

from ..core import Operand, Term, limit, missing, step, where
from ..core.tables import OFF_TABLE
from ..mechanics.shape_factor import area_ratio, capped, envelope, interpolated, section_type, shape_factor
from . import errata
from .member_state import MemberState

NO_AREA_RATIO = limit(
    "aluminium.no_area_ratio",
    "This section has no flanges and web for Af/Aw: give eta.area_ratio.",
    "У этого сечения нет поясов и стенки для Af/Aw: задайте eta.area_ratio.",
)


def tabulated(kind: int, *, m: Term, slenderness: Term, ratio: float, a1_h: float = 0) -> Operand:
    """`slenderness` is λ̄."""
    m5 = capped(m)
    k = (5 - m5) * capped(slenderness)
    if kind <= 9:
        plain = shape_factor(5 if kind in (6, 7) else kind, m=m, slenderness=slenderness, ratio=ratio)
        if kind == 6:
            return where(slenderness <= 5, plain * (1 - 0.3 * (5 - m5) * a1_h), plain)
        return plain * (1 - 0.8 * a1_h) if kind == 7 else plain
    off = OFF_TABLE.format(table="Б.10")
    if ratio > 2:
        return missing("η", off)
    if kind == 10:
        return interpolated({0.5: 1.4, 1: 1.6 - 0.01 * k, 2: 1.8 - 0.02 * k}, ratio)
    heavy = (0.25 * m + 0.1 * slenderness).only((m <= 5) & (slenderness <= 5), off)
    return interpolated({0.5: 1.45 + 0.04 * m5, 1: 1.8 + 0.12 * m5, 1.5: 2 + heavy, 2: 3 + heavy}, ratio)


def eta(bar: MemberState, index: int, *, m: Term, slenderness: Term) -> Term:
    """A stated type is for bending about y (or u); about the other axis the shape decides."""
    if bar.inputs.shape_factor_eta:
        return bar.group.input("shape_factor_eta", "η")
    stated = bar.inputs.eta if index == 0 else None
    kind = stated.type if stated else section_type(bar.section, index == 0, bar.axes.planes[index].symmetric)
    ratio = (stated and stated.area_ratio) or area_ratio(bar.section, index == 0)
    if kind is None:
        asymmetry = bar.compressed_modulus(index) / bar.modulus(index)
        return step(
            "η",
            envelope(m=m, slenderness=slenderness, asymmetry=asymmetry),
            table="Б.10",
            notes=[errata.ETA_ENVELOPE.note],
        )
    value = tabulated(kind, m=m, slenderness=slenderness, ratio=ratio, a1_h=stated.a1_h if stated else 0)
    notes = [errata.ETA_TYPE.note] * (not stated) + [errata.ETA_SIGNS.note] * (kind == 8)
    return step("η", where(kind <= 4 or bool(ratio), value, missing("η", NO_AREA_RATIO)), table="Б.10", notes=notes)
