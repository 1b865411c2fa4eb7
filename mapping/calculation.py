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
from ..common.text import Note, Text, need
from ..ifc_io.records import MaterialRecord, MemberRecord
from . import keys
from .forces.matching import match
from .forces.sources import as_design_cases
from .forces.table import STATES, ForceTable
from .keys import KeysError
from .names import fold, some
from .project import MemberRule, Project, blaming, lower_words, member_keys, project_of, read_toml
from .setups import Setups
from .statements import Statement, Statements
from .subjects import Subject
from .unseen import doubt_unseen_sections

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
    subject: Subject  # with no section if only devices are declared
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
    statement = Statements(project).of(record, [rule])
    subject = _subject(path, replace(record, tag=""), statement)
    setups = Setups(project)
    subject.setup, subject.lef_mm, subject.own, doubts = setups.of(statement, (), None)
    subject.doubts += doubts
    warnings: list[Note] = []
    if rows:
        table = as_design_cases(_table(path, rows), project)
        matched = match(table, [record], np.array([subject.length_mm or math.nan]), {})
        subject.forces = matched.forces.get(record.step_id, {})
        subject.doubts += tuple(matched.doubts.get(record.step_id, ()))
        warnings += matched.warnings
        if not subject.section and LimitState.FATIGUE in subject.forces:
            subject.doubts += (NEED_SECTION_FOR_CYCLES,)
    subject.doubts += setups.foreign(statement, subject.forces)
    doubt_unseen_sections([subject], project.settings)
    return Calculation(project, subject, [*setups.warnings, *warnings])


def _take(content: dict[str, Any], *names: str) -> dict[str, Any]:
    """Remove these keys, whatever their case, and return them as we spell them."""
    ours = {fold(name): name for name in names}
    found: dict[str, Any] = {}
    for key in list(content):
        if fold(key) in ours and ours[fold(key)] not in found:  # a second spelling stays, and is refused later
            found[ours[fold(key)]] = content.pop(key)
    return found


def _subject(path: Path, record: MemberRecord, statement: Statement) -> Subject:
    subject = Subject(record, statement.material, length_mm=statement.length_mm, doubts=statement.doubts)
    subject.out_of_scope = statement.out_of_scope
    if statement.section and not statement.length_mm:
        raise InputError(path, _NO_LENGTH)
    if statement.section:
        subject.section, subject.section_source = statement.section, "project"
        return subject
    devices = rule_set(statement.norm).devices
    others = [key for key, value in statement.keys.items() if key not in devices and isinstance(value, dict | list)]
    for key in others:
        if norms := [f'"{norm}"' for norm in NORMS if key in rule_set(norm).devices]:
            raise InputError(path, _NO_NORM.format(key=key, norms=" | ".join(norms)))
    if not any(statement.keys.get(key) for key in devices):
        known = Text("Those of {norm}: {names}.", "В нормах {norm}: {names}.") if devices else Text.plain("")
        raise InputError(path, _NOTHING.format(devices=known.format(norm=statement.norm, names=some(devices, 40))))
    idle = [key for key in others if key not in _FOR_DEVICES_TOO]
    subject.doubts += (NEED_SECTION.format(key=some(idle)),) if idle else ()
    return subject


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
