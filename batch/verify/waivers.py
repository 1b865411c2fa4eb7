"""Which waivers act on which members, where one clause number means different things in different norms."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...checks.core import Status
from ...checks.core.findings import MemberChecks, waives
from ...checks.core.results import MemberResult
from ...common.names import some
from ...common.text import Note, info
from ...mapping.members.member import PreparedMember

IDLE_WAIVERS = info(
    "batch.idle_waivers",
    "These keys of waive name no check of their members: {keys}.",
    "Эти ключи waive не соответствуют ни одной проверке своих элементов: {keys}.",
)
OTHER_NORM = info(
    "batch.waiver_of_another_norm",
    'The waiver "{key}" was not applied to the {norm} norm, since that number also has another meaning. If it is '
    'meant, write "{norm}:{key}".',
    "Отмена «{key}» не применена к нормам {norm}, так как этот номер имеет и другое значение. Если имелись в виду "
    'они, напишите "{norm}:{key}".',
)


def waivers_by_member(members: Sequence[PreparedMember], findings: Sequence[MemberChecks]) -> list[Mapping[str, str]]:
    """A waiver that reaches checks of several norms is kept for those of the steel norm, and is no other's."""
    stated = [member.resolved.inputs.waive if member.resolved else {} for member in members]
    if (
        len({member.resolved.norm for member, waive in zip(members, stated, strict=True) if member.resolved and waive})
        < 2
    ):
        return list(stated)
    norms: dict[tuple[str, str], set[str]] = defaultdict(set)
    for waive, found in zip(stated, findings, strict=True):
        for key, reason in waive.items():
            norms[key, reason] |= {check.rule.norm for check in found.checks.values() if waives(key, check.rule)}
    return [{f"steel:{k}" if len(norms[k, why]) > 1 else k: why for k, why in waive.items()} for waive in stated]


def idle_waivers(prepared_members: Sequence[PreparedMember], members: Sequence[MemberResult]) -> list[Note]:
    """Warnings: a waiver that does not act leaves every check in force."""
    used: dict[str, bool] = {}
    withheld: dict[Note, None] = {}
    for prepared, member in zip(prepared_members, members, strict=True):
        for key in prepared.resolved.inputs.waive if prepared.resolved else ():
            used[key] = used.get(key) or any(waives(key, check.rule) for check in member.checks)
            unmet = (check.rule for check in member.checks if check.status in (Status.FAIL, Status.NOT_CHECKED))
            norms = (rule.norm for rule in unmet if waives(f"{rule.norm}:{key}", rule))
            withheld |= dict.fromkeys(OTHER_NORM.format(key=key, norm=norm) for norm in norms)
    idle = [key for key, found in used.items() if not found]
    return [*withheld, *([IDLE_WAIVERS.format(keys=some(idle))] if idle else [])]
