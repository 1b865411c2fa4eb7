"""What the page of an analysis draws. World millimetres and newtons."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ...checks.core.term import Floats
from ...checks.core.working import Indices
from ...common.text import Text


@dataclass(frozen=True, eq=False)
class Layer:
    """Loads, reactions or a shape, drawn over the frame."""

    group: Text
    title: Text
    caption: Text
    arrows: Floats = field(default_factory=lambda: np.zeros((0, 6)))  # where each acts, and its force
    labels: tuple[Text, ...] = ()  # of the arrows
    bars: Floats = field(default_factory=lambda: np.zeros((0, 2, 6)))  # both ends: place and displacement
    is_load: bool = False  # and so has a row in the table of loads


@dataclass(frozen=True, eq=False)
class Influence:
    """An influence line along the deck, its surface, and the traffic that stood on it."""

    title: Text
    description: Text
    unit: str
    along: Floats
    across: Floats
    line: Floats
    surface: Floats  # (along, across)
    wheels: Floats  # (wheels, 3): along, across, load
    patches: Floats  # (patches, 4): along from and to, across from and to
    piers: Floats  # along


@dataclass(frozen=True, eq=False)
class Scene:
    nodes: Floats  # (elements, 2, 3): the two nodes of each element
    ends: Floats  # the same, past the rigid arms
    member: Indices  # of each element, into `names`; −1 for a strip of slab or a link
    names: list[str]
    hinges: Floats  # (hinges, 3)
    supports: list[tuple[str, Floats, str]]  # name, place, what it holds
    lines: dict[str, list[Floats]]  # polylines by kind: deck, carriageway, footway, lane
    heading: float  # of the bridge in plan, in radians
    faults: list[Floats]  # the places of blocking remarks, in the order of those that have one
    layers: list[Layer]
    influences: list[Influence]
