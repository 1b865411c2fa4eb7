"""Members to which the model gives several materials, or two strengths."""

from __future__ import annotations

import re

from ...checks.core import Family, Material, Source
from ...checks.steel.materials import products
from ...common.text import Note, need
from ...ifc_io.records import MaterialRecord, MemberRecord
from ..project.grades import read_name
from ..project.user_inputs import UserInputs, UserInputsByMember

METALS = (Family.STEEL, Family.ALUMINIUM)
_REBAR = re.compile(r"rebar|reinforc|bewehr|арматур|\b[AАBВ]-?[2-8]\d0[CСAB]?\b", re.IGNORECASE)
_LEAST_YIELD_MPA = 100  # a smaller figure is a placeholder, or in the wrong unit

LOW_YIELD = need(
    "mapping.low_yield",
    'The model gives "{name}" a yield stress of {stress:.0f} MPa, less than the design strength of that grade: '
    'confirm its grade or give its strengths under [materials."{name}"].',
    "В модели для «{name}» указан предел текучести {stress:.0f} МПа — меньше расчётного сопротивления этой марки: "
    'подтвердите марку или задайте сопротивления в разделе [materials."{name}"].',
)
OTHER_GRADE = need(
    "mapping.other_grade",
    'Its material is "{name}", but a property gives the grade as "{other}": state the right one as grade, under '
    '[materials."{name}"] or in a [[members]] rule.',
    "Материал элемента — «{name}», а в свойствах указана марка «{other}»: задайте верную ключом grade в разделе "
    '[materials."{name}"] или в правиле [[members]].',
)


def weaker_than_its_grade(record: MemberRecord, user_inputs: UserInputs) -> list[Note]:
    """A blocker if the grade is known only from the material's name, and a property or its yield stress belies that."""
    stress, material = record.material and record.material.properties.get("YieldStress"), user_inputs.material
    if material.source is not Source.MODEL or material.Ry_MPa or material.family is not Family.STEEL:
        return []
    if not record.other_grades and not isinstance(stress, int | float):
        return []
    least = _least_strength(material)
    for other in map(read_name, record.other_grades):
        if other.grade not in (None, material.grade) and _least_strength(other) < least:
            return [OTHER_GRADE.format(name=material.name, other=other.name)]
    low = isinstance(stress, int | float) and _LEAST_YIELD_MPA < stress < 0.98 * least
    return [LOW_YIELD.format(name=material.name, stress=stress)] if low else []


def _least_strength(material: Material) -> float:
    return min((row.Ry for row in products(material)), default=0)


def choose_material(record: MemberRecord, stated: UserInputsByMember) -> None:
    """A metal among its materials makes it a metal member, whichever is listed first. A slab's concrete is not its."""
    if not record.mixture and not record.has_slab:
        return
    own = _own(record, stated)
    metals = [each for each in own if stated.family_of(each) in METALS and not _REBAR.search(each.name)]
    metals.sort(key=lambda each: not stated.strength_of(each))
    unknown = [each for each in own if stated.family_of(each) is Family.UNKNOWN and record.has_slab]
    record.material = next(iter(metals or unknown or own), None)


def has_one_grade(record: MemberRecord, user_inputs: UserInputs, stated: UserInputsByMember) -> bool:
    """Whether its materials are names of one metal, or a rule grades them all. That does not make concrete steel."""
    own = _own(record, stated)
    if not all(stated.family_of(each) is user_inputs.material.family for each in own):
        return False
    strengths = {stated.strength_of(each) for each in own}
    return len(strengths) < 2 or bool(user_inputs.rule_of("grade") or user_inputs.rule_of("Ry_MPa"))


def _own(record: MemberRecord, stated: UserInputsByMember) -> list[MaterialRecord]:
    given = record.mixture or ([record.material] if record.material else [])
    return [each for each in given if not (record.has_slab and stated.family_of(each) is Family.CONCRETE)]
