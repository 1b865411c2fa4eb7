"""The table of results by mark, what is not met or not checked, and the conclusion."""

from __future__ import annotations

from collections import defaultdict

from ...checks.core.kinds import KIND_TITLES, CheckKind, kind_of_check
from ...checks.core.outcomes import Rule, Status
from ...checks.core.results import MemberResult, MemberStatus
from ...common.text import Note, Text
from ..numbers import utilisation
from ..words import title_of
from ..working import compared
from .document import Styled
from .marks import Found, Mark, badness, is_measured, some_of
from .subject import CHECK, CLAUSE, CONDITION, COUNT, MARK, MEMBERS, Subject
from .wording import for_reader, without_instructions
from .workings import named_condition
from .writer import K_USED, Column, Words, Writer, capitalised, joined, lowered, sentence

_SUMMARY = Text("Summary of the checks", "Сводные результаты проверок")
_DEFINED = Text(
    "The utilisation {k} is the left side of the norm's inequality over its right side; a condition is met if "
    "{k} ≤ 1. The table gives the greatest value among the members of each mark. A dash means that no such check "
    "applies.",
    "Коэффициент использования {k} — отношение левой части неравенства норм к правой; условие выполнено при "
    "{k} ≤ 1. В таблице дано наибольшее значение среди элементов марки. Прочерк означает, что проверок этого вида нет.",
)
_BY_MARK = Text("Utilisation by mark", "Коэффициенты использования по маркам")
_HEADS = {
    **KIND_TITLES,
    CheckKind.STRENGTH: Text("Strength", "Проч\u00adность"),
    CheckKind.STABILITY: Text("Stability", "Устойчи\u00adвость"),
    CheckKind.FATIGUE: Text("Fatigue", "Вынос\u00adливость"),
    CheckKind.JOINTS: Text("Joints", "Соеди\u00adнения"),
    CheckKind.DETAILING: Text("Detailing", "Констр. требования"),
}
_ALWAYS = (CheckKind.STRENGTH, CheckKind.STABILITY, CheckKind.FATIGUE, CheckKind.SLENDERNESS)
_RESULT = Text("Result", "Вывод")
_OPEN, _EXCUSED = Text("n/c", "н/п"), Text("waived", "искл.")
_NOT_AS_DRAWN = Text.plain("*")
_LEGEND = {
    _NOT_AS_DRAWN: Text("*: not checked as drawn in the model", "* — расчёт отличается от модели"),
    _OPEN: Text("n/c: some checks of this kind were not made", "н/п — часть проверок этого вида не выполнена"),
    _EXCUSED: Text("waived: some are left out by the designer", "искл. — часть проверок исключена проектировщиком"),
}
_STATUS = {
    MemberStatus.PASS: Text("passes", "проходит"),
    MemberStatus.FAIL: Text("fail: {count}", "не проходят: {count}"),
    MemberStatus.INCOMPLETE: Text("not fully checked: {count}", "проверены не полностью: {count}"),
}
_FAILED = Text("Conditions that are not met", "Невыполненные условия")
_WORST = Text("Worst member", "Худший элемент")
_UNMADE = Text("Checks that could not be made", "Проверки, которые выполнить не удалось")
_WAIVED = Text("Checks left out by the designer", "Проверки, исключённые проектировщиком")
_REASON, _GROUNDS = Text("Reason", "Причина"), Text("Grounds", "Обоснование")
_EXCEEDED = Text(
    " By this calculation the condition is not met: {value}.", " По расчёту условие не выполняется: {value}."
)
_DEPARTURES = Text("Where the calculation differs from the model", "Отличия расчёта от модели")
_DIFFERENCE = Text("Difference", "Отличие")

_CONCLUSION = Text("Conclusion", "Заключение")
_VERDICTS = {
    MemberStatus.PASS: Text(
        "All {total} members meet the requirements that were checked.",
        "Все рассмотренные элементы ({total} шт.) удовлетворяют проверенным требованиям норм.",
    ),
    MemberStatus.FAIL: Text(
        "The structure does not meet the norms. Members that fail: {failed} of {total}.",
        "Конструкция не удовлетворяет требованиям норм. Элементов, не прошедших проверку: {failed} из {total}.",
    ),
    MemberStatus.INCOMPLETE: Text(
        "No failure was found, but the check is incomplete: it does not show that the structure meets the norms.",
        "Нарушений не выявлено, однако расчёт выполнен не полностью и соответствия конструкции нормам не подтверждает.",
    ),
}
_NOTHING = Text("Nothing was checked.", "Ни одна проверка не выполнена.")
_NOT_MET = Text("These conditions are not met:", "Не выполнены условия:")
_UP_TO = Text("; {k} up to {value}", "; {k} до {value}")
_HIGHEST = Text("The greatest utilisations are: {values}.", "Наибольшие коэффициенты использования: {values}.")
_INCOMPLETE = Text(
    "Members with checks that could not be made: {count}. The summary gives the reasons; these checks remain to be "
    "made.",
    "Элементов, для которых часть проверок выполнить не удалось: {count}. Причины указаны в сводных результатах; эти "
    "проверки необходимо выполнить дополнительно.",
)
_HAS_WAIVED = Text(
    "Members with checks that the designer left out: {count}. The conclusion does not cover those checks.",
    "Элементов, для которых часть проверок исключена проектировщиком: {count}. На эти проверки выводы не "
    "распространяются.",
)
_HAS_DEPARTURES = Text(
    "These members were checked with stated sections, lengths, grades or stiffeners rather than as drawn: {which}. "
    "The results hold only if the model and the drawings agree with the calculation.",
    "С заданными, а не взятыми из модели сечениями, длинами, марками или рёбрами жёсткости проверены: {which}. Выводы "
    "справедливы при условии, что модель и чертежи приведены в соответствие с расчётом.",
)
_ADVICE = Text("The conditions would be met with these changes:", "Для выполнения условий рекомендуется:")
_SCOPE = Text(
    "The conclusion covers only the checks in this note, under the loads and assumptions stated in it. Joints are "
    "checked only where they are listed among the checks.",
    "Выводы относятся только к приведённым проверкам при указанных в записке нагрузках и допущениях. Соединения "
    "проверены лишь там, где они названы в перечнях проверок.",
)
_PLATES = Text(
    " Steel plates of the model that no check covers: {count}.",
    " Листовых деталей модели, не охваченных проверками: {count}.",
)
_MOST_ROWS, _MOST_ADVICE = 200, 12


def summary(note: Writer, subject: Subject) -> None:
    if not subject.marks:
        return
    note.chapter(_SUMMARY)
    note.say(_DEFINED, k=K_USED)
    kinds = [kind for kind in CheckKind if kind is not CheckKind.STRUCTURE]
    columns = [Column(_HEADS[kind], 19, optional=kind not in _ALWAYS) for kind in kinds]
    signs: dict[Text, None] = {}
    rows = [
        [m.name, str(len(m.members)), *_cells(subject, m, kinds, signs), _outcome(note, m, signs)]
        for m in subject.marks
    ]
    note.table(_BY_MARK, [Column(MARK, 14), Column(COUNT, 10), *columns, Column(_RESULT, 30)], rows)
    if signs:
        note.say([*joined((_LEGEND[sign] for sign in signs), "; "), "."], "remark")
    _failures(note, subject)
    _unmade(note, subject)
    _waived(note, subject)
    departures: dict[Note, list[MemberResult]] = defaultdict(list)
    for member in subject.mark_of:
        for departure in member.not_as_drawn:
            departures[departure.note].append(member)
    rows = [[subject.which(members), each.text(note.lang)] for each, members in departures.items()]
    note.table(_DEPARTURES, [Column(MEMBERS, 1, False), Column(_DIFFERENCE, 3, False)], rows)


def _cells(subject: Subject, mark: Mark, kinds: list[CheckKind], signs: dict[Text, None]) -> list[Words]:
    """A missing input keeps every kind of check open."""
    unmade = {
        sign: {None if c.rule.norm == "input" else kind_of_check(c.rule) for _, c in mark.checks(status)}
        for sign, status in ((_OPEN, Status.NOT_CHECKED), (_EXCUSED, Status.WAIVED))
    }
    cells: list[Words] = []
    for kind in kinds:
        own = [sign for sign, found in unmade.items() if kind in found or (None in found and kind in _ALWAYS)]
        signs |= dict.fromkeys(own)
        cells.append(joined([subject.used(mark.by_kind[kind].check) if kind in mark.by_kind else "", *own], ", "))
    return cells


def _outcome(note: Writer, mark: Mark, signs: dict[Text, None]) -> Words:
    count = sum(member.status is mark.status for member in mark.members)
    said = note.plain(_STATUS[mark.status], count=str(count))
    if any(member.not_as_drawn for member in mark.members):
        said += f"\u00a0{_NOT_AS_DRAWN(note.lang)}"
        signs[_NOT_AS_DRAWN] = None
    return Styled(said, "alarm") if mark.status is MemberStatus.FAIL else said


def failures_by_rule(subject: Subject) -> dict[Rule, list[Found]]:
    """Worst first, among rules and within each."""
    failed = [Found(member, check) for member in subject.mark_of for check in member.failed]
    by_rule: dict[Rule, list[Found]] = defaultdict(list)
    for found in sorted(failed, key=badness, reverse=True):
        by_rule[found.check.rule].append(found)
    return by_rule


def _failures(note: Writer, subject: Subject) -> None:
    """A failure that repeats, to the last digit or within a mark, is said once."""
    lang, rows = note.lang, []
    for rule, failed in failures_by_rule(subject).items():
        alike: dict[object, list[Found]] = defaultdict(list)
        for found in failed:
            same = compared(found.check, lang) or found.check.notes[:1]
            alike[same if rule.detailing or not found.check.working else subject.mark_of[found.member]].append(found)
        for group in alike.values():
            member, check = group[0]
            members = list(dict.fromkeys(found.member for found in group))
            condition = named_condition(check, lang) if rule.detailing else compared(check, lang)
            title = title_of(check, lang) + ("" if condition else f". {subject.reason(check.notes[:1])}")
            named = subject.which(members, named=6)
            worst = subject.name(member) if len(members) > 1 and not rule.detailing and check.working else ""
            rows.append([named, worst, subject.clause(rule), title, condition, subject.used(check)])
    columns = [Column(MEMBERS, 36, False), Column(_WORST, 28, False, True), Column(CLAUSE, 18)]
    note.table(
        _FAILED, [*columns, Column(CHECK, 50, False), Column(CONDITION, 32, optional=True), Column(K_USED, 15)], rows
    )


def _unmade(note: Writer, subject: Subject) -> None:
    found: dict[str, tuple[dict[Rule, None], list[MemberResult]]] = defaultdict(lambda: ({}, []))
    for mark in subject.marks:
        for member, check in mark.checks(Status.NOT_CHECKED):
            for reason in check.reasons:
                rules, members = found[subject.reason([reason])]
                rules[check.rule] = None
                members.append(member)
    rows = [
        [subject.which(members), _listed(subject, list(rules)), reason]
        for reason, (rules, members) in list(found.items())[:_MOST_ROWS]
    ]
    rows += [["…", " ", " "]] * (len(found) > _MOST_ROWS)
    note.table(_UNMADE, [Column(MEMBERS, 36, False), Column(CHECK, 56, False), Column(_REASON, 83, False)], rows)


def _listed(subject: Subject, rules: list[Rule]) -> str:
    """A few by their titles; more by their kinds."""
    if len(rules) <= 2:
        return "; ".join(_cited(subject, rule) for rule in rules)
    kinds = dict.fromkeys(KIND_TITLES[kind_of_check(rule)](subject.lang).lower() for rule in rules)
    clauses = some_of([subject.clause(rule) for rule in rules if rule.clause], 8, subject.lang)
    return f"{capitalised(', '.join(kinds))} ({clauses})"


def _cited(subject: Subject, rule: Rule) -> str:
    return rule.title(subject.lang) + (f" ({subject.clause(rule)})" if rule.clause else "")


def _waived(note: Writer, subject: Subject) -> None:
    """Whoever signs must see that a waiver covers a condition that was computed and is not met."""
    by_rule: dict[tuple[Rule, tuple[Note, ...]], list[Found]] = defaultdict(list)
    for mark in subject.marks:
        for found in mark.checks(Status.WAIVED):
            by_rule[found.check.rule, found.check.notes[:1]].append(found)
    rows: list[list[Words]] = []
    for (rule, why), group in by_rule.items():
        highest = max(check.utilisation or 0.0 for _, check in group)
        excess = note.plain(_EXCEEDED, value=utilisation(highest, note.lang)) * (highest > 1)
        grounds = [subject.reason(why), Styled(excess, "alarm")]
        rows.append([subject.which(member for member, _ in group), _cited(subject, rule), grounds])
    note.table(_WAIVED, [Column(MEMBERS, 36, False), Column(CHECK, 56, False), Column(_GROUNDS, 83, False)], rows)


def conclusion(note: Writer, subject: Subject) -> None:
    lang, digest, members = note.lang, subject.digest, subject.mark_of
    status, made = digest.verdict[0], digest.checks[Status.PASS] + digest.checks[Status.FAIL]
    note.chapter(_CONCLUSION)
    counts = {"total": str(len(members)), "failed": str(digest.counts[MemberStatus.FAIL])}
    note.say(Styled(note.plain(_VERDICTS[status] if made else _NOTHING, **counts), "bold"))
    if failures := failures_by_rule(subject):
        note.say(_NOT_MET, "lead")
    for place, (rule, failed) in enumerate(failures.items(), 1):
        value = failed[0].check.utilisation
        amount = note.line(_UP_TO, k=K_USED, value=utilisation(value, lang)) if value and not rule.detailing else ""
        cited = _cited(subject, rule)
        which = subject.which((member for member, _ in failed), named=4)
        note.say([lowered(cited), " — ", which, amount, ";."[place == len(failures)]], "item")
    highest: list[Words] = []
    for kind in (*_ALWAYS, CheckKind.JOINTS):
        own = [mark.by_kind[kind] for mark in subject.marks if kind in mark.by_kind]
        if measured := [found for found in own if is_measured(found.check)]:
            member, check = max(measured, key=badness)
            highest.append([KIND_TITLES[kind](lang).lower(), " — ", subject.used(check), f" ({members[member].name})"])
    if highest:
        note.say(_HIGHEST, values=joined(highest, "; "))
    if count := sum(any(check.status is Status.NOT_CHECKED for check in member.checks) for member in members):
        note.say(_INCOMPLETE, count=str(count))
    for said in dict.fromkeys(for_reader(warning, lang) for warning in subject.result.warnings if warning.blocks):
        note.say(said)
    if digest.waived:
        note.say(_HAS_WAIVED, count=str(len(digest.waived)))
    if departed := [member for member in members if member.not_as_drawn]:
        note.say(_HAS_DEPARTURES, which=subject.which(departed))
    advised: dict[str, list[MemberResult]] = defaultdict(list)
    for member in digest.worst_first:
        if member.advice and (text := without_instructions(member.advice[0](lang), lang)):
            advised[text].append(member)
    if advised:
        note.say(_ADVICE, "lead")
    for text, own in list(advised.items())[:_MOST_ADVICE]:
        note.say(f"{subject.which(own)} — {sentence(lowered(text))}", "item")
    plates = subject.result.unchecked_plates
    note.say([_SCOPE, _PLATES if plates else ""], count=str(plates))
