"""A norm as the rest of the product sees it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ...common.text import Note, Text
from .group import Group
from .inputs import MemberInputs
from .outcomes import Outcome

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


@dataclass(frozen=True)
class RuleSet:
    """A check function that raises costs only its own checks, which become "not checked"."""

    name: str
    title: Text
    standing: Text  # draft, advisory, in force: printed with the results
    inputs: type[MemberInputs]
    checks: tuple[CheckFunction, ...]
    coverage: tuple[Clause, ...] = ()
    errata: tuple[Erratum, ...] = ()
    # Checks of things that are not a bar (a crib, an anchor), by the member key that declares one. They run with
    # the member's other checks, and alone in a calculation with no section, where they must not read the section.
    component_checks: Mapping[str, CheckFunction] = field(default_factory=dict)
    # The buckling checks of the web, which are also tried at weak panels that have no force row.
    web_checks: tuple[CheckFunction, ...] = ()
