"""6.1 and 6.2: which variable loads act together, and their combination factors η."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from ...common.text import Text
from ..core import LimitState
from .inputs import Traffic

_LETTERS = {LimitState.STRENGTH: "C", LimitState.FATIGUE: "F", LimitState.SERVICE: "S", LimitState.ERECTION: "E"}


class Kind(Enum):
    LANES = auto()  # AK, with the crowd that goes with it
    VEHICLE = auto()  # NK, or one of the user's
    CROWD = auto()
    ALONE = auto()  # goes with no other variable load
    BRAKING = auto()
    IMPACT = auto()
    CENTRIFUGAL = auto()
    WIND_LOADED = auto()  # on a bridge with vehicles
    WIND_EMPTY = auto()
    TEMPERATURE = auto()
    OTHER = auto()
    ERECTION = auto()


VERTICAL = (Kind.LANES, Kind.VEHICLE, Kind.CROWD, Kind.ALONE)


@dataclass(frozen=True, eq=False)
class Variable:
    kind: Kind
    label: str  # in the names of cases
    title: Text
    states: frozenset[LimitState]  # those that it counts in


@dataclass(frozen=True, eq=False)
class LoadCombination:
    name: str
    factors: Mapping[Variable, float]  # the permanent loads have 1

    @property
    def temperature(self) -> float:
        return sum(eta for load, eta in self.factors.items() if load.kind is Kind.TEMPERATURE)


def combinations(loads: Sequence[Variable], state: LimitState, values: Traffic) -> list[LoadCombination]:
    """The first has no variable load. A load counts only where it is adverse, so no subset of another is listed."""
    acting = [load for load in loads if state in load.states]
    found: list[dict[Variable, float]] = [{}]
    for factors in _erection(acting) if state is LimitState.ERECTION else _in_service(acting, values):
        if factors not in found:
            found.append(factors)
    return [LoadCombination(f"{_LETTERS[state]}{number}", factors) for number, factors in enumerate(found)]


def _of(loads: Sequence[Variable], *kinds: Kind) -> list[Variable]:
    return [load for load in loads if load.kind in kinds]


def _erection(loads: Sequence[Variable]) -> Iterator[dict[Variable, float]]:
    yield dict.fromkeys(loads, 1.0)


def _in_service(loads: Sequence[Variable], values: Traffic) -> Iterator[dict[Variable, float]]:
    temperature, others = _of(loads, Kind.TEMPERATURE), _of(loads, Kind.OTHER)
    for traffic in _of(loads, *VERTICAL):
        for group, rest, wind in _companions(traffic, loads):
            yield dict.fromkeys(group, 1.0)
            if traffic.kind is Kind.ALONE:
                continue
            eta_wind = values.eta_wind_with_others if traffic.kind is Kind.CROWD else values.eta_wind_with_traffic
            for further in (others, others + temperature):
                if rest or wind or further:
                    groups = [group + rest, *([load] for load in further)]
                    yield from (factors | dict.fromkeys(wind, eta_wind) for factors in _each_leading(groups, values))
    wind = _of(loads, Kind.WIND_EMPTY)
    yield from ({load: 1.0} for load in (*wind, *temperature, *others))
    for further in (others, others + temperature):
        if len(further) + len(wind) > 1:
            for factors in _each_leading([[load] for load in further], values):
                yield factors | dict.fromkeys(wind, values.eta_wind_with_others)


def _companions(
    traffic: Variable, loads: Sequence[Variable]
) -> Iterator[tuple[list[Variable], list[Variable], list[Variable]]]:
    """The loads that count as one with the traffic; braking, which takes its η; and the wind that may blow."""
    wind = _of(loads, Kind.WIND_EMPTY if traffic.kind is Kind.CROWD else Kind.WIND_LOADED)
    if traffic.kind is not Kind.LANES:
        yield [traffic], [], wind
        return
    yield [traffic, *_of(loads, Kind.CENTRIFUGAL)], _of(loads, Kind.BRAKING), wind
    for impact in _of(loads, Kind.IMPACT):
        yield [traffic, impact], [], []


def _each_leading(groups: list[list[Variable]], values: Traffic) -> Iterator[dict[Variable, float]]:
    for leading in groups:
        yield {load: values.eta_leading if group is leading else values.eta_other for group in groups for load in group}
