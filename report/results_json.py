"""The results file. docs/outputs.md describes the format."""

from __future__ import annotations

import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from pydantic_core import to_json

from ..checks.core.results import CheckResult, MemberResult, MemberStatus, ModelResult
from ..checks.core.term import Source
from ..checks.core.working import Working
from ..checks.section.section import Section
from ..common.files import replacing
from ..common.text import Lang, Note, NoteKind
from ..common.version import VERSION
from .analysis.figures import as_json

FORMAT = 1

_AT_ONCE = 5000  # members
_BROADLY = {
    Source.GEOMETRY: Source.MODEL,
    Source.INPUT_SET: Source.MODEL,
    Source.STATED: Source.PROJECT,
    Source.ANALYSIS: Source.COMPUTED,
}
_BLANK = uuid.uuid4().hex  # stands for a value in a form; no user's text can be taken for it
_LISTS = {NoteKind.DEFAULT: "defaults", NoteKind.ERRATUM: "errata", NoteKind.INFO: "remarks"}


def write_json(result: ModelResult, path: Path, lang: Lang = "en") -> None:
    with replacing(path) as temporary, temporary.open("wb", buffering=2**20) as stream:
        stream.writelines(_Writer(lang).lines(result))


def _dump(value: Any) -> bytes:
    return to_json(value, inf_nan_mode="null")


class _Writer:
    """Notes and workings repeat from member to member, so each is written once, at the end, and referred to."""

    def __init__(self, lang: Lang) -> None:
        self._lang: Lang = lang
        self._notes: dict[Note, str] = {}
        self._codes: Counter[str] = Counter()
        self._workings: dict[Working, int] = {}
        self._case = cache(_dump)
        self._sections: dict[tuple[Section, str, str], dict[str, Any]] = {}

    def lines(self, result: ModelResult) -> Iterator[bytes]:
        counts = result.counts
        head = {
            "format": FORMAT,
            "version": VERSION,
            "model": result.name,
            "lang": self._lang,
            "inputs": [asdict(file) for file in result.inputs],
            "settings": result.settings.model_dump(),
            "norms": [
                {"name": n.name, "title": n.title(self._lang), "standing": n.standing(self._lang)} for n in result.norms
            ],
            "summary": {status.value: counts[status] for status in MemberStatus}
            | {"unchecked_plates": result.unchecked_plates, "exit_status": result.exit_status},
            "warnings": [{"code": w.code, "text": w.text(self._lang), "blocks": w.blocks} for w in result.warnings],
        }
        if result.analysis:
            head["analysis"] = as_json(result.analysis, self._lang)
        yield _dump(head)[:-1] + b',\n"members":['
        for start in range(0, len(result.members), _AT_ONCE):
            members = result.members[start : start + _AT_ONCE]
            for index, (member, checks) in enumerate(zip(members, self._checks(members), strict=True), start):
                yield b'%b\n%b,"checks":[%b]}' % (b"," if index else b"", _dump(self._member(member))[:-1], checks)
        notes = {key: {"kind": n.kind.value, "en": n.text.en, "ru": n.text.ru} for n, key in self._notes.items()}
        yield b'\n],\n"notes":' + _dump(notes) + b',\n"workings":[\n'
        yield b",\n".join(_dump(_working(working)) for working in self._workings) + b"\n]}\n"

    def _member(self, member: MemberResult) -> dict[str, Any]:
        governing, material, lang = member.governing, member.material, self._lang
        return {
            "global_id": member.global_id,
            "name": member.name,
            "tag": member.tag,
            "ifc_class": member.ifc_class,
            "step_id": member.step_id,
            "status": member.status.value,
            "utilisation": member.utilisation,
            "governing": governing and governing.rule.id,
            "reason": member.out_of_scope and member.out_of_scope.text(lang),
            "norm": member.norm,
            "role": member.role,
            "length_mm": member.length_mm,
            "axis_mm": member.placement and [member.placement.start, member.placement.end],
            "z_axis": member.placement and member.placement.z_axis,
            "material": {
                "name": material.name,
                "family": material.family.value,
                "grade": material.grade,
                "source": material.source.value,
            },
            "section": member.section and self._section(member, member.section),
            "capacities": {figure.key: figure.value for figure in member.figures},
            "remarks": [note.text(lang) for note in member.notes],
            "not_as_drawn": [departure.note.text(lang) for departure in member.not_as_drawn],
            "advice": [text(lang) for text in member.advice],
        }

    def _section(self, member: MemberResult, section: Section) -> dict[str, Any]:
        key = section, member.section_source, member.section_name
        return self._sections.get(key) or self._sections.setdefault(key, _section(member, section))

    def _checks(self, members: Sequence[MemberResult]) -> Iterator[bytes]:
        """The checks of each member. Those that differ only in their numbers and case are printed together."""
        kinds: dict[tuple[Any, ...], list[CheckResult]] = defaultdict(list)
        ours = []
        for member in members:
            shared = member.norm, member.section
            ours.append(
                [kinds[shared, id(c.rule), id(c.part), c.status, id(c.notes), id(c.working)] for c in member.checks]
            )
            for alike, check in zip(ours[-1], member.checks, strict=True):
                alike.append(check)
        printed = {id(alike): iter(self._printed(alike, key[0][0])) for key, alike in kinds.items()}
        return (b",".join([next(printed[id(alike)]) for alike in own]) for own in ours)

    def _printed(self, checks: Sequence[CheckResult], norm: str | None) -> list[bytes]:
        """One form, which holds the values that are the same in all, is filled in for each check."""
        places = [(c.utilisation, None, None if c.x_mm is None else round(c.x_mm / 1e3, 6)) for c in checks]
        numbers, values = np.array(places, dtype=float), []
        if checks[0].working:
            table = np.array([check.values for check in checks], dtype=float)
            varies = (table != table[0]).any(axis=0)
            values = [
                _BLANK if blank else value for blank, value in zip(varies.tolist(), table[0].tolist(), strict=True)
            ]
            sides = np.array([(check.demand, check.limit) for check in checks], dtype=float)
            numbers = np.concatenate([numbers, sides, table[:, varies]], axis=1)
        cells = _dump(numbers.ravel().tolist())[1:-1].split(b",")
        cells[1 :: numbers.shape[1]] = [self._case(check.case) for check in checks]
        form = _dump(self._form(checks[0], norm, values)).replace(b"%", b"%%").replace(_dump(_BLANK), b"%b")
        return (b"\n".join([form] * len(checks)) % tuple(cells)).split(b"\n")

    def _form(self, check: CheckResult, norm: str | None, values: Sequence[float | str]) -> dict[str, Any]:
        rule, working = check.rule, check.working
        entry = {
            "id": rule.id,
            "norm": norm if rule.norm == "input" else rule.norm,
            "clause": rule.clause,
            "formula": rule.formula or None,
            "title": rule.title(self._lang),
            "status": check.status.value,
            **dict.fromkeys(("utilisation", "case", "x_m"), _BLANK),
        }
        if check.part:
            entry["part"] = check.part(self._lang)
        if working:
            number = self._workings.setdefault(working, len(self._workings))
            entry |= {"demand": _BLANK, "limit": _BLANK, "working": number}
            entry["values"] = dict(zip([step.symbol for step in working.steps], values, strict=True))
        for note in check.notes:
            entry.setdefault(_LISTS.get(note.kind, "missing"), []).append(self._key(note))
        if "missing" in entry:
            entry["reason"] = " ".join(note.text(self._lang) for note in check.reasons)
        return entry

    def _key(self, note: Note) -> str:
        if note not in self._notes:
            self._codes[note.code] += 1
            count = self._codes[note.code]
            self._notes[note] = note.code if count == 1 else f"{note.code}#{count}"
        return self._notes[note]


def _section(member: MemberResult, section: Section) -> dict[str, Any]:
    """The inertias are about the member's axes, as the forces are; the sizes are those of the upright shape."""
    mean, half = (section.Iy + section.Iz) / 2, (section.Iy - section.Iz) / 2
    swing = half * float(np.cos(2 * section.rotation)) + section.Iyz * float(np.sin(2 * section.rotation))
    return {
        "source": "project" if member.section_source == Source.INPUT_SET else member.section_source,
        "name": member.section_name,
        "shape": section.shape.value,
        "A_mm2": section.A,
        "Iy_mm4": mean + swing if section.rotation else section.Iy,
        "Iz_mm4": mean - swing if section.rotation else section.Iz,
        "I_min_mm4": section.I_minor,
        "It_mm4": section.It,
        "Iw_mm6": section.Iw,
        "h_mm": section.h,
        "b_mm": section.b,
        "t_min_mm": section.t_min,
        "t_max_mm": section.t_max,
        "rotation_deg": float(np.degrees(section.rotation)),
    }


def _working(working: Working) -> dict[str, Any]:
    steps = [
        {"symbol": step.symbol, "unit": step.unit, "source": _BROADLY.get(step.source, step.source).value}
        | ({"source_detail": step.source.value} if step.source in _BROADLY else {})
        | ({"case": step.case} if step.case else {})
        | {key: value for key in ("expression", "formula", "table") if (value := getattr(step, key)) not in (None, "")}
        for step in working.steps
    ]
    return {"steps": steps, "demand": working.demand, "limit": working.limit}
