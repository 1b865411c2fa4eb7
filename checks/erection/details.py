"""Rules of detailing (11.1, 11.8, 11.11). Each is checked when its first key is given."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pydantic import Field

from ..core import Bound, Check, Group, NonNegative, Outcome, Positive, Status, Strict, Verdict, info, limit
from . import ERECTION
from .devices import Keys
from .factors import structure_group

GAP = ERECTION.rule("intermittent_weld", "11.1.2", "", "Intermittent weld", "Прерывистый шов", detailing=True)
TAPER = ERECTION.rule("butt_taper", "11.1.3", "", "Taper at a butt joint", "Скос в стыке листов", detailing=True)
OFFSET = ERECTION.rule(
    "node_eccentricity", "11.8.3", "", "Eccentricity at a node", "Эксцентриситет в узле", detailing=True
)
DIAPHRAGMS = ERECTION.rule("diaphragms", "11.8.7", "", "Spacing of diaphragms", "Шаг диафрагм", detailing=True)
CAPS = ERECTION.rule(
    "tube_caps", "11.8.9", "", "Caps on the ends of a tube", "Заглушки на торцах трубы", detailing=True
)
SPLICE = ERECTION.rule(
    "web_splice", "11.11.4", "", "Place of a slender web's splice", "Стык гибкой стенки", detailing=True
)

GROUP_3_ONLY = info(
    "erection.intermittent_weld",
    "Intermittent welds are allowed in structures of group 3 only.",
    "Прерывистые швы допускаются только в конструкциях группы 3.",
)
CAPPED = info(
    "erection.tube_caps", "A tube must be capped to keep water out.", "Торцы трубы должны быть закрыты от влаги."
)
ECCENTRIC = limit(
    "erection.node_eccentricity",
    "This eccentricity may not be disregarded: put its moments into the forces, and remove the key.",
    "Этим эксцентриситетом пренебречь нельзя: учтите его моменты в усилиях и уберите ключ.",
)


class ErectionDetails(Strict):
    weld_gap_mm: Positive | None = Field(default=None, description="Clear gap of an intermittent weld.")
    weld_t_mm: Positive | None = Field(default=None, description="The thinnest part that it joins.")
    butt_step_mm: Positive | None = Field(default=None, description="Difference in thickness at a butt joint.")
    taper_mm: NonNegative = Field(default=0, description="Length over which that step is tapered.")
    eccentricity_mm: Positive | None = Field(default=None, description="At a lattice node, left out of the forces.")
    chord_d_mm: Positive | None = Field(default=None, description="Diameter of the chord there, if it is a tube.")
    chord_z0_mm: Positive | None = Field(default=None, description="From its heel to its centroid, if an angle.")
    lacing_share: NonNegative | None = Field(default=None, description="The diagonal's force over that angle's.")
    diaphragm_spacing_m: Positive | None = Field(default=None, description="In a lattice member.")
    depth_m: Positive | None = Field(default=None, description="Depth of that member's section.")
    capped: bool | None = Field(default=None, description="A tube's ends are closed.")
    splice_to_rib_m: NonNegative | None = Field(default=None, description="From a slender web's splice to a rib.")
    rib_spacing_m: Positive | None = Field(default=None, description="Between the ribs there.")


def details(group: Group[Any]) -> Iterator[Outcome]:
    stated: ErectionDetails = group.inputs.details
    key, each = Keys(group, "details"), group.each
    if stated.weld_gap_mm and structure_group(group) != 3:
        yield Verdict(GAP, Status.FAIL, GROUP_3_ONLY)
    elif stated.weld_gap_mm:
        yield Check(GAP, each, key("weld_gap_mm", "a"), 30 * key("weld_t_mm", "t"))
    if stated.butt_step_mm and stated.butt_step_mm > 4:
        yield Check(TAPER, each, 5 * key("butt_step_mm", "Δt"), key("taper_mm", "l"))
    elif stated.butt_step_mm:
        yield Check(TAPER, each, key("butt_step_mm", "Δt"), 4)
    if stated.eccentricity_mm:
        e, may = key("eccentricity_mm", "e"), Bound(0, 1, ECCENTRIC)
        yield Check(
            OFFSET, each, e, 0.2 * key("chord_d_mm", "D") if stated.chord_d_mm else key("chord_z0_mm", "z_0"), best=may
        )
        if not stated.chord_d_mm:
            yield Check(OFFSET, each, key("lacing_share", "N_d/N_f"), 0.4, best=may)
    if stated.diaphragm_spacing_m:
        yield Check(DIAPHRAGMS, each, key("diaphragm_spacing_m", "a"), 3 * key("depth_m", "h"))
    if stated.capped is not None:
        yield Verdict(CAPS, Status.PASS if stated.capped else Status.FAIL, CAPPED)
    if stated.splice_to_rib_m is not None:
        yield Check(SPLICE, each, 0.3 * key("rib_spacing_m", "a"), key("splice_to_rib_m", "c"))
