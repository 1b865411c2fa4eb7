"""A bridge as the analysis sees it: a frame tied to the members, with weights, supports and a deck. N and mm."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

import numpy as np
import shapely

from ...analysis.frame import Elements, Floats, Frame, Indices, LineLoads, Mask, PointLoads, Supports
from ...common.text import Note
from ..members.member import PreparedMember

NO_MEMBER = -1


class Stage(StrEnum):
    """A state of stiffness. Without composite girders, `SHORT_TERM` serves for every load."""

    STEEL = "steel"  # before the slab hardens
    SHORT_TERM = "short_term"
    LONG_TERM = "long_term"  # with the effective modulus of creep
    SHRINKAGE = "shrinkage"  # with 0.5·Eb


class WeightKind(StrEnum):
    METAL = "metal"  # members, plates, ribs
    SLAB = "slab"
    SURFACING = "surfacing"
    OTHER = "other"  # piers, kerbs, railings, members that are not metal


@dataclass(frozen=True, eq=False)
class Weight:
    """The characteristic weight of modelled things, before `self_weight`, as loads on the elements."""

    kind: WeightKind
    stage: int  # 1 acts on the steel alone, 2 on the finished structure
    loads: tuple[LineLoads | PointLoads, ...]
    total_N: float


@dataclass(frozen=True, eq=False)
class NamedSupport:
    name: str
    at_mm: Floats  # in world axes
    along_mm: float  # on the line of the bridge
    across_mm: float
    source: str  # "project" or "model"


@dataclass(frozen=True, eq=False)
class Line:
    """The centre line of the bridge, at the level of the deck. `along` is measured in plan; `across` is to the left.

    It goes on straight beyond its ends.
    """

    points: Floats  # (n, 3)

    @cached_property
    def stations(self) -> Floats:
        return np.r_[0.0, np.cumsum(np.linalg.norm(np.diff(self.points[:, :2], axis=0), axis=1))]

    @property
    def length(self) -> float:
        return float(self.stations[-1])

    @cached_property
    def _headings(self) -> Floats:
        steps = np.diff(self.points[:, :2], axis=0)
        return np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))

    def axes(self, along: Floats) -> Floats:
        """(..., 3, 3): level x along the line, y to its left and z up, as rows."""
        heading = np.interp(along, (self.stations[1:] + self.stations[:-1]) / 2, self._headings)
        c, s, zero = np.cos(heading), np.sin(heading), np.zeros_like(heading)
        return np.stack([c, s, zero, -s, c, zero, zero, zero, zero + 1], axis=-1).reshape(*np.shape(heading), 3, 3)

    def curvature(self, along: Floats) -> Floats:
        """In plan, 1/mm; positive where the line turns left."""
        if len(self.points) < 3:
            return np.zeros_like(along, dtype=float)
        turns = np.diff(self._headings) / ((self.stations[2:] - self.stations[:-2]) / 2)
        return np.interp(along, self.stations[1:-1], turns)

    def at(self, along: Floats, across: Floats | float = 0.0) -> Floats:
        """(..., 3): world points."""
        along, across = np.broadcast_arrays(np.asarray(along, float), np.asarray(across, float))
        inside = np.clip(along, 0, self.length)
        on_line = np.stack([np.interp(inside, self.stations, column) for column in self.points.T], axis=-1)
        axes = self.axes(along)
        return on_line + (along - inside)[..., None] * axes[..., 0, :] + across[..., None] * axes[..., 1, :]

    def locate(self, points: Floats) -> Floats:
        """(..., 2): along and across of world points."""
        flat = np.reshape(points, (-1, 3))
        along = shapely.line_locate_point(shapely.linestrings(self.points[:, :2]), shapely.points(flat[:, :2]))
        local = np.zeros((len(flat), 3))
        for _ in range(4):
            along = along + local[:, 0]
            local = np.einsum("nij,nj->ni", self.axes(along), flat - self.at(along))
        return np.c_[along, local[:, 1]].reshape(*np.shape(points)[:-1], 2)


@dataclass(frozen=True, eq=False)
class DeckSurface:
    """Offsets are across `StructuralModel.line`, right edge first."""

    along_mm: tuple[float, float]  # where the deck starts and ends
    edges_mm: tuple[float, float]
    carriageway_mm: tuple[float, float] | None
    footways_mm: tuple[tuple[float, float], ...]
    elements: Indices  # those that the deck rests on
    places: Floats  # (elements, 2 ends, 2): along and across
    lines: Indices  # for each: the unbroken girder, stringer or floor beam that it is part of
    lengthwise: Mask  # for each: whether it runs along the bridge rather than across
    closed: Mask  # for each: whether its section is closed, so that it carries a torque
    plated: bool = False  # whether the model has its slab or its plate


@dataclass(frozen=True, eq=False)
class CompositeSlab:
    """The slab that works with each composite element. Levels are above the centroid of the steel."""

    elements: Indices
    area: Floats  # of the concrete in the effective width
    inertia: Floats  # about its own centroid
    level: Floats  # of its centroid
    top: Floats  # of its surface
    bar_area: Floats
    Eb: Mapping[Stage, Floats]  # 0 for `STEEL`
    centroid: Mapping[Stage, Floats]  # the level of the element's axis in each stage
    cracked: Elements  # the same elements with their slab cracked
    cracked_centroid: Floats


@dataclass(frozen=True, eq=False)
class Remark:
    """A note about the frame, with its place. One that `blocks` keeps its members from passing."""

    note: Note
    at_mm: Floats | None = None
    members: tuple[int, ...] | None = None  # into `StructuralModel.members`; None is all of them


@dataclass(frozen=True, eq=False)
class StructuralModel:
    """Every stage has the same nodes, elements and supports, in the same order.

    A member's elements follow each other from its start, with x along the member and z along its `z_axis`, so their
    section forces are in the member's axes. A composite element lies on the centroid of its transformed section.
    """

    members: Sequence[PreparedMember]  # all those of the prepared model
    nodes: Floats
    elements: Mapping[Stage, Elements]  # their `mass` is that of the bar alone: `weights` has everything
    supports: Supports
    named_supports: tuple[NamedSupport, ...]  # in step with `supports`
    member: Indices  # for each element; `NO_MEMBER` for a strip of slab or a link
    x_mm: Floats  # (elements, 2): from and to along the member; may reach a little past its ends
    expansion: Floats  # for each element, 1/°C
    flange_bending: Floats  # for each element of a curved I-girder: the Mz, for a unit My, that bends its flanges
    weights: tuple[Weight, ...]
    line: Line
    spans: tuple[tuple[float, float], ...]  # along the line, between the rows of supports
    deck: DeckSurface | None
    slab: CompositeSlab | None = None
    remarks: tuple[Remark, ...] = ()
    _frames: dict[int, Frame] = field(default_factory=dict, repr=False)

    def frame(self, stage: Stage = Stage.SHORT_TERM, cracked: Mask | None = None) -> Frame:
        """Stages of equal stiffness give the same object. `cracked` marks, among all elements, where the slab is."""
        elements = self.elements[stage]
        if self.slab and stage is not Stage.STEEL and cracked is not None and cracked[self.slab.elements].any():
            rows, chosen = np.arange(len(elements)), np.flatnonzero(cracked[self.slab.elements])
            rows[self.slab.elements[chosen]] = len(elements) + chosen
            return replace(self.frame(stage), elements=Elements.joined(elements, self.slab.cracked).take(rows))
        if id(elements) not in self._frames:
            self._frames[id(elements)] = Frame(self.nodes, elements, self.supports)
        return self._frames[id(elements)]

    @property
    def blocked(self) -> bool:
        """Whether something keeps every member from passing."""
        return any(remark.note.blocks and remark.members is None for remark in self.remarks)
