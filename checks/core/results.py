"""The result tree that every output is made from."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from ...common.text import Note, Text, legible
from ..section.section import Section
from .forces import Forces, LimitState
from .inputs import Material, Settings
from .kinds import CheckKind
from .outcomes import Rule, Status
from .working import Working

Vector = tuple[float, float, float]


class MemberStatus(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"
    OUT_OF_SCOPE = "out_of_scope"


@dataclass(slots=True)
class CheckResult:
    """One check of one member, at its governing row."""

    rule: Rule
    status: Status
    utilisation: float | None = None  # None if not checked, not numeric, a detailing rule met, or no capacity left
    part: Text | None = None
    case: str | None = None
    x_mm: float | None = None
    working: Working | None = None
    values: Sequence[float] = ()  # one for each step of the working; NaN where unknown
    demand: float | None = None
    limit: float | None = None
    notes: tuple[Note, ...] = ()  # reasons, defaults used, corrected misprints, remarks

    @property
    def ratio(self) -> float | None:
        """Demand over limit, also for a detailing rule that is met."""
        if self.utilisation is None and self.status is Status.PASS and self.demand is not None and self.limit:
            return self.demand / self.limit
        return self.utilisation

    @property
    def worst_ratio(self) -> float | None:
        """`ratio`; of a check that is open between two bounds, that at the worse."""
        if self.status is Status.NOT_CHECKED:
            return self.demand / self.limit if self.demand is not None and self.limit and self.limit > 0 else None
        return None if self.status is Status.WAIVED else self.ratio

    @property
    def reasons(self) -> list[Note]:
        """Why the check was not made, with what to do about it."""
        return [note for note in self.notes if note.blocks]

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts from harmless to worst."""
        if self.utilisation is not None:
            return _RANK[self.status], self.utilisation
        return _RANK[self.status], math.inf if self.status is _FAIL and self.working else -1.0


_RANK = {Status.WAIVED: 0, Status.PASS: 1, Status.NOT_CHECKED: 2, Status.FAIL: 3}
_PASS, _FAIL = Status.PASS, Status.FAIL  # Python 3.11 is slow to look up a member of an enumeration


@dataclass(frozen=True, slots=True)
class ValueResult:
    key: str
    title: Text
    value: float


@dataclass(frozen=True, slots=True)
class Placement:
    """In world millimetres. `z_axis` is the unit vector along the depth of the section."""

    start: Vector
    end: Vector
    z_axis: Vector


@dataclass(frozen=True, slots=True)
class Departure:
    """A way in which the member that was checked is not the one drawn in the model."""

    note: Note
    only: CheckKind | None = None  # the kind of check that it bears on, if not all


@dataclass(eq=False)
class MemberResult:
    """`checks` is final: what follows from it is worked out once."""

    global_id: str
    name: str
    step_id: int = 0  # the #number in the IFC file, which is unique even where GlobalIds are not
    tag: str = ""
    ifc_class: str = ""
    norm: str | None = None
    role: str | None = None
    material: Material = field(default_factory=Material)
    length_mm: float | None = None
    placement: Placement | None = None
    section: Section | None = None  # the one at mid-length if it varies
    section_name: str = ""
    section_source: str = ""  # profile, outline, mesh, plates, project, input_set
    checks: list[CheckResult] = field(default_factory=list)
    figures: list[ValueResult] = field(default_factory=list)
    notes: tuple[Note, ...] = ()
    out_of_scope: Note | None = None
    forces: Mapping[LimitState, Forces] = field(default_factory=dict)  # this member's rows, in its own axes
    advice: list[Text] = field(default_factory=list)  # changes that make a failing member pass
    not_as_drawn: tuple[Departure, ...] = ()  # their notes are also among `notes`

    @cached_property
    def status(self) -> MemberStatus:
        if self.out_of_scope:
            return MemberStatus.OUT_OF_SCOPE
        statuses = {check.status for check in self.checks}
        if Status.FAIL in statuses:
            return MemberStatus.FAIL
        return MemberStatus.PASS if statuses and Status.NOT_CHECKED not in statuses else MemberStatus.INCOMPLETE

    @cached_property
    def failed(self) -> list[CheckResult]:
        """The failed checks, worst first."""
        failed = [check for check in self.checks if check.status is _FAIL]
        return sorted(failed, key=lambda check: check.severity, reverse=True)

    @cached_property
    def governing(self) -> CheckResult | None:
        """The worst failed check, else the passed one with the highest utilisation."""
        if failed := self.failed:
            return failed[0]
        passed = [check for check in self.checks if check.status is _PASS]
        used = [-1.0 if check.utilisation is None else check.utilisation for check in passed]
        return passed[used.index(max(used))] if passed else None

    @cached_property
    def utilisation(self) -> float | None:
        """The highest among the checks that passed or failed; None if only checks with no number fail."""
        wanted = Status.FAIL if self.status is MemberStatus.FAIL else Status.PASS
        return max(
            (c.utilisation for c in self.checks if c.status is wanted and c.utilisation is not None), default=None
        )


@dataclass(frozen=True, slots=True)
class InputFile:
    kind: str  # model, forces, project
    name: str
    sha256: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", legible(self.name))


@dataclass(frozen=True, slots=True)
class NormUsed:
    name: str
    title: Text
    standing: Text


@dataclass(frozen=True, slots=True)
class SupportResult:
    """Vertical reactions, upward on the structure: the characteristic permanent one, and the design extremes."""

    name: str
    at_m: tuple[float, ...]
    permanent_kN: float
    min_kN: float
    max_kN: float


@dataclass(frozen=True, slots=True)
class SpanResult:
    """Deflections under characteristic loads, downward, where traffic deflects the span most."""

    from_m: float
    to_m: float
    cantilever: bool
    live_mm: float
    stage1_mm: float  # of the steel alone
    permanent_mm: float  # of all stages, with creep and shrinkage
    camber_mm: float


@dataclass(slots=True, eq=False)
class AnalysisResult:
    """Of the built-in analysis. What it did not get as far as is None or empty."""

    nodes: int = 0
    elements: int = 0
    steel_mass_t: float | None = None
    imbalance: float | None = None  # of loads and reactions, as a share of the loads
    deflection_mm: float | None = None  # the greatest under serviceability traffic
    periods_s: list[float] = field(default_factory=list)  # under the permanent loads, longest first
    buckling_factor: float | None = None  # the lowest under the strength combinations; None if nothing is compressed
    second_order_growth: float | None = None  # a share
    supports: list[SupportResult] = field(default_factory=list)
    spans: list[SpanResult] = field(default_factory=list)
    checks: list[tuple[MemberResult, CheckResult]] = field(default_factory=list)  # each is also among its member's


@dataclass(frozen=True, slots=True)
class Paste:
    """Lines for the project file that supply a missing input, with `…` for each value."""

    place: Text
    lines: tuple[Text, ...]


@dataclass(frozen=True, slots=True)
class Contents:
    """What the model holds, for a run that has little else to say."""

    bridge: bool
    classes: tuple[tuple[str, int], ...]  # of its elements, the commonest first; empty if some member is checked


@dataclass(slots=True, eq=False)
class ModelResult:
    name: str  # of the model file
    members: list[MemberResult]
    settings: Settings = field(default_factory=Settings)
    norms: tuple[NormUsed, ...] = ()
    inputs: tuple[InputFile, ...] = ()
    warnings: list[Note] = field(default_factory=list)  # one that `blocks` keeps the run from being complete
    project_id: str = ""  # GlobalId of the IfcProject
    unchecked_plates: int = 0  # steel plates that belong to no checked member
    analysis: AnalysisResult | None = None
    slabs_and_plates: tuple[int, ...] = ()  # step ids of those that are no part of a member, for pictures
    contents: Contents | None = None  # None if there is no model
    pastes: Mapping[Note, Sequence[Paste]] = field(default_factory=dict)  # by the note that asks

    def __post_init__(self) -> None:
        self.name = legible(self.name)

    @property
    def project_name(self) -> str:
        """That of the project file, or of the one that would be found beside the model."""
        beside = f"{self.name.rpartition('.')[0] or self.name}.toml"
        return next((file.name for file in self.inputs if file.kind == "project"), beside)

    @property
    def counts(self) -> Counter[MemberStatus]:
        return Counter(member.status for member in self.members)

    @property
    def exit_status(self) -> int:
        """1 if a member fails, else 3 if something is incomplete or nothing was checked, else 0."""
        counts = self.counts
        if counts[MemberStatus.FAIL]:
            return 1
        incomplete = counts[MemberStatus.INCOMPLETE] or any(warning.blocks for warning in self.warnings)
        return 3 if incomplete or not counts[MemberStatus.PASS] else 0
