"""6.12 to 6.23: the vehicles and crowds of a bridge, their factors, and the horizontal forces of AK. kN and m."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...common.text import Text
from ..core import Floats, LimitState
from .combinations import Kind, Variable
from .inputs import Traffic

STRENGTH, FATIGUE, SERVICE = LimitState.STRENGTH, LimitState.FATIGUE, LimitState.SERVICE
USUAL_CLASS = 14.0
STRAIGHT_M = 600.0  # a greater radius gives no centrifugal force

Factors = Mapping[LimitState, float]  # γf·(1+μ); a load does not count in a state that is absent

AK_KEYS = (
    *("AK_axle_K", "AK_base_m", "AK_uniform_K", "AK_track_m", "lane_spacing_m", "lane_margin_m", "lane_factors"),
    *("gamma_f_tandem", "gamma_f_uniform", "dynamic_tandem", "dynamic_uniform", "fatigue_share_of_mu"),
)
NK_KEYS = (
    *("NK_spacing_m", "NK_track_m", "NK_margin_m", "NK_twin_gap_m", "NK_twin_factor", "NK_service_factor"),
    *("gamma_f_NK", "dynamic_NK"),
)
CROWD_KEYS = ("crowd_kPa", "footway_point_kN", "gamma_f_crowd", "gamma_f_crowd_with_AK", "gamma_f_footway_point")
HORIZONTAL_KEYS = (
    *("braking_share", "braking_limits_K", "impact_uniform_K", "impact_point_K", "force_height_m"),
    *("gamma_f_braking", "gamma_f_impact_uniform", "gamma_f_impact_point"),
)
ETA_KEYS = ("eta_leading", "eta_other", "eta_wind_with_traffic", "eta_wind_with_others")


@dataclass(frozen=True, eq=False)
class Train:
    """Axles that move together."""

    load: Variable
    axles_kN: tuple[float, ...]
    spacings_m: tuple[float, ...]
    track_m: float
    wheel_m: tuple[float, float]
    margin_m: float  # from its axis to the edge of the way
    factors: Factors
    offset_m: float | None = None  # of its axis, if it keeps to one


def _variable(kind: Kind, label: str, title: Text, factors: Factors) -> Variable:
    return Variable(kind, label, title, frozenset(factors))


def _moving(values: Traffic, gamma_f: float, dynamic: float) -> dict[LimitState, float]:
    """Table 6.2."""
    return {STRENGTH: gamma_f * dynamic, FATIGUE: 1 + values.fatigue_share_of_mu * (dynamic - 1), SERVICE: 1.0}


def classes(values: Traffic, *, road: bool) -> tuple[float, float]:
    """Those of AK and NK."""
    usual = USUAL_CLASS if road else 0.0
    return usual if values.AK is None else values.AK, usual if values.NK is None else values.NK


def tandem(values: Traffic, K: float) -> Train:
    factors = _moving(values, values.gamma_f_tandem, values.dynamic_tandem)
    load = _variable(Kind.LANES, "AK", Text("A{K:g}", "А{K:g}").format(K=K), factors)
    axles, margin = (values.AK_axle_K * K,) * 2, values.lane_margin_m
    return Train(load, axles, (values.AK_base_m,), values.AK_track_m, values.AK_wheel_m, margin, factors)


def uniform_factors(values: Traffic) -> Factors:
    return _moving(values, values.gamma_f_uniform, values.dynamic_uniform)


def lanes_that_fit(values: Traffic, width_m: float) -> int:
    fit = 1 + int(max(width_m - 2 * values.lane_margin_m, 0) / values.lane_spacing_m + 1e-6)
    return min(fit, values.lanes or fit)


def lane_sum(values: Traffic, lanes: int) -> float:
    """The sum of the lane factors of 6.14."""
    return sum(values.lane_factors[min(lane, len(values.lane_factors) - 1)] for lane in range(lanes))


def heavy_vehicles(values: Traffic, K: float) -> list[Train]:
    """NK alone, and two in line."""
    axle = values.NK_axle_kN or (196.0 if K == 11 else 18 * K)
    spacings, design = (values.NK_spacing_m,) * 3, values.gamma_f_NK * values.dynamic_NK
    shape = values.NK_track_m, values.NK_wheel_m, values.NK_margin_m + values.safety_strip_m
    alone, twin = {STRENGTH: design, SERVICE: values.NK_service_factor}, {STRENGTH: design}
    one = _variable(Kind.VEHICLE, "NK", Text("N{K:g}", "Н{K:g}").format(K=K), alone)
    two = _variable(Kind.VEHICLE, "2NK", Text("two N{K:g}", "две Н{K:g}").format(K=K), twin)
    trains = [
        Train(one, (axle,) * 4, spacings, *shape, alone),
        Train(two, (axle * values.NK_twin_factor,) * 8, (*spacings, values.NK_twin_gap_m, *spacings), *shape, twin),
    ]
    return trains if values.NK_twin_factor else trains[:1]


def own_vehicles(values: Traffic) -> list[Train]:
    trains = []
    for each in values.vehicles:
        factors = _moving(values, each.gamma_f, each.dynamic)
        if not each.fatigue:
            del factors[FATIGUE]
        load = _variable(Kind.VEHICLE, each.name, Text.plain(each.name), factors)
        shape = each.track_m, each.wheel_m, each.margin_m
        trains.append(Train(load, each.axles_kN, each.spacings_m, *shape, factors, each.offset_m))
    return trains


def footway_point(values: Traffic) -> Train:
    factors = {STRENGTH: values.gamma_f_footway_point}
    load = _variable(Kind.ALONE, "point", Text("point load on the footway", "сосредоточенная на тротуаре"), factors)
    return Train(load, (values.footway_point_kN,), (), 0.0, (0.15, 0.1), 0.05, factors)


def crowd_alone(values: Traffic) -> tuple[Variable, Factors]:
    factors = {STRENGTH: values.gamma_f_crowd, FATIGUE: 1.0, SERVICE: 1.0}
    return _variable(Kind.CROWD, "crowd", Text("crowd", "толпа"), factors), factors


def crowd_with_lanes(values: Traffic) -> tuple[float, Factors]:
    """In kPa. In fatigue, pedestrians do not go with vehicles."""
    pressure = 0.75 * values.crowd_kPa if values.crowd_with_AK_kPa is None else values.crowd_with_AK_kPa
    return pressure, {STRENGTH: values.gamma_f_crowd_with_AK, SERVICE: 1.0}


def braking_kN(values: Traffic, K: float, *, length_m: float, lanes: int) -> float:
    """6.20, for all the lanes of one direction."""
    least, greatest = values.braking_limits_K
    one = K * min(max(values.braking_share * values.AK_uniform_K * length_m, least), greatest)
    return one * lane_sum(values, min(lanes, values.braking_lanes or lanes))


def centrifugal_kN_m(K: float, *, radius_m: Floats, length_m: Floats) -> Floats:
    """6.18, for one lane loaded over `length_m`."""
    force = np.where(radius_m <= 250, 4.5, 1100 / radius_m) / np.maximum(length_m, 1e-3)
    return K * np.minimum(np.maximum(force, 13 / radius_m), 0.5) * (radius_m <= STRAIGHT_M)
