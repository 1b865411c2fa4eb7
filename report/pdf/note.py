"""Chooses what the note shows and hands it to note.typ as JSON, where no text can be taken for markup."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ...checks.core.outcomes import Status
from ...checks.core.results import CheckResult, MemberResult, MemberStatus, ModelResult
from ...common.errors import InputError
from ...common.files import write_atomically
from ...common.text import Lang, Note, Text
from ...common.version import VERSION
from ..diagrams import CASE_COLOURS, STATES, Diagram, Diagrams, diagrams
from ..drawing import section_svg
from ..numbers import number, utilisation
from ..sheet import CAPTIONS, FACTS, facts, figure_unit, reading_order, remark, section_facts, section_name
from ..summary import Chapter, Digest
from ..typeset import Row, stacked
from ..words import CHECK_STATUS, HAS_WAIVED, MEMBER_STATUS, grade_of, label, place_of, printable, role_of, title_of
from ..working import Equation, compared, printed
from .plots import plots

MOST_WORKINGS = 250  # for the members that do not lead a group; typst needs about 2 MB for each
_MOST_FELLOWS = 60  # of a group, named under its worst member
_LINE = 84  # about so many characters of a formula fit across the page

_NO_TYPST = Text(
    "the PDF note needs the typst package: run `pip install typst`, or leave out --pdf",
    "для записки в PDF нужен пакет typst: выполните `pip install typst` или уберите --pdf",
)
_CAPTIONS = CAPTIONS | {
    "title": Text("Calculation note", "Расчётная записка"),
    "verdict": Text("Conclusion", "Заключение"),
    "contents": Text("Contents", "Содержание"),
    "groups": Text("Groups of members", "Группы элементов"),
    "groups_note": Text(
        "Members of one role, section and material form a group. The result is that of its worst member.",
        "Группа — элементы одного назначения, сечения и материала. Итог относится к худшему элементу группы.",
    ),
    "group": Text("Role, section, material", "Назначение, сечение, материал"),
    "count": Text("Pass / all", "Проходят / всего"),
    "fellows": Text("Others in this group", "Остальные элементы группы"),
    "failures": Text("Members that fail", "Элементы, не прошедшие проверку"),
    "governing_members": Text("The governing member of each group", "Определяющие элементы групп"),
    "other_failures": Text("The other members that fail", "Остальные элементы, не прошедшие проверку"),
    "governing_note": Text(
        "The table of each member has all its checks. The checks that are not met, or else those that govern, are then "
        "worked in full; the HTML report works every check of every member.",
        "В таблице каждого элемента — все его проверки. Невыполненные, а если таких нет — определяющие, затем "
        "приведены полностью; расчёт всех проверок всех элементов есть в отчёте HTML.",
    ),
    "other_note": Text(
        "Only the checks that are not met are given here; the HTML report has the rest.",
        "Здесь приведены только невыполненные проверки; остальные есть в отчёте HTML.",
    ),
    "shortened": Text(
        "So many members fail that only the worst check of each is worked, for the first {count} members at most.",
        "Из-за большого числа нарушений полностью приведена только худшая проверка каждого элемента, и не более чем "
        "для {count} первых элементов.",
    ).format(count=MOST_WORKINGS),
    "condition": Text("Condition", "Условие"),
    "page": Text("Page", "Стр."),
}


def require_typst(model: Path) -> None:
    if find_spec("typst") is None:
        raise InputError(model, _NO_TYPST)


def write_pdf(result: ModelResult, path: Path, *, lang: Lang = "en") -> None:
    require_typst(path)
    import typst

    data = json.dumps(contents(result, lang), ensure_ascii=False)
    write_atomically(path, typst.compile(str(Path(__file__).with_name("note.typ")), sys_inputs={"note": data}))


def contents(result: ModelResult, lang: Lang) -> dict[str, Any]:
    """The worst member of each group with all its checks, then every other member that fails with its failures."""
    digest = Digest(result, lang)
    groups = _groups(digest)
    leaders = [group[0] for group in groups]
    led = set(leaders)
    failing = [member for member in digest.worst_first if member.status is MemberStatus.FAIL]
    others = [member for member in failing if member not in led]
    places = {member: index for index, member in enumerate([*leaders, *others])}
    forces = diagrams(leaders)
    shortened = sum(len(_worked(member.failed)) for member in others) > MOST_WORKINGS
    return {
        "lang": lang,
        "words": {key: text(lang) for key, text in _CAPTIONS.items()},
        "name": digest.name,
        "program": f"bridgecheck {VERSION}",
        "verdict": digest.verdict,
        "tiles": digest.tiles,
        "coverage": digest.coverage,
        "norms": digest.norms,
        "settings": digest.settings,
        "files": digest.files,
        "open_points": list(map(_chapter, digest.open_points)),
        "basis": list(map(_chapter, digest.basis)),
        "failures": [_brief(member, places[member], digest) for member in failing],
        "groups": [_brief(group[0], index, digest) | _counts(group) for index, group in enumerate(groups)],
        "leaders": [
            _member(member, index, member.checks, digest)
            | _pictures(member, forces, forces.members[index], lang)
            | {"fellows": _fellows(fellows, digest)}
            for index, (member, *fellows) in enumerate(groups)
        ],
        "shortened": shortened,
        "others": [
            _member(member, places[member], member.failed, digest, int(index < MOST_WORKINGS) if shortened else None)
            for index, member in enumerate(others)
        ],
    }


def _groups(digest: Digest) -> list[list[MemberResult]]:
    """Worst first, within a group and among groups."""
    groups: dict[tuple[object, ...], list[MemberResult]] = defaultdict(list)
    for member in digest.worst_first:
        if member.status is not MemberStatus.OUT_OF_SCOPE:
            section = member.section
            sizes = section and (section.shape, *(f"{size:.3g}" for size in (section.A, section.Iy, section.Iz)))
            groups[member.norm, member.role, grade_of(member), sizes].append(member)
    return list(groups.values())


def _counts(group: Sequence[MemberResult]) -> dict[str, int]:
    return {"count": len(group), "passing": sum(member.status is MemberStatus.PASS for member in group)}


def _fellows(members: Sequence[MemberResult], digest: Digest) -> str:
    """Worst first, each with its utilisation, and its result unless that is a plain pass."""
    lang, named = digest.lang, []
    for member in members[:_MOST_FELLOWS]:
        said = [utilisation(member.utilisation, lang)]
        said += [MEMBER_STATUS[member.status](lang)] * (member.status is not MemberStatus.PASS)
        said += [HAS_WAIVED(lang)] * (member in digest.waived)
        named.append(f"{printable(label(member))} ({'; '.join(said)})")
    return ", ".join(named) + (f", … (+{len(members) - len(named)})" if len(members) > len(named) else "")


def _chapter(chapter: Chapter) -> dict[str, Any]:
    return {"title": chapter.title, "points": [(point.text, point.who) for point in chapter.points]}


def _brief(member: MemberResult, place: int, digest: Digest) -> dict[str, Any]:
    check, lang = member.governing, digest.lang
    kind = role_of(member, lang), section_name(member, lang), grade_of(member)
    return {
        "place": place,
        "name": printable(label(member)),
        "kind": printable("; ".join(filter(None, kind))),
        "status": (member.status.value, MEMBER_STATUS[member.status](lang)),
        "utilisation": utilisation(member.utilisation, lang),
        "waived": member in digest.waived,
        "governing": printable(f"{digest.clause(check.rule)} {title_of(check, lang)}".strip()) if check else "",
    }


def _member(
    member: MemberResult, place: int, checks: Sequence[CheckResult], digest: Digest, workings: int | None = None
) -> dict[str, Any]:
    lang = digest.lang
    stated = [(caption(lang), value) for caption, value in zip(FACTS, facts(member, lang), strict=True) if value]
    stated.insert(0, (CAPTIONS["section"](lang), section_name(member, lang) or "—"))
    figures = (f"{f.title(lang)}: {number(f.value, lang)} {figure_unit(f.key, lang)}".strip() for f in member.figures)
    ordered, said = sorted(checks, key=reading_order), set[Note]()
    return _brief(member, place, digest) | {
        "facts": stated,
        "figures": ". ".join(figures),
        "notes": [remark(note, lang) for note in member.notes],
        "advice": [printable(advice(lang)) for advice in member.advice],
        "checks": [_line(check, digest) for check in ordered],
        "reasons": _reasons(ordered, lang),
        "worked": [_check(check, said, digest) for check in _worked(ordered)[:workings]],
    }


def _worked(ordered: Sequence[CheckResult]) -> list[CheckResult]:
    """Each failed rule, in its worst part. Else the highest check, and the highest of those that take forces."""
    failed: dict[str, CheckResult] = {}
    for check in ordered:
        if check.status is Status.FAIL:
            failed.setdefault(check.rule.id, check)
    met = [check for check in ordered if check.status is Status.PASS and check.utilisation is not None]
    loaded = next((index for index, check in enumerate(met) if check.case), 0)
    return list(failed.values()) or [check for index, check in enumerate(met) if index in (0, loaded)]


def _line(check: CheckResult, digest: Digest) -> dict[str, Any]:
    lang = digest.lang
    return {
        "clause": digest.clause(check.rule),
        "title": printable(title_of(check, lang)),
        "case": printable(check.case or ""),
        "condition": "" if check.status is Status.NOT_CHECKED else compared(check, lang),
        "status": (check.status.value, CHECK_STATUS[check.status](lang)),
        "utilisation": "" if check.utilisation is None else utilisation(check.utilisation, lang),
    }


def _reasons(checks: Sequence[CheckResult], lang: Lang) -> list[tuple[str, str, str]]:
    """Why checks were not made or were waived, each reason once, after its clauses."""
    clauses: dict[Note, dict[str, None]] = defaultdict(dict)
    for check in checks:
        for note in check.notes[:1] if check.status is Status.WAIVED else check.reasons:
            clauses[note][check.rule.clause] = None
    remarks = ((remark(note, lang), ", ".join(filter(None, cited))) for note, cited in clauses.items())
    return [(kind, f"{caption} ({cited})" if cited else caption, text) for (kind, caption, text), cited in remarks]


def _pictures(member: MemberResult, forces: Diagrams, own: list[Diagram], lang: Lang) -> dict[str, Any]:
    section = member.section
    return {
        "drawing": section and section_svg(section, lang),
        "properties": section_facts(section, member.section_source, lang) if section else [],
        "forces": [
            {
                "state": STATES[diagram.state](lang),
                "cases": [(printable(case[0]), ink) for case, ink in zip(diagram.cases, CASE_COLOURS, strict=False)],
                "plots": drawn,
            }
            for diagram in [diagram for diagram in own if diagram.cases] or own[:1]
            if (drawn := plots(forces, diagram, member.length_mm, lang))
        ],
    }


def _check(check: CheckResult, said: set[Note], digest: Digest) -> dict[str, Any]:
    """An assumption or a reading of the norm is printed once for a member; the reason for a verdict, every time."""
    lang = digest.lang
    working = printed(check, lang)
    notes = [note for note in check.notes if note not in said or (working is None and note is check.notes[0])]
    said.update(notes)
    return _line(check, digest) | {
        "where": printable(", ".join(filter(None, [digest.reference(check), *place_of(check, lang)]))),
        "notes": [remark(note, lang) for note in notes],
        "working": working
        and {
            "given": [_equation(step, lang) for step in working.steps if step.given],
            "steps": [_equation(step, lang) for step in working.steps if not step.given],
            "sides": [_equation(working.demand, lang), _equation(working.limit, lang)],
            "relation": working.relation,
        },
    }


def _equation(equation: Equation, lang: Lang) -> dict[str, Any]:
    rows = [stacked(form, lang) for form in equation.forms]
    widest = max((_width([node]) for row in rows for node in row), default=1)
    return {
        "forms": rows,
        "value": equation.value,
        "customary": equation.customary,
        "origin": equation.origin,
        "scale": min(1.0, _LINE / widest),
    }


def _width(row: Row) -> float:
    """In characters, roughly: a fraction or a root cannot be broken, so one that is too wide is set smaller."""
    total = 0.0
    for kind, *parts in row:
        widths = [len(part) if isinstance(part, str) else _width(part) for part in parts]
        total += max(widths) if kind == "frac" else sum(widths) + (kind in ("o", "sqrt", "cbrt"))
    return total
