"""Which plates are stiffened, and how a section is made."""

from __future__ import annotations

from ...core import Group, MemberInputs, need
from ...section.section import Plate, Section, Shape
from ..built_up.parts import profiles
from .inputs import PlatedInputs, RibbedPlate

_NO_KEYS = PlatedInputs()
_ROLLED_SHAPES = (Shape.ANGLE, Shape.CHANNEL, Shape.TUBE, Shape.ROUND_BAR)
DEEPEST_ROLLED_MM = 1200.0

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


def web_is_stiffened(group: Group[MemberInputs]) -> bool:
    inputs = keys(group)
    return inputs.stiffeners is not None or bool(inputs.longitudinal_stiffeners)


def covers(group: Group[MemberInputs], plate: Plate) -> bool:
    """Whether stiffeners are declared on a plate, so that 9.3.4 governs it instead of 9.3.3."""
    if plate.name == "web":
        return plate.held_edges == 2 and web_is_stiffened(group)
    ribbed = ribs_of(group, plate.name)
    if ribbed is None or plate.held_edges == 2:
        return ribbed is not None
    ledge = group.section.shape is Shape.BOX and plate.name == "bottom_flange"  # its ribs are inside the box
    return plate.width > ribbed.ribs.spacing_mm and not ledge


def fabrication(group: Group[MemberInputs]) -> str:
    """As stated, else the likelier. The fillets of a girder too deep or too slender for a mill are its welds."""
    section = _typical(group.section)
    built_up = section.shape is Shape.I and (section.h > DEEPEST_ROLLED_MM or section.hw > 80 * section.tw)
    rolled = (section.r > 0 and not built_up) or section.shape in _ROLLED_SHAPES
    return keys(group).fabrication or ("rolled" if rolled else "welded")


def fabrication_in_doubt(group: Group[MemberInputs]) -> bool:
    """Whether a section with sharp corners may be either welded or a rolled shape drawn without its fillets."""
    section = _typical(group.section)
    return keys(group).fabrication is None and section.r == 0 and _like_a_rolled_shape(section)


def _typical(section: Section) -> Section:
    """The thickest of separate profiles of one shape, else the section itself."""
    parts = profiles(section)
    return max(parts, key=lambda part: part.t_max) if len({part.shape for part in parts}) == 1 else section


def _like_a_rolled_shape(section: Section) -> bool:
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
