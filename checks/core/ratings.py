"""What a rating finds: the greatest size of each moving load, for the bridge and for each member."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum

from ...common.text import Note
from .outcomes import Status
from .results import CheckResult, MemberResult, ModelResult


class LoadKind(StrEnum):
    AK = "AK"
    NK = "NK"
    CROWD = "crowd"
    VEHICLE = "vehicle"


@dataclass(frozen=True, slots=True)
class RatedLoad:
    """Its size is the class of AK or NK, the pressure of a crowd in kPa, or a share of a vehicle's weight."""

    kind: LoadKind
    name: str
    design: float  # the size in the project file; 0 if that leaves it out
    usual: float  # where the search starts
    most: float
    decimals: int
    index: int = 0  # among the vehicles

    @property
    def step(self) -> float:
        return 10.0**-self.decimals


@dataclass(frozen=True, eq=False, slots=True)
class Capacity:
    """`check` is the one that is first not met above `size`, as found at a greater size. With none, none was found."""

    size: float
    member: MemberResult | None = None
    check: CheckResult | None = None
    at_least: bool = False  # the limit lies somewhere above `size`


@dataclass(frozen=True, eq=False)
class LoadRating:
    load: RatedLoad
    bridge: Capacity
    members: dict[int, Capacity]  # by step id; of those with a check that this load bears on
    if_completed: float | None = None  # where an open check limits the bridge: about where the first one fails

    @property
    def carries_design(self) -> bool:
        return self.bridge.size >= self.load.design - 1e-9


@dataclass(frozen=True, eq=False)
class Rating:
    """`result` is the check under next to no traffic. With no `loads` nothing could be rated, and `notes` say why."""

    result: ModelResult
    loads: list[LoadRating] = field(default_factory=list)
    apart: list[tuple[MemberResult, CheckResult]] = field(default_factory=list)  # unmet whatever the traffic
    notes: list[Note] = field(default_factory=list)
    analyses: int = 0

    @property
    def failures(self) -> list[tuple[MemberResult, CheckResult]]:
        return [pair for pair in self.apart if pair[1].status is Status.FAIL]

    @property
    def incomplete(self) -> list[tuple[MemberResult, CheckResult]]:
        limits = [(c.member, c.check) for found in self.loads if (c := found.bridge).member and c.check]
        return [pair for pair in (*self.apart, *limits) if pair[1].status is Status.NOT_CHECKED]

    @property
    def provisional(self) -> bool:
        return bool(self.failures or self.incomplete) or not self.loads or any(note.blocks for note in self.notes)

    @property
    def exit_status(self) -> int:
        return 3 if self.provisional else 0
