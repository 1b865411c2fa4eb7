"""Check results for the page: what is alike once, and the numbers as arrays."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...checks.core.kinds import kind_of_check
from ...checks.core.results import CheckResult
from ...checks.core.working import Step, Working
from ...common.text import Lang, Note
from ..inequality import common_unit
from ..numbers import customary, unit
from ..sheet import remark
from ..summary import Digest
from ..typeset import SLOT, stacked
from ..words import printable, title_of
from ..working import expanded, forms_of, is_input, origin_of
from .packing import Numbering


class CheckTables:
    """A kind is a rule, part, status, notes and working. Results are matched by identity before by value."""

    def __init__(self, digest: Digest) -> None:
        self._digest = digest
        self.notes: Numbering[Note] = Numbering()
        self._note_numbers: dict[int, int] = {}
        self._rules: dict[object, tuple[int, CheckResult]] = {}
        self._kinds: Numbering[tuple[int, str, tuple[int, ...], int]] = Numbering()
        self._known: dict[tuple[object, ...], tuple[int, int]] = {}
        self._workings: Numbering[Working] = Numbering()
        self._working_numbers: dict[int, int] = {id(None): -1}
        self._cases: Numbering[str | None] = Numbering()

    def arrays(self, checks: Sequence[CheckResult]) -> dict[str, np.ndarray]:
        """`values` holds a block for each working, step by step; `row` is a result's place in its block."""
        known, cases, places, numbers = self._known, self._cases, [], []
        blocks: dict[int, list[Sequence[float]]] = defaultdict(list)
        for check in checks:
            key = id(check.rule), id(check.part), check.status, id(check.notes), id(check.working)
            kind, working = known.get(key) or known.setdefault(key, self._kind(check))
            block = blocks[working]
            places += kind, len(block), cases[check.case]
            numbers += check.utilisation, check.x_mm, check.demand, check.limit
            block.append(check.values)
        measured = np.array(numbers, dtype=float).reshape(-1, 4).T  # None becomes NaN
        ordered = [blocks[number] for number in range(len(self._workings))]
        with np.errstate(over="ignore"):
            values = [np.array(block, np.float32).T.ravel() for block in ordered]
            rounded = measured[1:].astype(np.float32)
        return {
            **dict(zip(("kind", "row", "case"), np.array(places, np.int32).reshape(-1, 3).T, strict=True)),
            **dict(zip(("x", "demand", "limit"), rounded, strict=True)),
            "utilisation": measured[0],
            "values": np.concatenate([np.empty(0, np.float32), *values]),
            "blockRows": np.array(list(map(len, ordered)), np.int32),
        }

    def _kind(self, check: CheckResult) -> tuple[int, int]:
        rule, _ = self._rules.setdefault((check.rule, check.part), (len(self._rules), check))
        if check.working and id(check.working) not in self._working_numbers:
            self._working_numbers[id(check.working)] = self._workings[check.working]
        working = self._working_numbers[id(check.working)]
        return self._kinds[rule, check.status.value, tuple(map(self._note, check.notes)), working], working

    def _note(self, note: Note) -> int:
        if id(note) not in self._note_numbers:
            self._note_numbers[id(note)] = self.notes[note]
        return self._note_numbers[id(note)]

    def _rule(self, check: CheckResult) -> tuple[str, str, str, str | None]:
        digest, rule = self._digest, check.rule
        kind = kind_of_check(rule).value if rule.clause else None  # with no clause, it stands for checks not reached
        return digest.clause(rule), printable(title_of(check, digest.lang)), digest.reference(check), kind

    def tables(self) -> dict[str, Any]:
        """What the arrays refer to."""
        lang = self._digest.lang
        steps: Numbering[Step] = Numbering()
        typeset: list[dict[str, Any]] = []
        workings = []
        for working in self._workings:
            slots = {step.symbol: SLOT + step.symbol for step in working.steps}
            numbers = [steps[step] for step in working.steps]
            for number, step in zip(numbers, working.steps, strict=True):
                if number == len(typeset):
                    typeset.append(_step(step, slots, lang))
            sides = [[stacked(f, lang) for f in expanded(side, slots)] for side in (working.demand, working.limit)]
            workings.append({"steps": numbers, "sides": sides, "unit": _unit(common_unit(working), lang)})
        return {
            "rules": [self._rule(check) for _, check in self._rules.values()],
            "kinds": list(self._kinds),
            "notes": [remark(note, lang) for note in self.notes],
            "cases": [printable(case or "") for case in self._cases],
            "steps": typeset,
            "workings": workings,
        }


def _step(step: Step, slots: dict[str, str], lang: Lang) -> dict[str, Any]:
    return {
        "symbol": step.symbol,
        "forms": [stacked(form, lang) for form in forms_of(step, slots)],
        "unit": _unit(step.unit, lang),
        "origin": origin_of(step, lang),
        "given": is_input(step),
    }


def _unit(name: str, lang: Lang) -> tuple[str, str, float]:
    """Its own name, the customary one, and the size of that."""
    factor, shown = customary(1.0, name)
    return unit(name, lang), unit(shown, lang), round(1 / factor)
