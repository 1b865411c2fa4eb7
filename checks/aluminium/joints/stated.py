"""A joint's own numbers as terms."""

from __future__ import annotations

from ...core import Term, given, missing, need
from ...core.inputs import source_of
from .inputs import AlloyJoint

NEED_JOINT_KEY = need(
    "aluminium.need_joint_key", 'Give {key} in the joint "{name}".', "Задайте {key} в соединении «{name}»."
)


def stated(joint: AlloyJoint, key: str, symbol: str, unit: str = "mm") -> Term:
    value = getattr(joint, key)
    if value is None:
        return missing(symbol, NEED_JOINT_KEY.format(key=key, name=joint.name), unit)
    return given(symbol, value, unit, source_of(joint, key))
