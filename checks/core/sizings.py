"""What sizing finds: the sections that changed, and the check of the model with them."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...common.text import Note
from .results import MemberResult, ModelResult


@dataclass(frozen=True, eq=False)
class Resized:
    """Members that stay alike, as checked with their new section."""

    members: list[MemberResult]
    old: str
    new: str
    old_mass_t: float
    new_mass_t: float
    sizes_mm: dict[str, float]
    unlisted: bool = False  # a rolled shape that is from no catalogue


@dataclass(frozen=True, eq=False)
class Sizing:
    before: ModelResult
    result: ModelResult  # of the sized model
    rounds: int  # of analysis and check
    most_rounds: int
    changes: list[Resized] = field(default_factory=list)
    kept: list[tuple[MemberResult, Note]] = field(default_factory=list)  # what cannot be resized, and why

    @property
    def mass_before_t(self) -> float | None:
        return self.before.analysis and self.before.analysis.steel_mass_t

    @property
    def mass_after_t(self) -> float | None:
        return self.result.analysis and self.result.analysis.steel_mass_t
