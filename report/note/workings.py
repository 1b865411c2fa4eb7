"""For each mark: its section and forces, a list of its checks, and the working of those that govern."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from ...checks.core import LimitState, Source, Status
from ...checks.core.kinds import CheckKind, kind_of_check
from ...checks.core.results import CheckResult, MemberResult
from ...checks.core.working import Step
from ...common.text import Lang, NoteKind, Text
from ..numbers import metres, quantity, utilisation
from ..typeset import stacked, symbol, width
from ..words import clause_of, grade_of, title_of
from ..working import Equation, compared, printed
from .document import Inline, Math, Styled, Symbol
from .marks import Found, Mark, badness, is_measured
from .plots import envelope, member_figure
from .subject import CASE, CHECK, CLAUSE, CONDITION, MEMBER, Subject
from .wording import for_reader
from .writer import K_USED, Column, Words, Writer, capitalised, joined, lowered

MOST_MARKS = 60  # worked in full; the summary has them all
_WORTH_WORKING = 0.5  # a kind of check that does not govern is worked from this utilisation on
_LINE = 78  # about so many characters of a formula fit across the page
_NOISE = {"N": 0.5, "N·mm": 500.0, "MPa": 5e-4, "N/mm": 1e-5, "mm": 1e-4, "": 1e-7}

_WORKINGS = Text("Checks of the members", "Расчёт элементов")
_HOW = Text(
    "For each mark the table gives the worst result of each check among its members. The check that governs is then "
    "worked in full, as is each that is not met, and the worst of each other kind whose utilisation exceeds 0.5. "
    "Numbers are substituted in N, mm and MPa; they are printed rounded and computed unrounded.",
    "Для каждой марки в таблице дан худший среди её элементов результат каждой проверки. Полностью приведены "
    "определяющая проверка, невыполненные проверки и худшие проверки других видов с коэффициентом использования "
    "более 0,5. Числа подставлены в Н, мм и МПа и напечатаны округлённо; расчёт выполнен без округления.",
)
_LEFT_OUT = Text(
    "Only the {count} most used marks are given here; the summary has them all.",
    "Здесь приведены наиболее нагруженные марки ({count}); результаты по всем маркам даны в сводной таблице.",
)
_HEADING = Text("Mark {mark}: {role}", "Марка {mark}. {role}")
_FACTS = Text(
    "{section}, in {grade}. The critical member is {name}, {length} long. Gross properties: {values}.",
    "{section}, материал — {grade}. Наиболее нагружен элемент {name} длиной {length}. Характеристики "
    "сечения брутто: {values}.",
)
_FIGURE = Text(
    "Section of {mark}, and envelopes of the design forces in {name}",
    "Сечение {mark} и огибающие расчётных усилий в элементе {name}",
)
_SECTION_ONLY = Text("Section of {mark}", "Сечение {mark}")
_CHECKS = Text("Checks of {mark}", "Проверки элементов марки {mark}")
_ALSO_MET = Text("These requirements are also met: {rules}.", "Выполнены также требования: {rules}.")
_FORMULA = Text("formula ({number})", "формула ({number})")
_BY_FORMULA = Text("formula {number}", "формула {number}")
_TABLE = Text("table {number}", "табл. {number}")
_PLACE = Text("Member {name}", "Элемент {name}")
_AT, _IN_CASE = Text("section at x = {x}", "сечение x = {x}"), Text("case {case}", "сочетание {case}")
_AS_ABOVE = Text("From above: {values}.", "Найдено выше: {values}.")
_GIVEN = Text("Data: {values}.", "Исходные данные: {values}.")
_HOLDS, _FAILS = (
    Text("the condition is met", "условие выполнено"),
    Text("the condition is NOT met", "условие НЕ выполнено"),
)
_SOURCES = {
    Source.MODEL: Text("from the model", "по модели"),
    Source.GEOMETRY: Text("from the model", "по модели"),
    Source.INPUT_SET: Text("stated", "задано"),
    Source.STATED: Text("stated", "задано"),
    Source.PROJECT: Text("stated", "задано"),
    Source.ANALYSIS: Text("from the analysis", "из статического расчёта"),
    Source.FORCES: Text("from the design forces", "по расчётным усилиям"),
    Source.TABLE: Text("by the norm", "по нормам"),
    Source.DEFAULT: Text("assumed", "принято"),
    Source.COMPUTED: Text("computed", "вычислено"),
}


def source_of(step: Step, lang: Lang) -> str:
    cited = [text(lang).format(number=n) for text, n in ((_TABLE, step.table), (_BY_FORMULA, step.formula)) if n]
    return ", ".join(cited) or _SOURCES[step.source](lang)


def members(note: Writer, subject: Subject) -> None:
    marks = [mark for mark in subject.marks if mark.critical or worked(mark)]
    if not marks:
        return
    note.chapter(_WORKINGS)
    note.say(_HOW)
    if len(marks) > MOST_MARKS:
        worst = sorted(marks, key=lambda mark: max(map(badness, [*mark.critical, *worked(mark)])))[-MOST_MARKS:]
        marks = [mark for mark in marks if mark in worst]
        note.say(_LEFT_OUT, count=str(MOST_MARKS))
    for mark in marks:
        _mark(note, subject, mark)


def worked(mark: Mark) -> list[Found]:
    """A size that is too small needs no working: the summary has it, once."""
    failed = [f for f in mark.by_rule.values() if f.check.status is Status.FAIL and f.check.working]
    chosen = [found for found in failed if kind_of_check(found.check.rule) is not CheckKind.DETAILING]
    for place, found in enumerate(mark.critical):
        if found.check.status is Status.PASS and (not place or (found.check.utilisation or 0) > _WORTH_WORKING):
            chosen.append(found)
    return sorted(chosen, key=lambda found: list(CheckKind).index(kind_of_check(found.check.rule)))


def _mark(note: Writer, subject: Subject, mark: Mark) -> None:
    lang, chosen = note.lang, worked(mark)
    member = (mark.critical or chosen)[0].member
    role = mark.role(lang)
    note.section(_HEADING, mark=mark.name, role=capitalised(role) if lang == "ru" else role)
    if (section := member.section) and member.length_mm:
        sizes = (
            *(("A", section.A, "mm²"), ("I_y", section.Iy, "mm⁴"), ("I_z", section.Iz, "mm⁴")),
            *(("W_y", section.Wy, "mm³"), ("W_z", section.Wz, "mm³"), ("i_min", section.i_min, "mm")),
        )
        values = joined((_stated(letter, quantity(value, of, lang)) for letter, value, of in sizes), "; ")
        named = {
            "name": subject.name(member, in_full=True),
            "length": metres(member.length_mm, lang),
            "grade": grade_of(member),
        }
        note.say(_FACTS, section=capitalised(mark.section(lang)), values=values, **named)
        for said in dict.fromkeys(departure.note.text(lang) for departure in member.not_as_drawn):
            note.say(said)
        rows = member.forces.get(LimitState.STRENGTH) or member.forces.get(LimitState.ERECTION)
        drawing = member_figure(section, envelope(rows, member.length_mm) if rows else None, member.length_mm, lang)
        note.figure(_FIGURE if rows else _SECTION_ONLY, drawing, mark=mark.name, name=subject.name(member))
    _list(note, subject, mark)
    shown: set[object] = set()
    for found in chosen:
        _working(note, subject, found, shown)


def _list(note: Writer, subject: Subject, mark: Mark) -> None:
    lang, rows, also = note.lang, [], []
    for rule, (member, check) in sorted(
        mark.by_rule.items(), key=lambda item: list(CheckKind).index(kind_of_check(item[0]))
    ):
        if is_measured(check):
            where = subject.name(member) if len(mark.members) > 1 else "", subject.case(check.case)
            condition = named_condition(check, lang) if rule.detailing else compared(denoised(check), lang)
            rows.append([subject.clause(rule), title_of(check, lang), *where, condition, subject.used(check)])
        else:
            also.append(f"{lowered(rule.title(lang))} ({subject.clause(rule)})".removesuffix(" ()"))
    columns = [Column(CLAUSE, 18), Column(CHECK, 62, False), Column(MEMBER, 29, optional=True)]
    columns += [Column(CASE, 21, optional=True), Column(CONDITION, 33), Column(K_USED, 12)]
    note.table(_CHECKS, columns, rows, mark=mark.name)
    if also:
        note.say(_ALSO_MET, "remark", rules="; ".join(also))


def named_condition(check: CheckResult, lang: Lang) -> Words:
    """With the symbols of its two sides, as nothing else says what they are."""
    said = compared(check, lang)
    relation = " > " if " > " in said else " ≤ "
    if check.working is None or not said:
        return said
    sides = zip((check.working.demand, check.working.limit), said.split(relation), strict=True)
    named = ([Symbol(symbol(side)), " = ", value] if isinstance(side, str) else value for side, value in sides)
    return joined(named, relation)


def denoised(check: CheckResult) -> CheckResult:
    """With zeros for what is only the rounding error of an analysis."""
    if check.working is None:
        return check
    steps = zip(check.working.steps, check.values, strict=True)
    values = [0.0 if abs(value) < _NOISE.get(step.unit, 0.0) else value for step, value in steps]
    slight = check.demand and check.limit and check.status is Status.PASS and abs(check.demand / check.limit) < 1e-5
    return replace(check, values=values, demand=0.0 if slight else check.demand)


def _working(note: Writer, subject: Subject, of: Found, shown: set[object]) -> None:
    """A line that the mark's earlier workings have `shown`, with the very same numbers, is not worked again."""
    member, check = of
    lang, found = note.lang, printed(denoised(check), note.lang)
    if found is None or check.working is None:
        return
    cited = [clause_of(check, lang) + subject.clause(check.rule).removeprefix(check.rule.clause)] * bool(
        check.rule.clause
    )
    cited += [note.plain(_FORMULA, number=check.rule.formula)] * bool(check.rule.formula)
    note.say([Styled(title_of(check, lang), "bold"), f" — {', '.join(cited)}" * bool(cited)], "lead")
    place = [note.line(_PLACE, name=subject.name(member))]
    place += [] if check.x_mm is None else [note.line(_AT, x=metres(check.x_mm, lang))]
    place += [_case(note, subject, member, check.case)] if check.case else []
    steps = list(zip(check.working.steps, found.steps, strict=True))
    given = sorted(((s, e) for s, e in steps if e.given), key=lambda pair: list(_SOURCES).index(pair[0].source))
    data = [
        [
            *joined((_stated(step.symbol, e.customary or e.value) for step, e in run), "; "),
            Styled(f" ({source})", "faint"),
        ]
        for source, run in groupby(given, key=lambda pair: source_of(pair[0], lang))
    ]
    note.say([*joined(place, ", "), ". ", note.line(_GIVEN, values=joined(data, "; ")) if data else ""], "remark")
    if again := [_stated(s.symbol, e.value) for s, e in steps if len(e.forms) > 1 and e in shown]:
        note.say(_AS_ABOVE, "remark", values=joined(again, "; "))
    computed = [(s, e) for s, e in steps if not e.given and not (len(e.forms) > 1 and e in shown)]
    shown.update(found.steps)
    for bare, run in groupby(computed, key=lambda pair: len(pair[1].forms) == 1 and not pair[0].case):
        lines: list[Words] = []
        for step, equation in run:
            origin = _case(note, subject, member, step.case) if step.case else ""
            origin = origin or source_of(step, lang) * bool(step.table or step.formula or step.expression is None)
            lines.append([_equation(equation, lang), Styled(f"  ({origin})", "faint") if origin else ""])
        for line in [joined(lines, ";   ")] if bare else lines:
            note.say(line, "formula")
    inequality = [_equation(found.demand, lang), f"  {found.relation}  ", _equation(found.limit, lang), ";   "]
    met = check.status is Status.PASS
    used = [K_USED, f"\u00a0=\u00a0{utilisation(check.utilisation, lang)} — "] if check.utilisation is not None else []
    note.say([inequality, used, Styled((_HOLDS if met else _FAILS)(lang) + ".", "bold" if met else "alarm")], "formula")
    note.say(" ".join(for_reader(each, lang) for each in check.notes if each.kind is NoteKind.INFO).strip(), "remark")


def _case(note: Writer, subject: Subject, member: MemberResult, case: str) -> str:
    meaning = subject.meaning(member, case)
    return note.plain(_IN_CASE, case=subject.case(case)) + (f": {meaning.rstrip('.')}" if meaning else "")


def _stated(letter: str, value: str) -> list[Inline]:
    return [Symbol(symbol(letter)), f" = {value}".replace(" ", "\u00a0")]


def _equation(equation: Equation, lang: Lang) -> list[Inline]:
    """An equals sign may start a new line."""
    line: list[Inline] = []
    for form in equation.forms:
        row = stacked(form, lang)
        widest = max(width([node]) for node in row)
        line += [Symbol(row) if isinstance(form, str) else Math(row, min(1.0, _LINE / widest)), "\u00a0= "]
    values = filter(None, [equation.value, equation.customary])
    return [*line, "\u00a0= ".join(value.replace(" ", "\u00a0") for value in values)]
