"""The `[analysis]` table of the project file, and the member keys that shape the frame."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from ...checks.core import NonNegative, Positive, Strict
from ...checks.core.inputs import Reason
from ...checks.loads.inputs import LoadInputs
from ...common.errors import InvalidKeys
from ...common.text import Text

Freedom = Literal["x", "y", "z", "rx", "ry", "rz"]
Force = Literal["N", "Vy", "Vz", "T", "My", "Mz"]
End = Literal["rigid", "pinned"]

FREEDOMS: tuple[Freedom, ...] = ("x", "y", "z", "rx", "ry", "rz")

_NO_WIDTH = Text("the two offsets must differ", "два смещения должны различаться")
_ONE_PLACE = Text(
    "give one of at_m, member with x_m, or select", "задайте одно из: at_m, member вместе с x_m или select"
)
_HOLDS_NOTHING = Text('give hold, such as ["x", "y", "z"]', 'задайте hold, например ["x", "y", "z"]')
_HELD_AND_SPRUNG = Text("{key} is both held and on a spring", "направление {key} и закреплено, и задано пружиной")
_OFF_THE_DECK = Text("{key} reaches beyond edges_m", "{key} выходит за пределы edges_m")


def _ascending(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] == pair[1]:
        raise InvalidKeys(_NO_WIDTH)
    return min(pair), max(pair)


Strip = Annotated[tuple[float, float], AfterValidator(_ascending)]


class Support(Strict):
    """x runs along the bridge at the support, y to its left, z up."""

    name: str = Field(default="", description="What the reports call it.")
    at_m: tuple[float, float, float] | None = Field(default=None, description="World metres, on or under a member.")
    member: Reason | None = Field(default=None, description="Or: the name of a member, or a selector of several.")
    x_m: float | list[float] | None = Field(
        default=None, description="With member: from its start, on its axis; one place or several."
    )
    select: Reason | None = Field(default=None, description="Or: a selector of the model's bearings.")
    hold: list[Freedom] | None = Field(
        default=None, description="What is held. A bearing that states its own fixity needs none."
    )
    springs_kN_m: dict[Literal["x", "y", "z"], Positive] = Field(default={}, description="Springs, in kN/m.")
    springs_kNm_rad: dict[Literal["rx", "ry", "rz"], Positive] = Field(
        default={}, description="Rotational springs, in kN·m/rad."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        places = sum(place is not None for place in (self.at_m, self.member, self.select))
        if places != 1 or (self.member is None) != (self.x_m is None):
            raise InvalidKeys(_ONE_PLACE)
        sprung = [*self.springs_kN_m, *self.springs_kNm_rad]
        if not (self.hold or sprung or (self.select and self.hold is None)):
            raise InvalidKeys(_HOLDS_NOTHING)
        if both := [key for key in sprung if key in (self.hold or ())]:
            raise InvalidKeys(_HELD_AND_SPRUNG.format(key=both[0]))
        return self


class Deck(Strict):
    """Offsets are from the centre line of the members that carry the deck, left positive."""

    on: Reason | None = Field(
        default=None,
        description="Selects the members that the deck rests on: girders, stringers, floor beams or one spine beam. "
        "Default: those under the model's slab or deck plate.",
    )
    edges_m: Strip | None = Field(
        default=None, description="Its two edges. Default: those of the slab, else of the members."
    )
    carriageway_m: Strip | None = Field(
        default=None, description="Between the barriers. Default on a road bridge: all that is not footway."
    )
    footways_m: list[Strip] | None = Field(default=None, description="Default on a footbridge: the whole deck.")
    slab_mm: NonNegative | None = Field(
        default=None,
        description="Thickness of a concrete slab that the model lacks: it weighs, shares load and braces. "
        "0 takes the stiffness of the model's slab away, and leaves its weight.",
    )

    @model_validator(mode="after")
    def _within_edges(self) -> Self:
        strips = [("carriageway_m", self.carriageway_m), *(("footways_m", way) for way in self.footways_m or ())]
        for key, strip in strips:
            if strip and self.edges_m and not self.edges_m[0] <= strip[0] < strip[1] <= self.edges_m[1]:
                raise InvalidKeys(_OFF_THE_DECK.format(key=key))
        return self


class Analysis(LoadInputs):
    """With this table, even empty, the forces are computed."""

    joints: End = Field(default="rigid", description="pinned hinges every bar at its own two ends; ends wins.")
    self_weight: NonNegative = Field(default=1.0, description="Times the weight of what is modelled; 0 leaves it out.")
    gap_mm: float = Field(
        default=300, ge=0, le=2000, description="How far a member may stop short of the one that it is joined to."
    )
    supports: list[Support] = Field(default=[], description="With none, the model's bearings or boundary conditions.")
    deck: Deck = Field(default_factory=Deck, description="Where the traffic runs, and what carries it.")


class Releases(Strict):
    """Forces, in the member's axes, that do not pass through its ends."""

    start: list[Force] = Field(default=[], description="At its start.")
    end: list[Force] = Field(default=[], description="At its end.")


class FrameKeys(Strict):
    """Member keys that shape the frame of the built-in analysis."""

    ends: End | tuple[End, End] | None = Field(
        default=None, description="In the analysis: how both its ends are joined, or its start and its end."
    )
    release: Releases | None = Field(default=None, description="In the analysis: releases, in the place of ends.")
    join: Reason | None = Field(
        default=None, description="In the analysis: selects members that it is joined to where they come nearest."
    )
    apart: Reason | None = Field(
        default=None, description="In the analysis: selects members that it touches but is not joined to."
    )
    analyse: bool | Literal["weight"] | None = Field(
        default=None,
        description="false leaves it out of the frame; weight keeps only its weight; true takes it in, "
        "whatever it is made of or called.",
    )
