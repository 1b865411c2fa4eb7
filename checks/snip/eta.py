"""The shape factor η of SNiP Table 73, which SP 16.13330 repeats as Table Д.2."""

from __future__ import annotations

from collections.abc import Sequence

from ..core import Operand, Term, given, maximum, minimum, step, where
from ..section.section import Section, Shape
from . import SNIP
from .sources import secondary

SOURCE = secondary(table="73")
ENVELOPE = SNIP.erratum(
    "eta_envelope",
    "For this section η is the greater of that for an I with heavy flanges and 1.1·Wc/Wmin.",
    "Для этого сечения η принят большим из значения для двутавра с развитыми поясами и 1,1·Wc/Wmin.",
    place="SNiP Table 73",
    printed="types 9 to 11 for some proportions; nothing for angles and other sections",
    reason="With Wc/Wmin the eccentricity is that of the fibre which yields first. It lies above types 9 to 11.",
)


def tube(*, m: Term, slenderness: Term) -> Term:
    """Type 4. Here and below `slenderness` is λ̄, and the formulas for m = 5 hold above it."""
    m = minimum(m, 5)
    return where(slenderness <= 5, 1.35 - 0.05 * m - 0.01 * (5 - m) * slenderness, 1.1)


def in_web_plane(*, ratio: float, m: Term, slenderness: Term) -> Term:
    """Type 5: an I, a channel or a box. `ratio` is Af/Aw."""
    m, stocky = minimum(m, 5), slenderness <= 5
    rows = (
        where(stocky, 1.45 - 0.05 * m - 0.01 * (5 - m) * slenderness, 1.2),
        where(stocky, 1.75 - 0.1 * m - 0.02 * (5 - m) * slenderness, 1.25),
        where(stocky, 1.9 - 0.1 * m - 0.02 * (6 - m) * slenderness, 1.3),
    )
    return _between((0.25, 0.5, 1), rows, ratio)


def in_flange_plane(*, ratio: float, m: Term, slenderness: Term) -> Term:
    """Type 8: an I bent about its weak axis. `ratio` is the web over both flanges; at zero it is a rectangle."""
    m, stocky = minimum(m, 5), slenderness <= 5
    rows = (
        given("η_0", 1.0),
        where(stocky, 0.75 + 0.05 * m + 0.01 * (5 - m) * slenderness, 1),
        where(stocky, 0.5 + 0.1 * m + 0.02 * (5 - m) * slenderness, 1),
        where(stocky, 0.25 + 0.15 * m + 0.03 * (5 - m) * slenderness, 1),
    )
    return _between((0, 0.25, 0.5, 1), rows, ratio)


def _between(ratios: Sequence[float], rows: Sequence[Term], ratio: float) -> Term:
    if not ratios[0] < ratio < ratios[-1]:
        return rows[0 if ratio <= ratios[0] else -1]
    upper = next(i for i, known in enumerate(ratios) if known > ratio)
    low, high = (step(f"η_{ratios[i]:g}", rows[i]) for i in (upper - 1, upper))
    return low + (high - low) * (given("A_f/A_w", ratio) - ratios[upper - 1]) / (ratios[upper] - ratios[upper - 1])


def eta(section: Section, *, about_y: bool, m: Term, slenderness: Term, asymmetry: Operand | None = None) -> Term:
    """η of any section. `asymmetry` is Wc/Wmin, for a plane in which the two extreme fibres differ."""
    shape = section.shape
    flanges = section.b_top * section.tf_top + section.b_bottom * section.tf_bottom
    web = section.hw * section.tw
    if shape in (Shape.FLAT, Shape.ROUND_BAR) or (shape is Shape.TEE and not about_y):
        return given("η", 1.0, table="73")
    if shape is Shape.TUBE:
        value = tube(m=m, slenderness=slenderness)
    elif shape is Shape.I and not about_y:
        value = in_flange_plane(ratio=web / flanges, m=m, slenderness=slenderness)
    elif asymmetry is None and shape in (Shape.I, Shape.CHANNEL, Shape.BOX):
        webs = 2 * web if shape is Shape.BOX else web
        value = in_web_plane(ratio=flanges / 2 / webs if about_y else web / flanges, m=m, slenderness=slenderness)
    else:
        heavy = in_web_plane(ratio=1, m=m, slenderness=slenderness)
        value = (heavy if asymmetry is None else maximum(heavy, 1.1 * asymmetry)).noting(ENVELOPE.note)
    return step("η", value, table="73", notes=[SOURCE])
