"""Gathers what a calculation note states beyond the results, and writes the note."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from ..checks.core import Floats, Settings, Status
from ..checks.core.engine import utilisation_by_row
from ..checks.core.kinds import CheckKind, kind_of_check
from ..checks.core.results import MemberResult
from ..checks.norms import rule_set
from ..common.errors import InputError
from ..common.text import Text
from ..mapping.members.groups import batches
from ..mapping.members.member import PreparedMember
from ..report.note.basis import Basis, ListedCombination
from ..report.note.document import Document
from ..report.note.girders import is_girder
from ..report.note.pdf import write_pdf
from .pipeline import Checked

_MISSING = Text(
    "the {kind} note needs the {package} package: run `pip install {package}`, or leave out {flag}",
    "для записки в {kind} нужен пакет {package}: выполните `pip install {package}` или уберите {flag}",
)
_PACKAGES = {"pdf": {"typst": "typst"}, "docx": {"docx": "python-docx", "typst": "typst"}}
_TIMES = Text.plain("{factor:g} × {case}")
_MOST_GIRDERS = 400


def require_packages(model: Path, kinds: Sequence[str]) -> None:
    for kind in kinds:
        for module, package in _PACKAGES[kind].items():
            if find_spec(module) is None:
                raise InputError(model, _MISSING.format(kind=kind.upper(), package=package, flag=f"--{kind}"))


def write_note(document: Document, kind: str, path: Path) -> None:
    if kind == "docx":
        from ..report.note.docx import write_docx

        write_docx(document, path)
    else:
        write_pdf(document, path)


def basis_of(checked: Checked) -> Basis:
    project, pairs = checked.model.project, zip(checked.prepared_members, checked.result.members, strict=True)
    girders = [pair for pair in pairs if is_girder(pair[1])]
    girders.sort(key=lambda pair: pair[1].utilisation or 0.0, reverse=True)
    volumes = {
        member.record.step_id: sum((end - start) * (a.A + b.A) / 2 for start, end, a, b in member.varying.stretches)
        for member in checked.prepared_members
        if member.varying
    }
    basis = Basis(project.note, volumes_mm3=volumes, along=_along(girders[:_MOST_GIRDERS], project.settings))
    if checked.analysed:
        from .analysis.describing import described

        return described(basis, checked.analysed, project)
    combinations = []
    for name, stated in project.combinations.items():
        parts = [_TIMES.format(factor=float(factor), case=case) for case, factor in stated.factors.items()]
        loads = Text(" + ".join(part.en for part in parts), " + ".join(part.ru for part in parts))
        combinations.append(ListedCombination(name, stated.limit_state, loads))
    return replace(basis, combinations=combinations)


def _along(
    girders: Sequence[tuple[PreparedMember, MemberResult]], settings: Settings
) -> dict[int, dict[CheckKind, Floats]]:
    """The greatest utilisation of each kind at each position, among the checks that were made and not waived."""
    found: dict[int, dict[CheckKind, list[Floats]]] = defaultdict(lambda: defaultdict(list))
    made = [{(c.rule, c.part) for c in m.checks if c.status in (Status.PASS, Status.FAIL)} for _, m in girders]
    for batch in batches([prepared for prepared, _ in girders], settings):
        for check, used in utilisation_by_row(rule_set(batch.norm), batch.group):
            forces = check.rows.forces
            for place, index in enumerate(batch.indices):
                own = (forces.member == place) & np.isfinite(used) & np.isfinite(forces.x_mm)
                if (check.rule, check.part) in made[index] and own.any():
                    found[girders[index][1].step_id][kind_of_check(check.rule)].append(np.c_[forces.x_mm, used][own])
    return {step_id: {kind: _greatest(rows) for kind, rows in kinds.items()} for step_id, kinds in found.items()}


def _greatest(parts: Sequence[Floats]) -> Floats:
    rows = np.concatenate(parts)
    x, place = np.unique(rows[:, 0].round(-1), return_inverse=True)
    greatest = np.zeros(len(x))
    np.maximum.at(greatest, place, rows[:, 1])
    return np.c_[x, greatest]
