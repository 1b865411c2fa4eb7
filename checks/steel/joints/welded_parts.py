"""11.5.6 to 11.5.8 and 11.7: compensators, gussets that are welded to a member, and flanges that stop short."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Outcome, Rule, Status, info, step
from .. import STEEL
from ..materials import strengths
from .details import at_least, not_in_north
from .fatigue import check_base_metal, table_beta
from .inputs import Compensator, FlangeEnd, Joint, WeldedGusset
from .joint_forces import JointForces, JointGroup, by_norm, declared, detailing_site, stated
from .weld_strength import weld_sections

COMPENSATOR_NORTH = STEEL.detail("compensator_in_north", "11.7.1", "Compensator in the North", "Компенсатор на Севере")
COMPENSATOR_WIDTH = STEEL.detail("compensator_width", "11.7.1", "Width of a compensator", "Ширина компенсатора")
COMPENSATOR_WELDS = STEEL.detail("compensator_welds", "11.7.1", "Welds of a compensator", "Прикрепление компенсатора")
COMPENSATOR_TAPER = STEEL.detail("compensator_taper", "11.7.1", "Taper of a compensator", "Скос компенсатора")
COMPENSATOR_LEGS = STEEL.detail(
    "compensator_legs", "11.7.1", "Legs of a compensator's welds", "Катеты швов компенсатора"
)
COMPENSATOR_RADIUS = STEEL.detail(
    "compensator_radius", "11.7.1", "Transition of those welds", "Переход швов компенсатора"
)
COMPENSATOR_EDGE = STEEL.detail(
    "compensator_edge", "11.7.1", "From a bolt to its edge", "От болта до края компенсатора"
)
COMPENSATOR_CLEAR = STEEL.detail(
    "compensator_clear", "11.7.1", "Between two compensators", "Зазор между компенсаторами"
)
NODE_NORTH = STEEL.detail("welded_node_in_north", "11.7.2", "Welded node in the North", "Сварной узел на Севере")
NODE_RADIUS = STEEL.detail("welded_node_radius", "11.7.2", "Transition of a node's gusset", "Выкружка узловой фасонки")
NODE_WELD = STEEL.detail("welded_node_weld", "11.7.2", "Weld of a node's gusset", "Проплавление узловой фасонки")
INSERT_CLEAR = STEEL.detail(
    "insert_clear", "11.7.2", "From an insert's weld to its radius", "От стыка вставки до выкружки"
)
BRACING_RADIUS = STEEL.detail(
    "bracing_gusset_radius", "11.5.6", "Transition of a bracing gusset", "Выкружка фасонки связей"
)
BRACING_WELD = STEEL.detail("bracing_gusset_weld", "11.5.6", "Weld of a bracing gusset", "Проплавление фасонки связей")
BRACING_CLEAR = STEEL.detail(
    "bracing_gusset_clear", "11.5.8", "Between the welds on a gusset", "Зазор между швами фасонки"
)
END_COPE = STEEL.detail("flange_end_cope", "11.7.3", "Cut-out at a flange's end", "Вырез в стенке у обрыва пояса")
END_TIP = STEEL.detail("flange_end_tip", "11.7.3", "Tip of a flange", "Размеры конца пояса")
END_TAPER = STEEL.detail("flange_end_taper", "11.7.3", "Taper of a flange's end", "Скос конца пояса")
END_RADIUS = STEEL.detail("flange_end_radius", "11.7.3", "Transition of a flange's end", "Переход конца пояса к стенке")
END_WELD = STEEL.detail("flange_end_weld", "11.7.3", "Weld along a flange's taper", "Проплавление у конца пояса")

NORMAL_ONLY = info(
    "steel.not_in_north",
    "The norm allows this detail only in the normal climate class.",
    "Норма допускает такую деталь только в конструкциях обычного исполнения.",
)
WELDED_THROUGH = info("steel.welded_through", "Full penetration is required.", "Требуется полное проплавление.")


def welded_parts(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, Compensator):
        yield from _compensator(detailing_site(group, joint), joint)
        yield from check_base_metal(group, joint, table_beta("10г"))
    for gusset in declared(group, WeldedGusset):
        yield from _gusset(detailing_site(group, gusset), gusset)
        if not _anywhere(gusset):
            yield from check_base_metal(group, gusset, table_beta("5г" if gusset.form == "insert" else "10а"))
    yield from gussets_anywhere(group)
    for end in declared(group, FlangeEnd):
        yield from _flange_end(detailing_site(group, end), end)
        yield from check_base_metal(group, end, table_beta("10б" if end.cope_mm is None else "7"))  # 10б is tapered


def _anywhere(gusset: WeldedGusset) -> bool:
    return gusset.form == "bracing" and gusset.at is None and gusset.at_m is None


def gussets_anywhere(group: JointGroup) -> Iterator[Outcome]:
    """Gussets of the bracing that are given no place may lie where the stress is greatest."""
    for gusset in filter(_anywhere, declared(group, WeldedGusset)):
        unplaced = Joint(name=gusset.name, fatigue_beta=gusset.fatigue_beta)
        yield from check_base_metal(group, unplaced, table_beta("10а"))


def _welded_through(details: JointForces, rule: Rule, through: bool | None) -> Outcome:
    if through is None:
        return details.needs(rule, "full_penetration")
    return details.verdict(rule, Status.PASS if through else Status.FAIL, WELDED_THROUGH)


def _compensator(details: JointForces, joint: Compensator) -> Iterator[Outcome]:
    steel = strengths(details.group, joint.thickness_mm)
    b, t = stated("b_c", joint.width_mm, "width_mm"), stated("t_c", joint.thickness_mm, "thickness_mm")
    yield from not_in_north(details, COMPENSATOR_NORTH, NORMAL_ONLY)
    yield details.check(COMPENSATOR_WIDTH, b, by_norm("ξ", 38 if steel.c390 else 44) * t)
    for weld in weld_sections(details.group, joint):
        needed = step("l_min", b * t * steel.Ry / (weld.throat * weld.strength), "mm")
        yield details.check(COMPENSATOR_WELDS, needed, stated("l_w", joint.weld_mm, "weld_mm"))
    yield at_least(details, COMPENSATOR_TAPER, joint, "width_taper", 1)
    yield at_least(details, COMPENSATOR_LEGS, joint, "leg_ratio", 2)
    yield at_least(details, COMPENSATOR_RADIUS, joint, "radius_mm", 5)
    yield details.check(
        COMPENSATOR_EDGE, 2 * stated("d_0", joint.hole_mm, "hole_mm"), stated("e", joint.edge_mm, "edge_mm")
    )
    if joint.clear_mm is not None:
        yield at_least(details, COMPENSATOR_CLEAR, joint, "clear_mm", 60)


def _gusset(details: JointForces, joint: WeldedGusset) -> Iterator[Outcome]:
    if joint.form == "bracing":
        yield at_least(details, BRACING_RADIUS, joint, "radius_mm", 60)
        yield _welded_through(details, BRACING_WELD, joint.full_penetration)
        if joint.clear_mm is not None:
            yield at_least(details, BRACING_CLEAR, joint, "clear_mm", 60)
        return
    yield from not_in_north(details, NODE_NORTH, NORMAL_ONLY)
    yield at_least(details, NODE_RADIUS, joint, "radius_mm", 250)
    yield _welded_through(details, NODE_WELD, joint.full_penetration)
    if joint.form == "insert":
        yield at_least(details, INSERT_CLEAR, joint, "clear_mm", 70)


def _flange_end(details: JointForces, joint: FlangeEnd) -> Iterator[Outcome]:
    if joint.cope_mm is not None:
        yield at_least(details, END_COPE, joint, "cope_mm", 15)
        return
    yield details.check(END_TIP, stated("t_e", joint.end_mm, "end_mm"), by_norm("t_max", 6, "mm"))
    yield details.check(END_TIP, stated("b_e", joint.end_width_mm, "end_width_mm"), by_norm("b_max", 32, "mm"))
    yield at_least(details, END_TAPER, joint, "thickness_taper", 8)
    yield at_least(details, END_TAPER, joint, "width_taper", 4)
    yield at_least(details, END_RADIUS, joint, "radius_mm", 60)
    yield _welded_through(details, END_WELD, joint.full_penetration)
