"""A norm as the rest of the product sees it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ...common.text import Note, Text, erratum
from .group import Group
from .inputs import MemberInputs
from .outcomes import Outcome, Rule

CheckFunction = Callable[[Group[Any]], Iterable[Outcome]]


@dataclass(frozen=True)
class Clause:
    """A row of the coverage page. Anything short of "implemented" has its reason in `remark`."""

    number: str
    subject: str
    state: Literal["implemented", "partial", "not implemented"] = "implemented"
    remark: str = ""


@dataclass(frozen=True)
class Erratum:
    """A row of the errata page. Results that rely on the reading carry `note`."""

    note: Note
    place: str
    printed: str
    reading: str
    reason: str


class Norm:
    """Names the rules and errata of one norm. Every erratum made here is on the norm's errata page."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.errata: list[Erratum] = []

    def rule(self, name: str, clause: str, formula: str, en: str, ru: str, *, detailing: bool = False) -> Rule:
        return Rule(f"{self.name}.{name}", clause, formula, Text(en, ru), detailing)

    def detail(self, name: str, clause: str, en: str, ru: str) -> Rule:
        """A detailing rule: a size, spacing or proportion."""
        return self.rule(name, clause, "", en, ru, detailing=True)

    def erratum(
        self, code: str, en: str, ru: str, *, place: str, printed: str, reason: str, reading: str = ""
    ) -> Erratum:
        """A misprint or gap. With no `reading`, the note itself says how the text is read."""
        self.errata.append(Erratum(erratum(f"{self.name}.{code}", en, ru), place, printed, reading or en, reason))
        return self.errata[-1]


@dataclass(frozen=True)
class RuleSet:
    """A check function that raises costs only its own checks, which become "not checked"."""

    name: str
    title: Text
    standing: Text  # draft, advisory, in force: printed with the results
    inputs: type[MemberInputs]
    checks: tuple[CheckFunction, ...]
    coverage: tuple[Clause, ...] = ()
    errata: Sequence[Erratum] = ()
    # Checks of things that are not a bar (a crib, an anchor), by the member key that declares one. They run with
    # the member's other checks, and alone in a calculation with no section, where they must not read the section.
    component_checks: Mapping[str, CheckFunction] = field(default_factory=dict)
    # The buckling checks of the web, which are also tried at weak panels that have no force row.
    web_checks: tuple[CheckFunction, ...] = ()
