"""6.24 and 6.27: wind pressure and uniform temperature."""

from __future__ import annotations

import numpy as np

from ..core import Floats
from .inputs import Temperature, Wind

# Annex Н.
DRAG_LATTICE, DRAG_FLOOR, DRAG_GIRDERS, DRAG_BOX = 2.8, 1.6, 1.7, 1.75
# Wind along the bridge, as a share of that across it.
ALONG_LATTICE, ALONG_GIRDERS = 0.6, 0.2

USUAL_COLD_C = -40.0
CLOSURE_MARGIN_C = 15.0


def wind_kPa(values: Wind, *, drag: Floats, span_m: float, loaded: bool) -> Floats:
    """The mean and the gust together, on parts with these drag coefficients."""
    if values.pressure_kPa is not None:
        return np.full(np.shape(drag), values.pressure_kPa)
    gust = values.xi * max(0.55 - 0.15 * span_m / 100, 0.3)
    mean = values.W0_kPa * values.k * (drag if values.Cw is None else np.full(np.shape(drag), values.Cw))
    return np.maximum(mean * (1 + gust), values.least_with_traffic_kPa if loaded else values.least_kPa)


def wind_keys(values: Wind) -> tuple[str, ...]:
    """Those that its pressure rests on."""
    formula = ("W0_kPa", "k", "xi", "least_with_traffic_kPa", "least_kPa") if values.pressure_kPa is None else ()
    return (*formula, "gamma_f")


def temperature_changes(values: Temperature, design_minimum_c: float | None) -> tuple[float, float]:
    """The greatest rise and the greatest fall, which is negative, from the closure."""
    cold = next(value for value in (values.cold_c, design_minimum_c, USUAL_COLD_C) if value is not None)
    usual = (cold + CLOSURE_MARGIN_C, values.warm_c - CLOSURE_MARGIN_C)
    closure = np.atleast_1d(usual if values.closure_c is None else values.closure_c)
    return values.warm_c - float(closure.min()), cold - float(closure.max())
