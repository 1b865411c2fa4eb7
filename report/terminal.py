"""The summary that the command line prints: verdict, worst members, and what to supply."""

from __future__ import annotations

import textwrap

from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from ..checks.core.outcomes import Status
from ..checks.core.results import AnalysisResult, MemberStatus, ModelResult
from ..common.text import Lang, Note, Text
from .analysis import figures
from .next_step import TITLE, TO_COMPLETE, NextStep, next_step
from .numbers import utilisation
from .summary import cautions, namesake_marks, pastes_of, questions
from .words import heading_of, label, members_named, printable

WORST = 10
MOST_REASONS = 12
MOST_PASTED = 700  # letters for one place

_COUNTS = {
    MemberStatus.FAIL: (Text("fail", "не проходят"), "bold red"),
    MemberStatus.PASS: (Text("pass", "проходят"), "green"),
    MemberStatus.INCOMPLETE: (Text("incomplete", "проверены не полностью"), "yellow"),
    MemberStatus.OUT_OF_SCOPE: (Text("out of scope", "вне области проверки"), "dim"),
}
_HEADERS = (
    Text("Member", "Элемент"),
    Text("Status", "Итог"),
    Text("Util.", "Исп."),
    Text("Governing check", "Определяющая проверка"),
    Text("Case", "Сочетание"),
)
_VERDICTS = {
    MemberStatus.FAIL: Text("fail", "не проходит"),
    MemberStatus.PASS: Text("pass", "проходит"),
    MemberStatus.INCOMPLETE: Text("incomplete", "не полностью"),
}
_PASTE = Text("{place}, with your values for …:", "{place}, вписав значения вместо …:")
_MORE_LINES = Text("# more in the HTML report", "# продолжение — в отчёте HTML")
_WARNINGS = Text("Warnings", "Предупреждения")
_SUPPORTS = Text("Supports", "Опоры")
_UNRELIABLE = Text("The forces cannot be relied on", "На усилия нельзя полагаться")
_MORE = Text("… and {count} more in the results file", "… и ещё {count} в файле результатов")
_NOTHING = Text("Nothing was checked.", "Ничего не проверено.")


def print_summary(result: ModelResult, console: Console, lang: Lang, model: str | None = None) -> None:
    """`model` is the file as it was typed."""
    counts = result.counts
    tally = (Styled(f"{words(lang)}: {counts[status]}", style) for status, (words, style) in _COUNTS.items())
    console.print(Styled.assemble((printable(result.name), "bold"), "  ", Styled(", ").join(tally)))
    for norm in result.norms:
        console.print(Styled(f"{norm.title(lang)}. {norm.standing(lang)}", "dim"))
    if sum(counts.values()) == counts[MemberStatus.OUT_OF_SCOPE]:
        console.print(Styled(_NOTHING(lang), "yellow"))
    for caution in cautions(result, lang):
        console.print(Styled(caution))
    if step := next_step(result, lang, model):
        _print_next_step(step, console, lang)
    _print_worst(result, console, lang)
    if result.analysis:
        _print_analysis(result.analysis, console, lang)
    print_open_points(result, console, lang, pastes=not (step and step.command))  # init writes them itself


def print_analysis_run(name: str, result: AnalysisResult, notes: list[Note], console: Console, lang: Lang) -> None:
    console.print(Styled(printable(name), "bold"))
    _print_analysis(result, console, lang)
    _print_list(console, _SUPPORTS(lang), [Styled(figures.support_line(s, lang)) for s in result.supports], lang, True)
    for title, blocks in ((_UNRELIABLE, True), (_WARNINGS, False)):
        said = [Styled(printable(note.text(lang))) for note in notes if note.blocks is blocks]
        _print_list(console, title(lang), said, lang, everything=True)


def _print_analysis(result: AnalysisResult, console: Console, lang: Lang) -> None:
    """The figures, and the checks of the whole structure that are not met."""
    unmet = [figures.check_line(check, lang) for _, check in result.checks if check.status is not Status.PASS]
    said = " ".join(figures.headline(result, lang)), *unmet
    _print_list(console, figures.TITLE(lang), list(map(Styled, said)), lang)


def print_open_points(result: ModelResult, console: Console, lang: Lang, *, pastes: bool = True) -> None:
    _print_questions(result, console, lang, pastes)
    warnings = [Styled(printable(warning.text(lang))) for warning in result.warnings if not warning.blocks]
    _print_list(console, _WARNINGS(lang), warnings, lang, everything=True)


def _print_worst(result: ModelResult, console: Console, lang: Lang) -> None:
    judged = [(governing, member) for member in result.members if (governing := member.governing)]
    judged.sort(key=lambda pair: pair[0].severity, reverse=True)
    if not judged:
        return
    table = Table(box=None, header_style="bold", pad_edge=False)
    for index, header in enumerate(_HEADERS):
        table.add_column(header(lang), justify="right" if index == 2 else "left", overflow="fold")
    marks = namesake_marks(result.members)
    for check, member in judged[:WORST]:
        table.add_row(
            Styled.assemble(printable(label(member)), (f" {marks[member]}" if member in marks else "", "dim")),
            Styled(_VERDICTS[member.status](lang), _COUNTS[member.status][1]),
            utilisation(check.utilisation, lang),
            Styled(heading_of(check, lang)),
            Styled(printable(check.case or "")),
        )
    console.print()
    console.print(table)


def _print_next_step(step: NextStep, console: Console, lang: Lang) -> None:
    console.print(Styled.assemble("\n", (f"{TITLE(lang)}. ", "bold"), step.text))
    if step.command:
        console.print(Styled(f"     {step.command}", "bold cyan"), soft_wrap=True)


def _print_questions(result: ModelResult, console: Console, lang: Lang, pastes: bool) -> None:
    """Those about the whole run are never left out. Lines to paste are not wrapped, which would break them."""
    asked = questions(result)
    if not asked:
        return
    console.print(Styled(f"\n{TO_COMPLETE(lang)}", "bold"))
    shown = asked[: MOST_REASONS + len({note for note in result.warnings if note.blocks})]
    for note, members in shown:
        who = f"\n{members_named(members, lang)}" if members else ""
        _print_item(console, Styled.assemble(printable(note.text(lang)), (who, "dim")))
        for place, lines in pastes_of(result, note, lang) if pastes else ():
            console.print(Styled(f"   {_PASTE(lang).format(place=place)}"))
            if len(lines) > MOST_PASTED:  # whole rules only
                first = lines[: max(lines.rfind("\n\n", 0, MOST_PASTED), 0)] or lines.partition("\n\n")[0]
                kept = first if len(first) <= 3 * MOST_PASTED else ""
                lines = lines if kept == lines else f"{kept}\n{_MORE_LINES(lang)}".lstrip()
            console.print(Styled(textwrap.indent(lines, "     "), "cyan"), soft_wrap=True)
    if len(asked) > len(shown):
        console.print(Styled(_MORE.format(count=len(asked) - len(shown))(lang), "dim"))


def _print_item(console: Console, item: Styled) -> None:
    for number, line in enumerate(item.wrap(console, console.width - 3)):
        line.rstrip()
        console.print(Styled("   " if number else " - ") + line)


def _print_list(console: Console, title: str, items: list[Styled], lang: Lang, everything: bool = False) -> None:
    if not items:
        return
    shown = items if everything else items[:MOST_REASONS]
    console.print(Styled(f"\n{title}", "bold"))
    for item in shown:
        _print_item(console, item)
    if len(items) > len(shown):
        console.print(Styled(_MORE.format(count=len(items) - len(shown))(lang), "dim"))
