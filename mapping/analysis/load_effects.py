"""What the loads do to a structure: force rows, reactions, deflections, and where the vehicles stood. N and mm."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ...analysis.frame import Floats, LoadCase, Mask
from ...common.text import Text
from ..forces.table import ForceTable
from ..members.model_view import InferredInput
from .combining import LoadSet
from .moving_loads import RoadTraffic
from .structural_model import Remark


@dataclass(frozen=True, eq=False)
class Patch:
    """A uniform load on the deck. Places are along and across `StructuralModel.line`."""

    along_mm: tuple[float, float]
    across_mm: tuple[float, float]
    pressure_MPa: float  # characteristic, with its lane factor


@dataclass(frozen=True, eq=False)
class Arrangement:
    """The loads of one case."""

    description: Text  # the combination and its factors, the vehicles and their places
    wheels: Floats  # (wheels, 3): along, across, and the characteristic load with its lane factor
    patches: tuple[Patch, ...]


@dataclass(frozen=True, eq=False)
class InfluenceSurface:
    """The effect that a case makes extreme, from a unit downward load on the deck."""

    quantity: Text  # such as "My" or "stress at a corner"
    unit: str  # of an ordinate: "" for a force, "mm" for a moment, "1/mm²" for a stress
    x_mm: float  # of the section, along its member
    along_mm: Floats  # rising; the two sides of a jump lie close together
    across_mm: Floats
    ordinates: Floats  # (along, across)
    line: Floats  # (along,): under the most adverse lane or the vehicle, as the mean of its wheel tracks


@dataclass(frozen=True, eq=False)
class Reactions:
    """(supports, 6), in the axes of each support. Each extreme is found apart from the others."""

    permanent: Floats  # characteristic
    least: Floats  # design
    greatest: Floats
    holding: Floats  # (supports,), vertical: from the permanent loads that press on it, with their lesser γf
    lifting: Floats  # from all the other design loads, upward, with no dynamic factor on AK
    erecting: Mask  # whether these two are of erection


@dataclass(frozen=True, eq=False)
class Deflection:
    """Downward, in one span, at the place where traffic deflects it most. Characteristic loads, no dynamic factor."""

    along_mm: tuple[float, float]  # the span; of a cantilever, from its support to its tip
    cantilever: bool
    at_mm: Floats  # in world axes
    member: int  # into `StructuralModel.members`
    live_mm: float
    stage1_mm: float  # of the steel alone
    stage2_mm: float  # under the other permanent loads, before creep
    long_term_mm: float  # what creep and shrinkage add
    description: Text  # of the traffic
    loads: LoadCase  # that traffic


@dataclass(frozen=True, eq=False)
class Combination:
    """The design loads of a strength combination. `stage1` acts on the steel alone; without a slab, add the two."""

    name: str
    stage1: LoadCase
    stage2: LoadCase


@dataclass(frozen=True, eq=False)
class LoadEffects:
    table: ForceTable  # by GlobalId, in the members' axes, before γn; `stage1` is filled for composite girders
    inferred: tuple[InferredInput, ...]  # they win over those from the geometry
    remarks: tuple[Remark, ...]
    reactions: Reactions
    deflections: tuple[Deflection, ...]
    characteristic: tuple[LoadCase, ...]  # each load that stays in its place, unfactored: to list and to draw
    permanent: LoadCase  # all permanent loads, unfactored
    masses: Floats  # (elements,), t/mm: of all permanent loads, the bars' own weight included
    crowd_masses: Floats  # (elements,), t/mm: of 1 kPa on the footways
    combinations: tuple[Combination, ...]  # the worst for compression and for bending: for buckling and second order
    compression: Floats  # (elements,): the greatest in any strength or erection case, positive
    most_compressed: Callable[[int], Combination | None]  # the case that gives an element its `compression`
    cracked: Mask | None  # for `StructuralModel.frame`
    lanes_mm: tuple[float, ...]  # the axes of as many lanes as fit, for drawing
    titles: Mapping[str, Text]  # of `characteristic`, by name
    imbalance: float  # the greatest share of a load that the reactions do not balance
    loads: LoadSet
    traffic: RoadTraffic | None
    # By a member's step id and a case's name. None if it has no such case, or if the case has no traffic.
    arrangement: Callable[[int, str], Arrangement | None]
    influence: Callable[[int, str], InfluenceSurface | None]
