"""Runs the norms on prepared members and builds the result tree."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing

from ..checks.core import Rule, Settings, Status
from ..checks.core.engine import examine
from ..checks.core.findings import GroupOutput, MemberChecks, enter, waives
from ..checks.core.results import CheckResult, MemberResult, NormUsed, Placement
from ..checks.norms import NORMS, rule_set
from ..common.names import some
from ..common.progress import Progress, silent
from ..common.text import Note, Text, info
from ..mapping.members.groups import batches, turned_note
from ..mapping.members.member import PreparedMember
from . import parallel

CHECKING = Text("Checking", "Проверка")
INPUTS = Text("Input data", "Исходные данные")
IDLE_WAIVERS = info(
    "batch.idle_waivers",
    "These keys of waive name no check of their members: {keys}.",
    "Эти ключи waive не соответствуют ни одной проверке своих элементов: {keys}.",
)


def check_members(
    members: Sequence[PreparedMember], settings: Settings, progress: Progress = silent, *, may_fork: bool = False
) -> list[MemberResult]:
    findings = [MemberChecks() for _ in members]
    total = sum(member.checkable for member in members)
    done: set[int] = set()
    groups = list(batches(members, settings))

    def check(number: int) -> list[GroupOutput]:
        return examine(rule_set(groups[number].norm), groups[number].group)

    with closing(parallel.shared_out(check, len(groups), fork=may_fork and total >= parallel.WORTH_A_FORK)) as checked:
        for entries, batch in zip(checked, groups, strict=True):
            enter(entries, [findings[index] for index in batch.indices])
            done.update(batch.indices)
            progress(CHECKING, len(done), total)
    return [member_result(member, found) for member, found in zip(members, findings, strict=True)]


def member_result(member: PreparedMember, findings: MemberChecks) -> MemberResult:
    record, resolved, checked = member.record, member.resolved, member.checkable or bool(findings.checks)
    if not member.out_of_scope:
        for blocker in member.blockers:
            findings.add(
                CheckResult(Rule(f"input.{blocker.code}", "", "", INPUTS), Status.NOT_CHECKED, notes=(blocker,))
            )
    return MemberResult(
        global_id=record.global_id,
        name=record.name,
        step_id=record.step_id,
        tag=record.tag,
        ifc_class=record.ifc_class,
        norm=resolved and resolved.norm,
        role=resolved and resolved.inputs.role and resolved.inputs.role.value,
        material=member.material,
        length_mm=member.length_mm,
        placement=Placement(record.start, record.end, record.z_axis) if record.start and record.end else None,
        section=member.section,
        section_name=member.section_name,
        section_source=member.section_source,
        checks=findings.results(resolved.inputs.waive if resolved and checked else {}),
        figures=list(findings.figures.values()),
        notes=member.notes + (turned_note(member.section) if member.section and member.checkable else ()),
        out_of_scope=member.out_of_scope,
        forces=member.forces,
    )


def norms_used(members: Sequence[MemberResult]) -> tuple[NormUsed, ...]:
    used = {member.norm for member in members} | {check.rule.norm for member in members for check in member.checks}
    return tuple(NormUsed(name, rule_set(name).title, rule_set(name).standing) for name in NORMS if name in used)


def idle_waivers(prepared_members: Sequence[PreparedMember], members: Sequence[MemberResult]) -> list[Note]:
    used: dict[str, bool] = {}
    for prepared, member in zip(prepared_members, members, strict=True):
        for key in prepared.resolved.inputs.waive if prepared.resolved else ():
            used[key] = used.get(key) or any(waives(key, check.rule) for check in member.checks)
    idle = [key for key, found in used.items() if not found]
    return [IDLE_WAIVERS.format(keys=some(idle))] if idle else []
