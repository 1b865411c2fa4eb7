"""What inferences see of a model, and what they report: member inputs that its geometry implies."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from ...checks.core import Forces, LimitState, Material, Note, Settings, Source
from ...checks.core.group import Axis, Bay
from ...checks.mechanics.cover_plates import Run
from ...checks.section.section import Section
from ...ifc_io.records import MemberRecord, Mesh, PartRecord


@dataclass(frozen=True, eq=False)
class MemberView:
    record: MemberRecord
    material: Material
    norm: str | None  # None if out of scope
    section: Section | None  # at mid-length
    stated: Mapping[str, Any]  # member keys from the project file and the model, as typed
    length_mm: float | None = None  # as stated, else the model's
    forces: Mapping[LimitState, Forces] = field(default_factory=dict)  # in the member's axes, before γn
    as_named: bool = True  # its grade is that of every element with its material
    overhangs_mm: tuple[float, float] = (0.0, 0.0)  # how far each end lies beyond the supports of the analysis


@dataclass(frozen=True, eq=False)
class ModelView:
    """`parts` and `mesh` read the model on demand and remember: ask only for what is needed."""

    members: Sequence[MemberView]
    settings: Settings
    parts: Callable[[str], Sequence[PartRecord]]  # by IFC class, subtypes included
    mesh: Callable[[int], Mesh | None]  # by step id


@dataclass(frozen=True)
class InferredInput:
    """One inferred member key, as it would be typed, in the member's own axes.

    A stated value wins; in a table such as `slab` it wins key by key. Members with equal values and notes are
    checked together, so round values to the safe side and keep a member's own numbers out of the notes.
    """

    step_id: int
    key: str
    value: Any
    notes: tuple[Note, ...] = ()  # carried by every result that uses the value
    uses: tuple[int, ...] = ()  # step ids of the plates that the checks thereby cover
    upper_bound: bool = False  # an effective length that is only the worst case
    if_unread: Note | None = None  # of a weakening: blocks a member whose norm lacks the key
    source: Source = Source.GEOMETRY


@dataclass(frozen=True)
class InferredCovers:
    """The cover plates that lie on a member's flanges. They change its section, not a key."""

    step_id: int
    runs: tuple[Run, ...]
    notes: tuple[Note, ...] = ()
    uses: tuple[int, ...] = ()


class End(Enum):
    HELD = auto()
    TIP = auto()  # of an overhang
    UNKNOWN = auto()  # a splice on no support, or an end of a cantilever


@dataclass(frozen=True)
class InferredRestraints:
    """What holds a member between its ends, beyond what one effective length can say."""

    step_id: int
    least_lef_mm: Mapping[Axis, float]  # the best case: a check must fail at these to fail the member
    bays: tuple[Bay, ...] = ()
    ends: tuple[End, End] = (End.HELD, End.HELD)


Inferred = InferredInput | InferredCovers | InferredRestraints
Inference = Callable[[ModelView], Iterable[Inferred]]
