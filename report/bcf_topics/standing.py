"""Where a member that once failed stands now, and the comments that say so."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from enum import StrEnum

from ...checks.core.kinds import kind_of_id
from ...checks.core.outcomes import Status
from ...checks.core.results import CheckResult, MemberResult, MemberStatus
from ...common.text import Lang, Note, Text
from ..numbers import utilisation
from ..words import label
from .wording import clauses, summary


class Standing(StrEnum):
    PASSES = "passes"
    FAILS = "fails"
    WAIVED = "waived"
    NOT_AS_DRAWN = "not_as_drawn"
    UNCHECKED = "unchecked"
    GONE = "gone"


_CLOSED = Text("Closed: the member now passes all its checks.", "Закрыто: элемент теперь проходит все проверки.")
_ALL_CLOSED = Text(
    "Closed: every member of this topic now passes all its checks.",
    "Закрыто: все элементы этого замечания теперь проходят все проверки.",
)
_HIGHEST = Text("The highest utilisation is {value}.", "Наибольший коэффициент использования {value}.")
_NO_LONGER_MADE = Text(
    "Checks that failed here no longer apply ({rules}): make sure that no force or joint was left out of the inputs.",
    "Не выполнявшиеся здесь проверки больше не требуются ({rules}): убедитесь, что из исходных данных не пропали "
    "усилия или соединения.",
)
_RUN_INCOMPLETE = Text(
    "Make sure that this does not concern the topic:", "Убедитесь, что следующее не относится к замечанию:"
)
_UNCONFIRMED = Text("Not confirmed as fixed.", "Исправление не подтверждено.")
_NO_MEMBERS = Text(
    "No member fails for this cause now, but the viewpoint that listed the topic's members is missing.",
    "Элементов с этой причиной отказа больше нет, но точка обзора со списком элементов замечания утрачена.",
)
_GONE = Text(
    "The member is no longer in the model, or its GlobalId has changed or is now repeated.",
    "Элемента больше нет в модели, либо его GlobalId изменился или стал повторяться.",
)
_LEFT = Text("Failed here earlier and not shown to pass:", "Ранее не проходили, исправление не подтверждено:")
_GONE_COUNT = Text("No longer in the model: {count}.", "Больше нет в модели: {count}.")
_WHY = {
    Standing.FAILS: Text(
        "{name} still fails, in another topic: {detail}.",
        "{name} по-прежнему не проходит, см. другое замечание: {detail}.",
    ),
    Standing.WAIVED: Text("{name}: the check is waived. {detail}", "{name}: проверка отменена. {detail}"),
    Standing.NOT_AS_DRAWN: Text(
        "{name} passes, but not as it is drawn: correct the model. {detail}",
        "{name} проходит, но не в том виде, как в модели: исправьте модель. {detail}",
    ),
    Standing.UNCHECKED: Text("{name} is not fully checked. {detail}", "{name} проверен не полностью. {detail}"),
}
_MOST_REASONS = 3


def standing(member: MemberResult | None, failed_rules: Collection[str]) -> Standing:
    if member is None:
        return Standing.GONE
    status = member.status
    if status is MemberStatus.PASS:
        if _excused(member, failed_rules):
            return Standing.WAIVED
        return Standing.NOT_AS_DRAWN if _departures(member, failed_rules) else Standing.PASSES
    return Standing.FAILS if status is MemberStatus.FAIL else Standing.UNCHECKED


def _departures(member: MemberResult, failed_rules: Collection[str]) -> list[Note]:
    """Those that may be what cured the failure."""
    kinds = {None, *map(kind_of_id, failed_rules)}
    return [departure.note for departure in member.not_as_drawn if not failed_rules or departure.only in kinds]


def _excused(member: MemberResult, failed_rules: Collection[str]) -> list[CheckResult]:
    """The waived checks that fail or once failed; all of them if it is not known which did."""
    waived = [check for check in member.checks if check.status is Status.WAIVED]
    return [c for c in waived if not failed_rules or c.rule.id in failed_rules or (c.utilisation or 0) > 1]


def closing_comment(
    members: Sequence[MemberResult], failed_rules: Collection[str], warnings: Sequence[Note], lang: Lang
) -> str:
    """A failure can also go because a joint or a load was left out, which a reviewer will want to know."""
    said = [(_CLOSED if len(members) == 1 else _ALL_CLOSED)(lang)]
    if used := [value for member in members if (value := member.utilisation) is not None]:
        said.append(_HIGHEST(lang).format(value=utilisation(max(used), lang)))
    said += dict.fromkeys(departure.note.text(lang) for member in members for departure in member.not_as_drawn)
    made = {check.rule.id for member in members for check in member.checks}
    if gone := [rule for rule in failed_rules if rule not in made]:
        said.append(_NO_LONGER_MADE(lang).format(rules=", ".join(gone)))
    if unused := [warning.text(lang) for warning in warnings if warning.blocks]:
        said += [_RUN_INCOMPLETE(lang), *unused[:_MOST_REASONS]]
    return " ".join(said)


def unconfirmed_comment(members: Sequence[MemberResult | None], failed_rules: Collection[str], lang: Lang) -> str:
    """Why a topic is not closed although nothing fails in it."""
    if not members:
        lines = [_NO_MEMBERS(lang)]
    else:
        lines = [_GONE(lang)] if list(members) == [None] else _reasons(members, failed_rules, lang)
    return "\n".join([_UNCONFIRMED(lang), *lines])


def leftovers(members: Sequence[MemberResult | None], failed_rules: Collection[str], lang: Lang) -> str:
    """The former members of a topic in which others still fail."""
    return "\n".join([_LEFT(lang), *_reasons(members, failed_rules, lang)]) if members else ""


def _reasons(members: Sequence[MemberResult | None], failed_rules: Collection[str], lang: Lang) -> list[str]:
    lines = []
    for member in filter(None, members):
        found = standing(member, failed_rules)
        if found in _WHY:
            lines.append(_WHY[found](lang).format(name=label(member), detail=_detail(member, failed_rules, lang)))
    gone = Counter(members)[None]
    return [*lines, _GONE_COUNT(lang).format(count=gone)] if gone else lines


def _detail(member: MemberResult, failed_rules: Collection[str], lang: Lang) -> str:
    if member.out_of_scope:
        return member.out_of_scope.text(lang)
    if member.status is MemberStatus.FAIL:
        return summary(member, lang)
    unchecked = [check for check in member.checks if check.status is Status.NOT_CHECKED]
    checks = unchecked or _excused(member, failed_rules)
    notes = dict.fromkeys(note for check in checks for note in (check.reasons or check.notes[:1]))
    reasons = [note.text(lang) for note in notes][:_MOST_REASONS]
    said = [f"{clauses(checks, lang)}.", *reasons] if checks else []
    return " ".join([*said, *(note.text(lang) for note in _departures(member, failed_rules))])
