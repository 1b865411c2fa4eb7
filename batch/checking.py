"""Runs the norms on prepared members and builds the result tree."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import replace

from ..checks.core import Rule, Settings, Source, Status
from ..checks.core.engine import examine
from ..checks.core.findings import GroupOutput, MemberChecks, enter
from ..checks.core.results import CheckResult, MemberResult, NormUsed, Placement
from ..checks.core.working import relabelled
from ..checks.norms import NORMS, rule_set
from ..checks.structure.limits import STRUCTURE
from ..common.progress import Progress, silent
from ..common.text import Text
from ..mapping.members.groups import batches, turned_note
from ..mapping.members.member import PreparedMember
from ..mapping.project.user_inputs import UserInputs
from . import parallel
from .verify.unread_keys import INPUTS, UnreadKeys
from .verify.waivers import waivers_by_member

CHECKING = Text("Checking", "Проверка")


def check_members(
    members: Sequence[PreparedMember], settings: Settings, progress: Progress = silent, *, may_fork: bool = False
) -> list[MemberResult]:
    findings = [MemberChecks() for _ in members]
    total = sum(member.checkable for member in members)
    done: set[int] = set()
    groups, unread = list(batches(members, settings)), UnreadKeys()

    def check(number: int) -> list[GroupOutput]:
        rules, group = rule_set(groups[number].norm), groups[number].group
        found = examine(rules, group)
        return found + unread.among(rules, group, found)

    with closing(parallel.shared_out(check, len(groups), fork=may_fork and total >= parallel.WORTH_A_FORK)) as checked:
        for entries, batch in zip(checked, groups, strict=True):
            enter(entries, [findings[index] for index in batch.indices])
            done.update(batch.indices)
            progress(CHECKING, len(done), total)
    waivers = waivers_by_member(members, findings)
    return [member_result(*each) for each in zip(members, findings, waivers, strict=True)]


def member_result(
    member: PreparedMember, findings: MemberChecks, waivers: Mapping[str, str] | None = None
) -> MemberResult:
    """`waivers` replace those that the member states."""
    record, resolved, checked = member.record, member.resolved, member.checkable or bool(findings.checks)
    if waivers is None:
        waivers = resolved.inputs.waive if resolved else {}
    if not member.out_of_scope:
        for blocker in member.blockers:
            findings.add(
                CheckResult(Rule(f"input.{blocker.code}", "", "", INPUTS), Status.NOT_CHECKED, notes=(blocker,))
            )
    checks, notes = findings.results(waivers if checked else {}), tuple(each.note for each in member.not_as_drawn)
    if cause := member.failed_inference:
        undecided = {"status": Status.NOT_CHECKED, "utilisation": None, "notes": (cause,)}
        checks = [replace(c, **undecided) if c.status is Status.FAIL else c for c in checks]
    for sources in _true_sources(member.user_inputs):
        checks = [replace(c, working=relabelled(c.working, *sources)) if c.working else c for c in checks]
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
        checks=checks,
        figures=list(findings.figures.values()),
        notes=notes + member.notes + (turned_note(member.section) if member.section and member.checkable else ()),
        out_of_scope=member.out_of_scope,
        forces=member.forces,
        not_as_drawn=member.not_as_drawn,
    )


def _true_sources(stated: UserInputs) -> Iterator[tuple[Source, Source]]:
    """The norms take a section to come from the model, and a table of keys, such as a joint, from the project file."""
    if any(
        stated.sources[key] is Source.INPUT_SET for key, value in stated.keys.items() if isinstance(value, dict | list)
    ):
        yield Source.PROJECT, Source.STATED
    if stated.section:
        yield Source.MODEL, stated.sources["section"]


def norms_used(members: Sequence[MemberResult]) -> tuple[NormUsed, ...]:
    used = {member.norm for member in members} | {check.rule.norm for member in members for check in member.checks}
    norms = [NormUsed(name, rule_set(name).title, rule_set(name).standing) for name in NORMS if name in used]
    return (*norms, STRUCTURE) if STRUCTURE.name in used else tuple(norms)
