"""What a note is about, and how its chapters name marks, clauses, cases and results."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from functools import cached_property

from ...checks.core.outcomes import Rule, Status
from ...checks.core.results import CheckResult, MemberResult, ModelResult
from ...common.text import Lang, Note, Text
from ..numbers import fixed, utilisation
from ..summary import Digest
from ..words import label
from .basis import Basis
from .document import Styled
from .marks import Mark, marks_of, some_of
from .views import Layout
from .wording import LACKING, for_reader
from .writer import Words

MARK, MEMBER, CHECK = Text("Mark", "Марка"), Text("Member", "Элемент"), Text("Check", "Проверка")
CLAUSE, CASE, CONDITION = Text("Clause", "Пункт"), Text("Case", "Сочетание"), Text("Condition", "Условие")
SECTION, MATERIAL = Text("Section, mm", "Сечение, мм"), Text("Material", "Материал")
MEMBERS, COUNT = Text("Members", "Элементы"), Text("No.", "Кол.")
MET, NOT_MET = Text("met", "вып."), Text("not met", "не вып.")
_ANALYSED = re.compile(r"(\S+) .*?#(\d+)")
_NUMBER = Text("no.\u00a0{tag}", "№\u00a0{tag}")
_LONGEST_NAME = 24
_ALL = Text("all members", "все элементы")
_COUNTED = Text("{mark} ({count} of {total})", "{mark} ({count} из {total})")


class Subject:
    def __init__(self, result: ModelResult, basis: Basis, lang: Lang) -> None:
        self.result, self.basis = result, basis
        self.lang: Lang = lang
        self.digest = Digest(result, lang)
        self.marks = marks_of(result.members, lang)
        self.mark_of: dict[MemberResult, Mark] = {member: mark for mark in self.marks for member in mark.members}
        self.layout = Layout(self.marks, [each.at_m for each in result.analysis.supports] if result.analysis else ())
        self._combinations = {each.name for each in basis.combinations} if result.analysis else set()

    @cached_property
    def _namesakes(self) -> tuple[Counter[str], Counter[str]]:
        return Counter(map(label, self.mark_of)), Counter(member.tag.strip() for member in self.mark_of)

    def name(self, member: MemberResult, *, in_full: bool = False) -> str:
        """A name that is long, as exporters make them, or that others share gives way to the member's number."""
        name, tag, (names, tags) = label(member), member.tag.strip(), self._namesakes
        if names[name] == 1 and len(name) <= _LONGEST_NAME:
            return name
        telling = tags[tag] == 1 and 0 < len(tag) <= _LONGEST_NAME
        if not telling and names[name] == 1:
            return name
        number = _NUMBER(self.lang).format(tag=tag) if telling else member.global_id
        return f"{number} ({name})" if in_full else number

    def clause(self, rule: Rule) -> str:
        return self.digest.clause(rule).replace(" [", "\u00a0[")

    def case(self, name: str | None) -> str:
        """The analysis calls a case `C3 AK #2`; the note, which lists the combinations, `C3/2`."""
        if not name:
            return ""
        found = _ANALYSED.match(name)
        return f"{found[1]}/{found[2]}" if found and found[1] in self._combinations else name

    def meaning(self, member: MemberResult, case: str) -> str:
        """The loads of a case, if anything is known of them."""
        if placed := self.basis.placing and self.basis.placing(member.step_id, case):
            return re.sub(r" × 1(?![\d.,])", "", placed(self.lang)).replace(" -", " −")
        return self.basis.keys.cases.get(self.pattern(case), "")

    def pattern(self, case: str) -> str:
        """The entry of the designer's list that describes a case."""
        listed = self.basis.keys.cases
        fitting = (key for key in listed if fnmatchcase(case, key.replace("[", "[[]")))
        return case if case in listed else next(fitting, "")

    def used(self, check: CheckResult) -> Words:
        """The utilisation, or in words whether a condition that has none is met."""
        if check.status is Status.FAIL:
            shown = NOT_MET(self.lang) if check.utilisation is None else utilisation(check.utilisation, self.lang)
            return Styled(shown, "alarm")
        if check.utilisation is None:
            return MET
        return f"<{fixed(0.01, self.lang)}" if check.utilisation < 0.005 else utilisation(check.utilisation, self.lang)

    def reason(self, notes: Iterable[Note]) -> str:
        said = dict.fromkeys(for_reader(note, self.lang) or LACKING(self.lang) for note in notes)
        return " ".join(said)

    def which(self, members: Iterable[MemberResult], *, named: int = 3) -> str:
        """Whole marks by their name; of the others, a few members by theirs and more by number."""
        by_mark: dict[Mark, list[MemberResult]] = {}
        for member in dict.fromkeys(members):
            by_mark.setdefault(self.mark_of[member], []).append(member)
        if sum(map(len, by_mark.values())) == len(self.mark_of) > named:
            return _ALL(self.lang)
        few = sum(len(own) for mark, own in by_mark.items() if len(own) < len(mark.members)) <= named
        parts = [self._part(mark, by_mark[mark], few=few) for mark in self.marks if mark in by_mark]
        return some_of(parts, 24, self.lang)

    def _part(self, mark: Mark, own: Sequence[MemberResult], *, few: bool) -> str:
        if len(own) == len(mark.members):
            return mark.name
        if few:
            return f"{mark.name} ({', '.join(map(self.name, own))})"
        return _COUNTED(self.lang).format(mark=mark.name, count=len(own), total=len(mark.members))
