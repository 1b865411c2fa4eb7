"""The composite norm, put together from its parts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import wraps

from ..core import CheckFunction, Outcome, RuleSet, Status, Text, Verdict, limit, need
from ..section.section import Shape
from ..steel.ruleset import WEB_CHECKS
from ..steel.unknown_inputs import bounded
from . import COMPOSITE
from .camber import camber
from .connection import shear_connection
from .coverage import COVERAGE
from .cracking import cracking
from .creep_redistribution import creep_approximations
from .detailing import detailing
from .girder import has_slab
from .inputs import CompositeGroup, CompositeInputs
from .peaks import moments_between_rows
from .secondary_moments import with_secondary_moments
from .steel_rules import STEEL_CHECKS, borrowed, gaps_in_steel_share
from .strength import beyond_the_tables, section_strength
from .tendons import tendon_loss
from .tubes.detailing import tube_detailing
from .tubes.strength import is_filled, normal_sections, shear_and_torsion

SECTION = COMPOSITE.rule("section", "7.1.1", "", "Composite section", "Сталежелезобетонное сечение")

NEED_CONCRETE = need(
    "composite.need_concrete",
    "No concrete is known for this member: give slab for a girder, or fill for a round tube.",
    "Для элемента не найден бетон: задайте slab для балки или fill для круглой трубы.",
)
OTHER_SECTION = limit(
    "composite.other_section",
    "Only an upright I, box or tub with the slab on its +z side, or a filled round tube with no slab, is covered: "
    "check this section by another method.",
    "Рассчитываются только двутавр, замкнутая и открытая коробки с плитой со стороны +z либо заполненная круглая "
    "труба без плиты: проверьте это сечение другим способом.",
)
UPSIDE_DOWN = limit(
    "composite.upside_down",
    "The member's z axis points down, so the slab is on its −z side. Turn the member over in the model; or, if the "
    "section is symmetric and a positive My in the forces is sagging, set slab.inverted = false.",
    "Ось z элемента направлена вниз, плита оказалась со стороны −z. Переверните элемент в модели либо, если сечение "
    "симметрично и положительный My в усилиях растягивает нижний пояс, задайте slab.inverted = false.",
)


def scope(group: CompositeGroup) -> Iterator[Outcome]:
    slab, fill = group.inputs.slab, group.inputs.fill
    if slab is None and fill is None:
        yield Verdict(SECTION, Status.NOT_CHECKED, NEED_CONCRETE)
    elif slab is not None and slab.inverted:
        yield Verdict(SECTION, Status.NOT_CHECKED, UPSIDE_DOWN)
    elif (slab is not None and not has_slab(group)) or (fill is not None and group.section.shape is not Shape.TUBE):
        yield Verdict(SECTION, Status.NOT_CHECKED, OTHER_SECTION)


def _only(test: Callable[[CompositeGroup], bool], *checks: CheckFunction) -> Iterator[CheckFunction]:
    def guarded(check: CheckFunction) -> CheckFunction:
        return wraps(check)(lambda group: check(group) if test(group) else ())

    return map(guarded, checks)


_CHECKS = (
    *_only(has_slab, beyond_the_tables, shear_connection, cracking, camber, creep_approximations, detailing),
    *_only(has_slab, tendon_loss),
    *_only(is_filled, normal_sections, shear_and_torsion, tube_detailing),
    *map(borrowed, STEEL_CHECKS),
    *_only(has_slab, gaps_in_steel_share),
)

_UNDER_FORCES = (*_only(has_slab, section_strength), *map(bounded, _CHECKS))

RULES = RuleSet(
    name="composite",
    title=Text(
        "GOST R (draft). Road bridges: design of steel-concrete composite elements",
        "ГОСТ Р (проект). Мостовые сооружения: проектирование сталежелезобетонных элементов",
    ),
    standing=Text(
        "First draft, with no number; not in force. The steelwork goes by the companion draft for metal elements.",
        "Первая редакция проекта, без номера; не введён в действие. Стальная часть — по проекту стандарта на "
        "металлические элементы.",
    ),
    inputs=CompositeInputs,
    checks=(scope, *map(with_secondary_moments, _UNDER_FORCES), moments_between_rows),
    coverage=COVERAGE,
    errata=COMPOSITE.errata,
    web_checks=tuple(bounded(borrowed(check)) for check in WEB_CHECKS),
)
