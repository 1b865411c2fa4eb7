"""6.2: design values of live loads, for the user's analysis."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Check, Outcome, ReportedValue, Source, given, step
from . import ALUMINIUM
from .bridge_inputs import LiveLoad
from .materials import Members

# The normative value in kN, the key that it multiplies, 1 + μ and γf.
LOADS: dict[LiveLoad, tuple[float, str, float, float]] = {
    "crowd": (4.0, "area_m2", 1.0, 1.4),
    "service_path": (4.0, "area_m2", 1.0, 1.1),
    "crowd_with_traffic": (3.0, "area_m2", 1.0, 1.2),
    "railing": (1.0, "length_m", 1.0, 1.4),
    "railing_point": (1.27, "", 1.0, 1.0),
    "town_wheel": (10.0, "", 1.0, 1.0),
    "road_wheel": (3.4, "", 1.0, 1.0),
    "ak_tandem": (1.0, "F_kN", 1.4, 1.5),
    "ak_lane": (1.0, "F_kN", 1.0, 1.25),
    "nk": (1.0, "F_kN", 1.0, 1.1),
    "ak_on_joint": (1.0, "F_kN", 2.0, 1.5),
    "nk_on_joint": (1.0, "F_kN", 1.3, 1.1),
}
EXTENTS = {"area_m2": ("A", "m²", "kPa"), "length_m": ("l", "m", "kN/m")}
LOAD = ALUMINIUM.rule("live_load", "6.2", "", "Design live load", "Расчётная временная нагрузка")


def live_load(group: Members) -> Iterator[Outcome]:
    keys = group.inputs.live_load
    if keys is None:
        return
    value, key, dynamic, gamma_f = LOADS[keys.kind]
    if key in EXTENTS:
        symbol, unit, intensity = EXTENTS[key]
        normative = given("q", value, intensity, Source.TABLE) * group.input(f"live_load.{key}", symbol, unit)
    else:
        normative = group.input("live_load.F_kN", "F_n", "kN") if key else given("F_n", value, "kN", Source.TABLE)
    factors = given("1+μ", dynamic, source=Source.TABLE) * given("γ_f", gamma_f, source=Source.TABLE)
    design = step("F", factors * normative, "kN")
    yield ReportedValue("F_design_kN", LOAD.title, design)
    if keys.allowed_kN or (key and getattr(keys, key) is None):
        yield Check(LOAD, group.each, design, group.input("live_load.allowed_kN", "F_u", "kN"))
