"""Which plates are stiffened, and how a section is made."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace

from ...core import Group, MemberInputs, need, per_group
from ...section.ribs import mid_lines, middle, ribs_on
from ...section.section import Plate, Rib, Section, Shape
from ..built_up.parts import profiles
from .inputs import DrawnStiffener, LongitudinalStiffener, PlatedInputs, RibbedPlate

_NO_KEYS = PlatedInputs()
_ROLLED_SHAPES = (Shape.ANGLE, Shape.CHANNEL, Shape.TUBE, Shape.ROUND_BAR)
DEEPEST_ROLLED_MM = 1200.0
SAME_LEVEL_MM = 30.0

NEED_FABRICATION = need(
    "steel.need_fabrication",
    'The result depends on how the section is made, and the model does not show it: give fabrication = "rolled" '
    'or "welded".',
    'Результат зависит от способа изготовления сечения, а из модели он не ясен: задайте fabrication = "rolled" '
    '(прокатное) или "welded" (сварное).',
)


def keys(group: Group[MemberInputs]) -> PlatedInputs:
    """The member's keys of this part; none are set for a norm that borrows the checks without the keys."""
    return group.inputs if isinstance(group.inputs, PlatedInputs) else _NO_KEYS


def ribs_of(group: Group[MemberInputs], flange: str) -> RibbedPlate | None:
    inputs = keys(group)
    return {"top_flange": inputs.deck or inputs.top_plate, "bottom_flange": inputs.bottom_plate}.get(flange)


def takes_declared_ribs(section: Section, plate: Plate, spacing: float) -> bool:
    ledge = section.shape is Shape.BOX and plate.name == "bottom_flange"  # its ribs are inside the box
    return plate.held_edges == 2 or (plate.width > spacing and not ledge)


@per_group
def longitudinal(group: Group[MemberInputs]) -> tuple[LongitudinalStiffener, ...]:
    """The stiffeners along the webs: those stated, else those found on the member and those in its section."""
    inputs = keys(group)
    keyed = inputs.longitudinal_stiffeners
    if "longitudinal_stiffeners" in inputs.model_fields_set and not group.origin("longitudinal_stiffeners").inferred:
        return keyed
    lines: dict[tuple[int, int], list[Rib]] = defaultdict(list)
    for rib in group.section.ribs:
        if rib.on == "web" and all(abs((one.from_top_mm or 0) - rib.place) > SAME_LEVEL_MM for one in keyed):
            level = next((at for _, at in lines if abs(at - rib.place) <= SAME_LEVEL_MM), round(rib.place))
            lines[rib.web, level].append(rib)
    alike: dict[DrawnStiffener, list[int]] = defaultdict(list)
    for (web, level), ribs in sorted(lines.items(), key=lambda line: line[0][::-1]):
        alike[_drawn(level, ribs, group.section.webs[web].t)].append(web)
    return (*keyed, *(one.model_copy(update={"webs": tuple(webs)}) for one, webs in alike.items()))


def _drawn(level: float, ribs: list[Rib], tw: float) -> DrawnStiffener:
    rib, sides = min(ribs, key=lambda rib: rib.area * rib.height**2), len({rib.side for rib in ribs})
    offset = tw / 2 if sides == 2 else 0.0
    walls = [(math.dist(p, q) * t, p[1] + offset, q[1] + offset) for p, q, t in mid_lines(rib)]
    inertia = sides * sum(area * (low**2 + low * high + high**2) / 3 for area, low, high in walls)
    return DrawnStiffener.model_construct(
        from_top_mm=level,
        width_mm=rib.height,
        thickness_mm=rib.t,
        sides=sides,
        inertia_mm4=inertia if rib.flange_width else None,
        webs=(),
    )


def stands_on(stiffener: LongitudinalStiffener, section: Section, web: Plate) -> bool:
    return not isinstance(stiffener, DrawnStiffener) or section.webs.index(web) in stiffener.webs


def web_is_stiffened(group: Group[MemberInputs]) -> bool:
    return keys(group).stiffeners is not None or bool(longitudinal(group))


def covers(group: Group[MemberInputs], plate: Plate) -> bool:
    """Whether a plate is stiffened, so that 9.3.4 governs it instead of 9.3.3."""
    if plate.name == "web":
        return plate.held_edges == 2 and web_is_stiffened(group)
    section, stated = group.section, ribs_of(group, plate.name)
    if any(rib.on == plate.name and not rib.declared for rib in section.ribs):
        return bool(ribs_on(section, plate))
    return bool(stated and stated.ribs and takes_declared_ribs(section, plate, stated.ribs.spacing_mm))


def unstiffened_plates(group: Group[MemberInputs]) -> list[Plate]:
    """Those that 9.3.3 governs: also the edge of a ribbed overhang, beyond the last rib that is drawn."""
    section, found = group.section, []
    for plate in section.plates:
        if not covers(group, plate):
            found.append(plate)
        elif plate.held_edges == 1 and (drawn := [rib for rib in ribs_on(section, plate) if not rib.declared]):
            width = min(abs(plate.end[0] - middle(section) - rib.place) - rib.top_width / 2 for rib in drawn)
            (y0, z0), (y1, z1), share = plate.start, plate.end, width / plate.width
            if width > 2 * plate.t:
                start = y1 + share * (y0 - y1), z1 + share * (z0 - z1)
                found.append(replace(plate, start=start, width=width, flat_width=width))
    return found


def fabrication(group: Group[MemberInputs]) -> str:
    """As stated, else the likelier. The fillets of a girder too deep or too slender for a mill are its welds."""
    section = _typical(group.section)
    built_up = section.shape is Shape.I and (section.h > DEEPEST_ROLLED_MM or section.hw > 80 * section.tw)
    rolled = (section.r > 0 and not built_up) or section.shape in _ROLLED_SHAPES
    return keys(group).fabrication or ("rolled" if rolled else "welded")


def fabrication_unknown(group: Group[MemberInputs]) -> bool:
    """Whether a section with sharp corners may be either welded or a rolled shape drawn without its fillets."""
    section = _typical(group.section)
    return keys(group).fabrication is None and section.r == 0 and like_a_rolled_shape(section)


def _typical(section: Section) -> Section:
    """The thickest of separate profiles of one shape, else the section itself."""
    parts = profiles(section)
    return max(parts, key=lambda part: part.t_max) if len({part.shape for part in parts}) == 1 else section


def like_a_rolled_shape(section: Section) -> bool:
    """The limits lie just beyond the proportions of rolled beams, columns and hollow sections."""
    tf, tw = max(section.tf_top, section.tf_bottom), section.tw
    alike = abs(section.tf_top - section.tf_bottom) < 0.1 and abs(section.b_top - section.b_bottom) < 1
    if section.shape is Shape.BOX:
        flush = abs(section.b - section.web_spacing - tw) < 1
        return alike and flush and abs(tf - tw) < 0.1 and max(section.h, section.b) <= 500
    if section.shape in (Shape.I, Shape.TEE):
        sized = section.h <= DEEPEST_ROLLED_MM and section.b <= min(480, 30 * tf) and section.hw <= 65 * tw
        return sized and tw <= tf <= 2.2 * tw and (alike or section.shape is Shape.TEE)
    return section.shape in (Shape.ANGLE, Shape.CHANNEL)


def bolted(group: Group[MemberInputs]) -> bool:
    return fabrication(group) in ("friction_bolted", "bolted")
