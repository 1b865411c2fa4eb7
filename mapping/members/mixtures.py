"""Members to which the model gives several materials, or two strengths."""

from __future__ import annotations

import re

from ...checks.core import Family, Source
from ...checks.steel.materials import products
from ...common.text import Note, need
from ...ifc_io.records import MaterialRecord, MemberRecord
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


def weaker_than_its_grade(record: MemberRecord, user_inputs: UserInputs) -> list[Note]:
    """A doubt if the grade is known only from the material's name, and its own yield stress belies that."""
    stress, material = record.material and record.material.properties.get("YieldStress"), user_inputs.material
    if not isinstance(stress, int | float) or material.source is not Source.MODEL or material.Ry_MPa:
        return []
    least = min((row.Ry for row in products(material)), default=0) if material.family is Family.STEEL else 0
    return [LOW_YIELD.format(name=material.name, stress=stress)] if _LEAST_YIELD_MPA < stress < 0.98 * least else []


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
