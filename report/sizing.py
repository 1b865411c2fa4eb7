"""The list of changes that sizing makes, in words and as JSON. docs/sizing.md describes it."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

from pydantic_core import to_json

from ..checks.core.outcomes import Status
from ..checks.core.results import CheckResult, MemberResult
from ..checks.core.sizings import Resized, Sizing
from ..common.files import write_atomically
from ..common.text import Lang, Note, Text
from ..common.version import VERSION
from .findings_page import Findings, Passage
from .numbers import fixed, utilisation
from .properties import rounded_utilisation
from .rating.results import unmet_as_json
from .rating.wording import by_cause
from .words import heading_of, members_named

FORMAT = 1

_TITLE = Text("Sizing", "Подбор сечений")
_MASS = Text("Metal: {before:.2f} t before, {after:.2f} t after.", "Металл: было {before:.2f} т, стало {after:.2f} т.")
_ROUNDS = Text(
    "Members resized: {count}. Rounds of analysis and check: {rounds} of at most {most}.",
    "Изменено элементов: {count}. Циклов расчёта и проверки: {rounds} из {most} возможных.",
)
_VERDICTS = {
    0: Text("Every member of the sized model passes.", "В подобранной модели проходят все элементы."),
    1: Text("The sized model still FAILS.", "Подобранная модель по-прежнему НЕ ПРОХОДИТ."),
    3: Text("Nothing fails, but the check is INCOMPLETE.", "Нарушений нет, но проверка НЕ ПОЛНАЯ."),
}
_FITTINGS = Text(
    "Only profiles have changed. Gussets, stiffeners, holes, seats and bearings are as they were: fit them anew.",
    "Изменены только профили. Фасонки, рёбра, отверстия, столики и опорные части прежние: их нужно подогнать.",
)
_UNLISTED = Text("{name} (check that it is made)", "{name} (уточните, выпускается ли)")
_CHANGES = Text("Changes", "Изменения")
_HEADS = (
    *(Text("Members", "Элементы"), Text("Was", "Было"), Text("Now", "Стало")),
    *(Text("Was, t", "Было, т"), Text("Now, t", "Стало, т"), Text("Util.", "Исп.")),
    Text("Governing check", "Определяющая проверка"),
)
_FAILING = Text("Could not be made to pass", "Не удалось устранить")
_INCOMPLETE = Text("Not checked", "Не проверено")
_KEPT = Text("Not resized", "Не изменялись")
_REMARKS = Text("Assumptions and remarks", "Допущения и примечания")


def _unmet(sizing: Sizing, status: Status) -> list[tuple[MemberResult, CheckResult]]:
    return [(member, check) for member in sizing.result.members for check in member.checks if check.status is status]


def _worst(change: Resized) -> MemberResult:
    return max(change.members, key=lambda member: member.utilisation or 0.0)


def findings(sizing: Sizing, lang: Lang) -> Findings:
    result, count = sizing.result, sum(len(change.members) for change in sizing.changes)
    masses = {"before": sizing.mass_before_t or 0.0, "after": sizing.mass_after_t or 0.0}
    headline = [
        _VERDICTS[result.exit_status],
        _MASS.format(**masses),
        _ROUNDS.format(count=count, rounds=sizing.rounds, most=sizing.most_rounds),
        *[_FITTINGS] * bool(count),
    ]
    kept: dict[Note, list[MemberResult]] = defaultdict(list)
    for member, reason in sizing.kept:
        kept[reason].append(member)
    blocking, remarks = ([[n.text(lang)] for n in result.warnings if n.blocks is blocks] for blocks in (True, False))
    return Findings(
        _TITLE(lang),
        result.name,
        [line(lang) for line in headline],
        [
            Passage(_FAILING(lang), by_cause(_unmet(sizing, Status.FAIL), lang), alarming=True),
            Passage(_INCOMPLETE(lang), blocking + by_cause(_unmet(sizing, Status.NOT_CHECKED), lang), alarming=True),
            Passage(_CHANGES(lang), [_row(change, lang) for change in sizing.changes], [h(lang) for h in _HEADS]),
            Passage(_KEPT(lang), [[f"{why.text(lang)} — {members_named(own, lang)}"] for why, own in kept.items()]),
            Passage(_REMARKS(lang), remarks),
        ],
    )


def _row(change: Resized, lang: Lang) -> list[str]:
    worst = _worst(change)
    return [
        members_named(change.members, lang),
        change.old,
        _UNLISTED(lang).format(name=change.new) if change.unlisted else change.new,
        *(fixed(mass, lang) for mass in (change.old_mass_t, change.new_mass_t)),
        utilisation(worst.utilisation, lang),
        heading_of(worst.governing, lang) if worst.governing else "",
    ]


def write_sizing_json(sizing: Sizing, path: Path, lang: Lang) -> None:
    def named(member: MemberResult) -> dict[str, str]:
        return {"global_id": member.global_id, "name": member.name}

    document = {
        "format": FORMAT,
        "version": VERSION,
        "model": sizing.result.name,
        "exit_status": sizing.result.exit_status,
        "rounds": sizing.rounds,
        "mass_before_t": sizing.mass_before_t,
        "mass_after_t": sizing.mass_after_t,
        "changes": [
            {
                "old": change.old,
                "new": change.new,
                "sizes": {f"{name}_mm": size for name, size in change.sizes_mm.items()},
                "mass_before_t": change.old_mass_t,
                "mass_after_t": change.new_mass_t,
                "utilisation": rounded_utilisation(_worst(change).utilisation),
                "members": list(map(named, change.members)),
            }
            for change in sizing.changes
        ],
        "not_resized": [named(member) | {"code": why.code, "reason": why.text(lang)} for member, why in sizing.kept],
        "failures": [unmet_as_json(*pair, lang) for pair in _unmet(sizing, Status.FAIL)],
        "incomplete": [unmet_as_json(*pair, lang) for pair in _unmet(sizing, Status.NOT_CHECKED)],
    }
    write_atomically(path, to_json(document, indent=1, inf_nan_mode="null"))
