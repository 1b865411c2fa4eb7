"""The shape factor η of SNiP Table 73, which SP 16.13330 repeats as Table Д.2."""

from __future__ import annotations

from ..core import Operand, Term, step
from ..mechanics.shape_factor import area_ratio, envelope, section_type, shape_factor
from ..section.section import Section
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


def eta(section: Section, *, about_y: bool, m: Term, slenderness: Term, asymmetry: Operand | None = None) -> Term:
    """η of any section. `asymmetry` is Wc/Wmin, for a plane in which the two extreme fibres differ."""
    kind = section_type(section, about_y, asymmetry is None)
    if kind is None:
        value = envelope(m=m, slenderness=slenderness, asymmetry=0 if asymmetry is None else asymmetry)
        return step("η", value.noting(ENVELOPE.note), table="73", notes=[SOURCE])
    value = shape_factor(kind, m=m, slenderness=slenderness, ratio=area_ratio(section, about_y))
    return step("η", value, table="73", notes=[SOURCE])
