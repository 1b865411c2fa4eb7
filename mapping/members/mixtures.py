"""Members to which the model gives several materials."""

from __future__ import annotations

import re

from ...checks.core import Family
from ...ifc_io.records import MaterialRecord, MemberRecord
from ..project.user_inputs import UserInputs, UserInputsByMember

METALS = (Family.STEEL, Family.ALUMINIUM)
_REBAR = re.compile(r"rebar|reinforc|bewehr|арматур|\b[AАBВ]-?[2-8]\d0[CСAB]?\b", re.IGNORECASE)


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
