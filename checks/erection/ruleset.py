"""OST 36-128-85, put together."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..core import Group, Outcome, RuleSet, Text
from ..mechanics.connections.estimates import sparing
from ..mechanics.diagrams.between_rows import between_rows
from ..section.section import Shape
from ..snip import columns, panels, strength
from ..snip.member_checks import BY_MOMENT
from ..snip.member_state import Basis, BasisCheck, bind
from . import (
    ERECTION,
    deflection,
    details,
    fillet_welds,
    fittings,
    ground,
    joints,
    lattice,
    launching,
    loads,
    lugs,
    materials,
    members,
    nails,
    slenderness,
    webs,
)
from .bars import bases
from .coverage import COVERAGE
from .inputs import ErectionInputs


def _stable_web(group: Group[ErectionInputs]) -> list[Basis]:
    return [basis for basis in bases(group) if not webs.in_use(basis)]


def _unstayed(group: Group[ErectionInputs]) -> list[Basis]:
    """(22) stands in for the SNiP's (7); a channel keeps its check of twisting."""
    return [] if group.inputs.stays and group.section.shape is not Shape.CHANNEL else bases(group)


def _undescribed(group: Group[ErectionInputs]) -> list[Basis]:
    return [] if group.inputs.laced or group.inputs.lattice else bases(group)


def _solid(group: Group[ErectionInputs]) -> list[Basis]:
    """A lattice mast has its own limits of slenderness."""
    return [] if group.inputs.lattice else bases(group)


def _built_up(group: Group[ErectionInputs]) -> Iterator[Outcome]:
    """The devices that take the member's moments all along it."""
    if group.inputs.lattice:
        yield from lattice.lattice_mast(group)
    if group.inputs.laced:
        yield from lattice.laced_pair(group)


_SUPPLIERS: dict[BasisCheck, Callable[[Group[ErectionInputs]], list[Basis]]] = {
    strength.web_stress: _stable_web,
    panels.web_panels: _stable_web,
    columns.central_buckling: _unstayed,
    columns.built_up: _undescribed,
    slenderness.slenderness_limits: _solid,
}
_BASE = (*BY_MOMENT, columns.built_up, slenderness.slenderness_limits)
_BY_FORCES = (
    *(bind(check, _SUPPLIERS.get(check, bases)) for check in _BASE),
    members.second_order,
    members.torsion,
    members.stayed_strut,
    webs.slender_web,
)
BETWEEN_ROWS = ERECTION.rule(
    "between_rows", "7.1.2", "", "Moment between the force rows", "Момент между строками усилий"
)

_DEVICES = {
    "lattice": lattice.lattice_mast,
    "laced": lattice.laced_pair,
    "load": loads.design_load,
    "wind": loads.wind_load,
    "platform": loads.platform,
    "crane_ground": loads.crane_ground,
    "sling": loads.sling,
    "guy": loads.guy,
    "crib": ground.crib,
    "deadman": ground.deadman,
    "ballast_anchor": ground.ballast_anchor,
    "launching": launching.launching,
    "rollers": launching.rollers,
    "ring_link": fittings.ring_link,
    "lug": lugs.lug,
    "pin": fittings.pin,
    "plate_contact": fittings.plate_contact,
    "lying_pipe": fittings.lying_pipe,
    "butt_weld": joints.butt_weld,
    "fillet_welds": fillet_welds.fillet_welds,
    "plain_bolts": joints.plain_bolts,
    "friction_bolts": joints.friction_bolts,
    "flange_joint": joints.open_flange,
    "tube_flange": joints.tube_flange,
    "nails": nails.nails,
    "details": details.details,
    "also_has": fittings.lost_items,
}

RULES = RuleSet(
    name="erection",
    title=Text(
        "OST 36-128-85 Erection devices: methods of analysis and design",
        "ОСТ 36-128-85 «Устройства и приспособления монтажные. Методы расчёта и проектирования»",
    ),
    standing=Text(
        "A 1985 branch standard, not a bridge norm; its present force is not established. "
        "Base checks are those of SNiP II-23-81*.",
        "Отраслевой стандарт 1985 года, не мостовые нормы; его нынешний статус не установлен. "
        "Основные проверки выполнены по СНиП II-23-81*.",
    ),
    inputs=ErectionInputs,
    checks=(
        *_BY_FORCES,
        bind(strength.web_bearing, bases),
        between_rows(BETWEEN_ROWS, (*_BY_FORCES, _built_up)),
        materials.steel_grade,
        deflection.deflection,
    ),
    coverage=COVERAGE,
    errata=ERECTION.errata,
    component_checks={key: sparing(check) for key, check in _DEVICES.items()},
)
