"""What a topic says about its failing members."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from ...checks.core.outcomes import Status
from ...checks.core.results import CheckResult, MemberResult, NormUsed
from ...common.text import Lang, NoteKind, Text
from ..inequality import inequality, values
from ..numbers import metres, utilisation
from ..words import clause_of, grade_of, label, place_of, reference_of, title_of

CRITICAL, HIGH, MEDIUM = PRIORITIES = ("Critical", "High", "Medium")
_CRITICAL_FROM, _HIGH_FROM = 1.5, 1.1
_NAME_LENGTH, _TAG_LENGTH = 60, 22  # in a title

_UTILISATION = Text("utilisation {value}", "коэффициент использования {value}")
_SHORT_UTILISATION = Text("utilisation {value}", "использование {value}")
_UP_TO = Text("up to {value}", "до {value}")
_NO_CAPACITY = Text("no capacity left", "несущая способность исчерпана")
_NOT_MET = Text("requirement not met", "требование не выполнено")
_MEMBER = Text("Member: {value}", "Элемент: {value}")
_TAG = Text("tag {value}", "марка {value}")
_SECTION = Text("section {value}", "сечение {value}")
_MATERIAL = Text("material {value}", "материал {value}")
_LENGTH = Text("length {value}", "длина {value}")
_FAILED = Text("Failed checks:", "Невыполненные проверки:")
_VALUES = Text("Values: {value}", "Значения: {value}")
_ADVICE = Text("What would make it pass:", "Что изменить, чтобы проверки выполнялись:")
_ALSO = Text("Not checked: {value}.", "Не проверено: {value}.")
_NORM = Text("Norm: {title}. {standing}", "Норма: {title}. {standing}")
_MEMBERS = Text("{count} members", "Элементов: {count}")
_WORST = Text(
    "{count} members fail for the same cause. The worst of them:",
    "По одной и той же причине не проходят элементы ({count}). Худший из них:",
)
_OTHERS = Text("The others:", "Остальные:")
_NOTES = {
    NoteKind.DEFAULT: Text("Assumed: {value}", "Принято по умолчанию: {value}"),
    NoteKind.ERRATUM: Text("Reading of the norm: {value}", "Трактовка нормы: {value}"),
}


def priority(check: CheckResult) -> str:
    """By the worst failed check. One that has no number, such as a grade that is not allowed, is high."""
    ratio = check.severity[1]
    return CRITICAL if ratio >= _CRITICAL_FROM else MEDIUM if 0 <= ratio < _HIGH_FROM else HIGH


def short_names(members: Sequence[MemberResult]) -> dict[MemberResult, str]:
    """For titles. A name that several members have gains the tag if that tells them apart, else the GlobalId."""
    labels = {member: _shortened(label(member)) for member in members}
    named, tagged = Counter(labels.values()), Counter((name, member.tag) for member, name in labels.items())
    for member, name in labels.items():
        if named[name] > 1:
            telling = tagged[name, member.tag] == 1 and len(member.tag) <= _TAG_LENGTH
            extra = (telling and member.tag.strip()) or member.global_id.strip() or f"#{member.step_id}"
            labels[member] = f"{name} [{_shortened(' '.join(extra.split()))}]"
    return labels


def _shortened(name: str) -> str:
    """In the middle: exporters put the telling part at either end."""
    half = _NAME_LENGTH // 2
    return name if len(name) <= _NAME_LENGTH else f"{name[:half]}…{name[1 - half :]}"


def title(members: Sequence[MemberResult], names: Mapping[MemberResult, str], lang: Lang) -> str:
    """Members come worst first."""
    check = members[0].failed[0]
    name = _MEMBERS(lang).format(count=len(members)) if len(members) > 1 else names[members[0]]
    amount = _amount(check, _SHORT_UTILISATION, lang, up_to=len(members) > 1)
    clause = f" ({clause_of(check, lang)})" if check.rule.clause else ""
    what = title_of(check, lang) if len(members) == 1 else check.rule.title(lang)
    return f"{name} — {what}: {amount}{clause}"


def description(members: Sequence[MemberResult], norms: Mapping[str, NormUsed], lang: Lang) -> str:
    blocks = _member(members[0], lang)
    if len(members) > 1:
        others = [_OTHERS(lang), *(f"- {_brief(member, lang)}" for member in members[1:])]
        blocks = [_WORST(lang).format(count=len(members)), *blocks, "\n".join(others)]
    used = dict.fromkeys(check.rule.norm for member in members for check in member.failed)
    cited = [_NORM.format(title=norms[n].title, standing=norms[n].standing)(lang) for n in used if n in norms]
    return "\n\n".join(filter(None, [*blocks, "\n".join(cited)]))


def summary(member: MemberResult, lang: Lang) -> str:
    """The failed checks on one line."""
    return "; ".join(
        f"{title_of(check, lang)} ({', '.join(reference_of(check, lang) + place_of(check, lang))}): "
        + _amount(check, _SHORT_UTILISATION, lang)
        for check in member.failed
    )


def clauses(checks: Sequence[CheckResult], lang: Lang) -> str:
    named = (f"{c.rule.title(lang)} ({clause_of(c, lang)})" if c.rule.clause else c.rule.title(lang) for c in checks)
    return "; ".join(dict.fromkeys(named))


def _member(member: MemberResult, lang: Lang) -> list[str]:
    facts = (
        (_MEMBER, label(member)),
        (_TAG, member.tag),
        (Text.plain("GlobalId {value}"), member.global_id),
        (_SECTION, member.section_name),
        (_MATERIAL, grade_of(member)),
        (_LENGTH, metres(member.length_mm, lang) if member.length_mm else ""),
    )
    failed = [_check(f"{i}. ", check, lang) for i, check in enumerate(member.failed, 1)]
    blocks = [", ".join(text(lang).format(value=value) for text, value in facts if value) + "."]
    blocks.append(" ".join(departure.note.text(lang) for departure in member.not_as_drawn))
    blocks += [f"{_FAILED(lang)}\n{failed[0]}", *failed[1:]]
    if member.advice:
        blocks.append("\n".join([_ADVICE(lang), *(f"- {advice(lang)}" for advice in member.advice)]))
    if unchecked := [check for check in member.checks if check.status is Status.NOT_CHECKED]:
        blocks.append(_ALSO(lang).format(value=clauses(unchecked, lang)))
    notes = dict.fromkeys(note for check in member.failed for note in check.notes if note.kind in _NOTES)
    return [*blocks, "\n".join(_NOTES[note.kind].format(value=note.text)(lang) for note in notes)]


def _check(prefix: str, check: CheckResult, lang: Lang) -> str:
    heading = ", ".join([title_of(check, lang), *reference_of(check, lang)])
    where, numbers = ", ".join(place_of(check, lang)), values(check, lang)
    lines = [
        f"{prefix}{heading}: {_amount(check, _UTILISATION, lang)}",
        where[:1].upper() + where[1:] if check.case else where,
        inequality(check, lang),
        numbers and _VALUES(lang).format(value=numbers),
        *(note.text(lang) for note in check.notes if note.kind not in _NOTES),
    ]
    return "\n".join(filter(None, lines))


def _brief(member: MemberResult, lang: Lang) -> str:
    advice = f" → {member.advice[0](lang)}" if member.advice else ""
    return f"{label(member)} [{member.global_id}]: {summary(member, lang)}{advice}"


def _amount(check: CheckResult, text: Text, lang: Lang, *, up_to: bool = False) -> str:
    if check.utilisation is None:
        return (_NO_CAPACITY if check.working else _NOT_MET)(lang)
    value = utilisation(check.utilisation, lang)
    return text(lang).format(value=_UP_TO(lang).format(value=value) if up_to else value)
