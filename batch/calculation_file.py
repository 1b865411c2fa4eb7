"""A calculation file: one member or device with its forces, and no model."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
from pydantic import ConfigDict, Field

from ..checks.core import LimitState, Settings, Strict
from ..checks.norms import NORMS, rule_set
from ..common.errors import InputError
from ..common.names import fold, some
from ..common.text import Note, Text, need
from ..ifc_io.records import MaterialRecord, MemberRecord
from ..mapping.forces.matching import match
from ..mapping.forces.sources import as_design_cases
from ..mapping.forces.table import STATES, ForceTable
from ..mapping.members.member import PreparedMember
from ..mapping.members.resolve import InputResolver
from ..mapping.members.ribs import add_declared_ribs
from ..mapping.project import keys
from ..mapping.project.file import MemberRule, Project, blaming, lower_words, member_keys, project_of, read_toml
from ..mapping.project.foreign_keys import adopt_fatigue_details
from ..mapping.project.keys import KeysError
from ..mapping.project.user_inputs import UserInputs, UserInputsByMember
from .verify.intermediate_sections import check_intermediate_sections

_PROJECT_KEYS = ("format", "materials", "combinations", *Settings.model_fields)
_FORCES = {"N_kN": 1e3, "Vy_kN": 1e3, "Vz_kN": 1e3, "T_kNm": 1e6, "My_kNm": 1e6, "Mz_kNm": 1e6}
_LABEL = "member"
# Tables that declare no check of their own, and that a device reads.
_FOR_DEVICES_TOO = ("waive", "length_y", "length_z", "restraint_y", "restraint_z", "cantilever")

NEED_SECTION = need(
    "calc.need_section",
    "{key} is checked only with the member's section: give section and length_m.",
    "Ключ {key} проверяется только вместе с сечением элемента: задайте section и length_m.",
)
NEED_SECTION_FOR_CYCLES = need(
    "calc.need_section_for_cycles",
    "Fatigue rows are checked only with the member's section: give section and length_m.",
    "Строки для расчёта на выносливость проверяются только вместе с сечением: задайте section и length_m.",
)
_NOTHING = Text(
    "there is nothing to check: give section and length_m, or a device. {devices}",
    "нечего проверять: задайте section и length_m либо устройство. {devices}",
)
_NO_LENGTH = Text("give length_m with the section", "вместе с сечением задайте length_m")
_NO_NORM = Text("{key} needs norm = {norms}", "для {key} задайте norm = {norms}")
_RULES = Text(
    "a calculation has one member: put its keys at the top of the file, with no [[members]] and no select",
    "в расчёте один элемент: его ключи пишут в начале файла, без [[members]] и select",
)
_ROWS = Text("write each force row under [[forces]]", "каждую строку усилий пишут под [[forces]]")
_MISPLACED = Text(
    "{key} is not a column of a force row: put it before the first table",
    "{key} — не столбец строки усилий: перенесите его в начало файла, до первой таблицы",
)
_NO_FORCE = Text("the row has none of {columns}", "в строке нет ни одного из столбцов {columns}")
_MATERIALS = Text(
    "a calculation has one material: keep one table under [materials]",
    "в расчёте один материал: оставьте одну таблицу в [materials]",
)


class ForceRow(Strict):
    """The columns of a force table. Forces that are left out are zero."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    member: str = Field(default="", description="Not used; lets rows be copied from a force table.")
    case: str = ""
    x_m: float | None = None
    limit_state: LimitState = LimitState.STRENGTH
    stage: Literal[1, 2] | None = None
    N_kN: float = 0
    Vy_kN: float = 0
    Vz_kN: float = 0
    T_kNm: float = 0
    My_kNm: float = 0
    Mz_kNm: float = 0


class _OnlyRule(MemberRule):
    @property
    def place(self) -> Text:
        return Text("member keys", "ключи элемента")


@dataclass(frozen=True, eq=False)
class Calculation:
    project: Project
    prepared: PreparedMember  # with no section if only devices are declared
    warnings: list[Note]


def read_calculation(path: Path) -> Calculation:
    content, sha256 = read_toml(path)
    if _take(content, "members", "select"):
        raise InputError(path, _RULES)
    project = project_of(path, _take(content, *_PROJECT_KEYS), sha256)
    name = str(_take(content, "name").get("name", path.stem))
    rows = _force_rows(path, _take(content, "forces").get("forces", []), _take(content, *ForceRow.model_fields))
    with blaming(path, None):
        rule = _OnlyRule(1, None, member_keys(content))
    if len(project.materials) > 1:
        raise InputError(path, _MATERIALS)
    material = next(iter(project.materials), None) or str(rule.keys.get("grade", "material"))
    record = MemberRecord(0, "", "", name=name, tag=_LABEL, material=MaterialRecord(material))
    user_inputs = UserInputsByMember(project).of(record, [rule])
    adopt_fatigue_details([user_inputs])
    member = _member(path, replace(record, tag=""), user_inputs)
    add_declared_ribs(member)
    warnings: list[Note] = []
    if rows:
        table = as_design_cases(_table(path, rows), project)
        matched = match(table, [record], np.array([member.length_mm or math.nan]), {})
        member.forces = matched.forces.get(record.step_id, {})
        member.blockers += tuple(matched.blockers.get(record.step_id, ()))
        warnings += matched.warnings
        if not member.section and LimitState.FATIGUE in member.forces:
            member.blockers += (NEED_SECTION_FOR_CYCLES,)
    resolver = InputResolver(project)
    resolver.resolve(member, (), None)
    check_intermediate_sections([member], project.settings)
    return Calculation(project, member, [*resolver.warnings, *warnings])


def _take(content: dict[str, Any], *names: str) -> dict[str, Any]:
    """Remove these keys, whatever their case, and return them as we spell them."""
    ours = {fold(name): name for name in names}
    found: dict[str, Any] = {}
    for key in list(content):
        if fold(key) in ours and ours[fold(key)] not in found:  # a second spelling stays, and is refused later
            found[ours[fold(key)]] = content.pop(key)
    return found


def _member(path: Path, record: MemberRecord, user_inputs: UserInputs) -> PreparedMember:
    member = PreparedMember(record, user_inputs, length_mm=user_inputs.length_mm, blockers=user_inputs.blockers)
    member.out_of_scope = user_inputs.out_of_scope
    if user_inputs.section and not user_inputs.length_mm:
        raise InputError(path, _NO_LENGTH)
    if user_inputs.section:
        member.section, member.section_source = user_inputs.section, "project"
        return member
    devices = rule_set(user_inputs.norm).component_checks
    others = [key for key, value in user_inputs.keys.items() if key not in devices and isinstance(value, dict | list)]
    for key in others:
        if norms := [f'"{norm}"' for norm in NORMS if key in rule_set(norm).component_checks]:
            raise InputError(path, _NO_NORM.format(key=key, norms=" | ".join(norms)))
    if not any(user_inputs.keys.get(key) for key in devices):
        known = Text("Those of {norm}: {names}.", "В нормах {norm}: {names}.") if devices else Text.plain("")
        raise InputError(path, _NOTHING.format(devices=known.format(norm=user_inputs.norm, names=some(devices, 40))))
    idle = [key for key in others if key not in _FOR_DEVICES_TOO]
    member.blockers += (NEED_SECTION.format(key=some(idle)),) if idle else ()
    return member


def _force_rows(path: Path, listed: Any, lone: dict[str, Any]) -> list[ForceRow]:
    """The rows under [[forces]] or [forces], and the one whose columns stand among the member keys."""
    listed = [listed] if isinstance(listed, dict) else listed
    if not isinstance(listed, list) or not all(isinstance(row, dict) for row in listed):
        raise InputError(path, _ROWS)
    rows = []
    for number, row in enumerate([*listed, *filter(None, [lone])], start=1):
        with blaming(path, Text(f"force row {number}", f"строка усилий № {number}")):
            columns = _take(row, *ForceRow.model_fields)
            if misplaced := [key for key in row if key in (*_PROJECT_KEYS, *keys.all_keys())]:
                raise KeysError(_MISPLACED.format(key=misplaced[0]))
            rows.append(keys.validate(ForceRow, lower_words(columns) | row))
            if not columns.keys() & _FORCES.keys():
                raise KeysError(_NO_FORCE.format(columns=", ".join(_FORCES)))
    return rows


def _table(path: Path, rows: list[ForceRow]) -> ForceTable:
    cases = tuple(dict.fromkeys(("", *(row.case for row in rows))))
    return ForceTable(
        file=str(path),
        labels=("", _LABEL),
        cases=cases,
        label=np.ones(len(rows), np.intp),
        case=np.array([cases.index(row.case) for row in rows]),
        state=np.array([STATES.index(row.limit_state) for row in rows]),
        stage=np.array([row.stage or 0 for row in rows]),
        x=np.array([math.nan if row.x_m is None else row.x_m * 1e3 for row in rows]),
        values=np.array([[getattr(row, key) * scale for key, scale in _FORCES.items()] for row in rows]),
        line=np.arange(1, len(rows) + 1),
    )
