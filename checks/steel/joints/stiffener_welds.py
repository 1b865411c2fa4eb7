"""11.3.2, 11.3.3, 11.3.6 and 11.4.6: the welds and the ends of a web's stiffeners."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Outcome, Source, Status, given, info
from .. import STEEL
from ..plate_girders.bearing_stiffeners import COPE, LEAST_COPE
from .fatigue import check_base_metal, table_beta
from .inputs import StiffenerWelds
from .joint_forces import JointGroup, by_norm, declared, detailing_site, stated
from .weld_strength import weld_sections

BOTH_SIDES = STEEL.detail("stiffener_welds", "11.3.6", "Welds of stiffeners", "Швы рёбер жёсткости")
THROAT = STEEL.detail("stiffener_weld_throat", "11.4.6", "Throat of a stiffener's weld", "Высота шва ребра")
LEGS = STEEL.detail(
    "stiffener_weld_legs",
    "11.3.6",
    "Legs of a stiffener's welds in a stretched zone",
    "Катеты швов ребра в растянутой зоне",
)
CUT_SHORT = STEEL.detail("stiffener_end", "11.3.3", "End of a stiffener cut short", "Обрыв ребра жёсткости")
CONTINUOUS = info(
    "steel.stiffener_welds",
    "Stiffeners must be attached by continuous welds on both sides.",
    "Рёбра жёсткости должны быть прикреплены сплошными двусторонними швами.",
)


def stiffener_welds(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, StiffenerWelds):
        details = detailing_site(group, joint)
        sound = joint.welds == 2 and joint.continuous
        yield details.verdict(BOTH_SIDES, Status.PASS if sound else Status.FAIL, CONTINUOUS)
        throat = min((weld.throat for weld in weld_sections(group, joint)), key=float)
        yield details.check(THROAT, by_norm("t_min", 3, "mm"), throat)
        yield details.check(COPE, LEAST_COPE, stated("r", joint.cope_mm, "cope_mm"))
        for rule, symbol, least, value, unit in (
            (CUT_SHORT, "r", 60, joint.end_radius_mm, "mm"),
            (LEGS, "k", 2, joint.leg_ratio, ""),
        ):
            if value is not None:
                yield details.check(
                    rule, by_norm(f"{symbol}_min", least, unit), given(symbol, value, unit, Source.PROJECT)
                )
        yield from check_base_metal(group, joint, table_beta("8а-2" if joint.process == "submerged_semi" else "8а-1"))
