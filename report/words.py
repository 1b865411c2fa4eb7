"""How members, checks and verdicts are named, the same in every output."""

from __future__ import annotations

from collections.abc import Sequence

from ..checks.core.inputs import Role
from ..checks.core.outcomes import Status
from ..checks.core.results import CheckResult, MemberResult, MemberStatus
from ..common.text import Lang, NoteKind, Text
from .numbers import metres

MEMBER_STATUS = {
    MemberStatus.FAIL: Text("fails", "не проходит"),
    MemberStatus.INCOMPLETE: Text("incomplete", "не полностью"),
    MemberStatus.PASS: Text("passes", "проходит"),
    MemberStatus.OUT_OF_SCOPE: Text("out of scope", "вне проверки"),
}
CHECK_STATUS = {
    Status.FAIL: Text("not met", "не выполнено"),
    Status.NOT_CHECKED: Text("not checked", "не проверено"),
    Status.PASS: Text("met", "выполнено"),
    Status.WAIVED: Text("waived", "отменено"),
}
HAS_WAIVED = Text("some checks waived", "часть проверок отменена")
NOTE_KIND = {
    NoteKind.NEED: Text("Needed", "Требуется"),
    NoteKind.LIMIT: Text("Beyond this check", "Вне этой проверки"),
    NoteKind.DEFAULT: Text("Assumed", "Принято"),
    NoteKind.ERRATUM: Text("Reading of the norm", "Трактовка нормы"),
    NoteKind.INFO: Text("Note", "Примечание"),
}
ROLES: dict[str, Text] = {
    Role.CHORD: Text("chord", "пояс"),
    Role.END_POST: Text("end post", "опорный раскос"),
    Role.DIAGONAL: Text("diagonal", "раскос"),
    Role.VERTICAL: Text("vertical", "стойка, подвеска"),
    Role.GIRDER: Text("main girder", "главная балка"),
    Role.FLOOR_BEAM: Text("floor beam", "поперечная балка"),
    Role.STRINGER: Text("stringer", "продольная балка"),
    Role.BRACING: Text("plan bracing", "продольные связи"),
    Role.CROSS_BRACING: Text("cross bracing", "поперечные связи"),
    Role.SUPPORT_BRACING: Text("support bracing", "опорные связи"),
    Role.CROSS_FRAME_CHORD: Text("cross frame chord", "пояс поперечных связей"),
    Role.SECONDARY: Text("secondary member", "вспомогательный элемент"),
    Role.COLUMN: Text("column", "колонна"),
    Role.ARCH: Text("arch", "арка"),
    Role.CABLE: Text("cable", "ванта, канат"),
}
_CLAUSE = Text("clause {clause}", "п. {clause}")
_FORMULA = Text("formula ({formula})", "формула ({formula})")
_CASE = Text("case {case}", "сочетание {case}")
_MEMBERS = Text("members: {count} ({names})", "элементов: {count} ({names})")


def printable(text: str) -> str:
    """A user's text without the control characters that would drive a terminal or break an XML file."""
    return text if text.isprintable() else "".join(letter if letter.isprintable() else " " for letter in text)


def label(member: MemberResult) -> str:
    return " ".join((member.name.strip() or member.tag.strip() or f"{member.ifc_class} {member.global_id}").split())


def members_named(members: Sequence[MemberResult], lang: Lang) -> str:
    """Such as `members: 40 (B1, B2, B3, …)`."""
    names = ", ".join(dict.fromkeys(map(label, members[:3]))) + (", …" if len(members) > 3 else "")
    return _MEMBERS(lang).format(count=len(members), names=printable(names))


def role_of(member: MemberResult, lang: Lang) -> str:
    role = member.role or ""
    return ROLES[role](lang) if role in ROLES else role


def grade_of(member: MemberResult) -> str:
    material = member.material
    if material.grade and material.category and not material.grade.endswith(f"-{material.category}"):
        return f"{material.grade}-{material.category}"
    return material.grade or material.name


def title_of(check: CheckResult, lang: Lang) -> str:
    return ", ".join(text(lang) for text in (check.rule.title, check.part) if text)


def heading_of(check: CheckResult, lang: Lang) -> str:
    """Such as `9.2.2.1 Bending strength, about y`."""
    return printable(f"{check.rule.clause} {title_of(check, lang)}".strip())


def clause_of(check: CheckResult, lang: Lang) -> str:
    """A reference that is in words, such as a table's, stands as it is."""
    clause = check.rule.clause
    return clause if clause[:2].isalpha() else _CLAUSE(lang).format(clause=clause)


def reference_of(check: CheckResult, lang: Lang) -> list[str]:
    formula = [_FORMULA(lang).format(formula=check.rule.formula)] if check.rule.formula else []
    return [clause_of(check, lang), *formula] if check.rule.clause else formula


def place_of(check: CheckResult, lang: Lang) -> list[str]:
    case = [_CASE(lang).format(case=check.case)] if check.case else []
    return case if check.x_mm is None else [*case, f"x = {metres(check.x_mm, lang)}"]
