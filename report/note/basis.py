"""What a note states that the results do not hold."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ...checks.core import Floats, LimitState
from ...checks.core.kinds import CheckKind
from ...checks.core.note_keys import NoteKeys
from ...common.text import Text


@dataclass(frozen=True, slots=True)
class ListedLoad:
    title: Text
    value: Text  # characteristic
    gamma_f: tuple[float, ...]  # adverse, and relieving if that differs
    dynamic: float | None = None


@dataclass(frozen=True, slots=True)
class ListedCombination:
    name: str
    state: LimitState
    loads: Text


@dataclass(frozen=True, eq=False)
class Basis:
    keys: NoteKeys = field(default_factory=NoteKeys)
    loads: Sequence[ListedLoad] = ()
    combinations: Sequence[ListedCombination] = ()
    model: Sequence[Text] = ()  # sentences on the frame and the deck
    holds: Sequence[str] = ()  # what each support holds
    periods: Sequence[Text] = ()  # the plane of each mode
    placing: Callable[[int, str], Text | None] | None = None  # the loads of a member's case, by its step id
    volumes_mm3: Mapping[int, float] = field(default_factory=dict)  # of members whose section varies, by step id
    along: Mapping[int, Mapping[CheckKind, Floats]] = field(default_factory=dict)  # rows of x in mm and utilisation
