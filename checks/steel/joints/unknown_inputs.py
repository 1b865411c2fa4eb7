"""The best case of what a joint leaves out. The checks themselves take it at its weakest."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...core import Role, need
from ...core.bounds import BestCase
from ...mechanics.member_state import BEAM_ROLES
from . import bolted, fillet
from .bolt_strength import CLASS_STRENGTH
from .inputs import BoltedJoint, Bolting, EndPlate, FilletWelds, Joint, Welding
from .joint_forces import JointGroup
from .moments import SHEAR_ONLY_MB
from .weld_strength import STRONGEST_WELD_METAL_MPA, deepest_welding

UNSTATED = need(
    "steel.joint_unstated",
    "The result depends on what the joints leave out: give {keys} in joints.",
    "Результат зависит от незаданных параметров соединений: задайте {keys} в joints.",
)


def strongest_joints(group: JointGroup) -> BestCase | None:
    best = [_strongest(group, joint) for joint in group.inputs.joints]
    if not any(best):
        return None
    joints = tuple(joint.model_copy(update=keys) for joint, keys in zip(group.inputs.joints, best, strict=True))
    names = dict.fromkeys(key for keys in best for key in keys)
    reason = UNSTATED.format(keys=", ".join(names).replace("Rbun_MPa", "bolt_class / Rbun_MPa"))
    return replace(group, inputs=group.inputs.model_copy(update={"joints": joints})), reason


def _strongest(group: JointGroup, joint: Joint) -> dict[str, Any]:
    """The best value of each key that the joint needs and leaves out."""
    best: dict[str, Any] = {}
    if isinstance(joint, Welding):
        best |= {**deepest_welding(joint), "Rwun_MPa": STRONGEST_WELD_METAL_MPA}
    if isinstance(joint, Bolting):
        preloaded = isinstance(joint, EndPlate) or getattr(joint, "friction", getattr(joint, "kind", "") == "friction")
        best |= {"surface": "blasted_heated"} if preloaded else {"accuracy": "A"}
        best |= {} if joint.bolt_class else {"Rbun_MPa": max(CLASS_STRENGTH.values())}
    if isinstance(joint, BoltedJoint) and group.inputs.role in (None, *BEAM_ROLES):
        best["mb"] = SHEAR_ONLY_MB if group.inputs.role is Role.STRINGER and joint.part != "flanges" else 1.0
    if isinstance(joint, BoltedJoint):
        best |= dict.fromkeys(bolted.assumed_levers(group, joint), 0.0)
    if isinstance(joint, FilletWelds):
        best |= dict.fromkeys(fillet.assumed_levers(joint), 0.0)
    return {key: value for key, value in best.items() if getattr(joint, key) is None}
