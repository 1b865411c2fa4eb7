"""One model's line in a batch: small enough to pass between processes and to keep for the next run."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ...checks.core.results import MemberResult, ModelResult
from ...common.text import Lang, Text
from ..numbers import utilisation
from ..summary import cautions, missing_inputs
from ..words import heading_of, label, printable

UNUSABLE = 2
VERDICTS = {  # by exit status, worst first
    UNUSABLE: Text("error", "ошибка"),
    1: Text("fail", "не проходит"),
    3: Text("incomplete", "не полностью"),
    0: Text("pass", "проходит"),
}
COUNTED = {
    "fail": Text("Fail", "Не проходят"),
    "incomplete": Text("Incomplete", "Не полностью"),
    "pass": Text("Pass", "Проходят"),
    "out_of_scope": Text("Out of scope", "Вне проверки"),
}
HEADERS = (
    Text("Model", "Модель"),
    Text("Verdict", "Итог"),
    *COUNTED.values(),
    Text("Util.", "Исп."),
    Text("Remarks", "Примечания"),
)
UNCHANGED = Text("unchanged, not run again", "без изменений, заново не проверялась")
_NOTHING = Text("Nothing was checked.", "Ничего не проверено.")


class MemberLine(NamedTuple):
    name: str
    global_id: str
    status: str
    message: str  # what fails, or the first thing that is missing


@dataclass(frozen=True)
class Digest:
    """Its text is in the language of the run."""

    exit_status: int
    counts: dict[str, int]
    utilisation: float | None
    worst: str  # the governing member and check
    gaps: list[str]  # what keeps the model as a whole from being complete
    cautions: list[str]  # what else qualifies the verdict or needs attention
    members: list[MemberLine]


@dataclass(frozen=True)
class ModelRow:
    """A model has either a `digest` and `outputs`, or an `error`; both if an output could not be written."""

    name: str  # unique in the batch
    digest: Digest | None = None
    outputs: dict[str, Path] = field(default_factory=dict)
    error: str = ""
    skipped: bool = False
    seconds: float = 0.0
    stale: str = ""  # names the outputs of an earlier run that still stand

    @property
    def exit_status(self) -> int:
        return self.digest.exit_status if self.digest else UNUSABLE

    @property
    def remark(self) -> str:
        digest = self.digest
        said = (digest.worst, *digest.gaps, *digest.cautions) if digest else ()
        return " ".join(filter(None, (*said, self.error, self.stale if digest else "")))

    def cells(self, lang: Lang) -> list[str]:
        """The text under `HEADERS`."""
        digest = self.digest
        counts = [str(digest.counts[status]) if digest else "" for status in COUNTED]
        used = utilisation(digest.utilisation, lang) if digest else ""
        return [printable(self.name), VERDICTS[self.exit_status](lang), *counts, used, printable(self.remark)]


def worst_status(rows: list[ModelRow]) -> int:
    statuses = {UNUSABLE if row.error else row.exit_status for row in rows}
    return next((status for status in VERDICTS if status in statuses), 3)


def digest_of(result: ModelResult, lang: Lang) -> Digest:
    in_scope = [member for member in result.members if not member.out_of_scope]
    judged = [(check, member) for member in in_scope if (check := member.governing)]
    check, member = max(judged, key=lambda pair: pair[0].severity, default=(None, None))
    counts = {status.value: count for status, count in result.counts.items()}
    commonest_need = [note for note, _ in missing_inputs(result)[:1]] if counts.get("incomplete") else []
    kept = [note for note in result.warnings if note.code.startswith("bcf.kept")]
    return Digest(
        exit_status=result.exit_status,
        counts={status: counts.get(status, 0) for status in COUNTED},
        utilisation=max((used for m in in_scope if (used := m.utilisation) is not None), default=None),
        worst=f"{label(member)}: {heading_of(check, lang)}." if check and member else "",
        gaps=[note.text(lang) for note in result.warnings if note.blocks] + ([] if in_scope else [_NOTHING(lang)]),
        cautions=[*cautions(result, lang), *(note.text(lang) for note in (*commonest_need, *kept))],
        members=[MemberLine(label(m), m.global_id, m.status.value, _message(m, lang)) for m in in_scope],
    )


def _message(member: MemberResult, lang: Lang) -> str:
    if failed := member.failed:
        used = (f": {utilisation(check.utilisation, lang)}" if check.utilisation else "" for check in failed)
        return "; ".join(heading_of(check, lang) + amount for check, amount in zip(failed, used, strict=True))
    return next((note.text(lang) for check in member.checks for note in check.reasons), "")
