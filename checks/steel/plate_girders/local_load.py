"""(Б.6) to (Б.10): the transverse stress σy that a load on a flange causes in the web."""

from __future__ import annotations

from dataclasses import dataclass

from ...core import PI, Group, MemberInputs, Source, Term, atan, cbrt, given, per_group, step
from ..factors import gamma_n
from ..members.inputs import BarInputs
from .scope import fabrication, keys
from .stresses import measure, web_count

_SPREAD = {"rolled": 3.25, "welded": 3.25, "friction_bolted": 3.75, "bolted": 4.5}


@dataclass(frozen=True, eq=False)
class EdgeLoad:
    sigma: Term  # at the loaded edge
    length: Term | None  # of a concentrated load
    on: str = "top"  # the flange
    least_critical: Term | None = None  # an elastic σy,cr, where the tables understate that of so short a load

    def at(self, *, depth: Term, hw: Term) -> Term:
        """σy at a depth below the axis of the loaded flange."""
        v = step("v", depth / hw)
        if self.length is None:
            return step("σ_y", self.sigma * (1 - 3 * v**2 + 2 * v**3), "MPa", formula="Б.9")
        alpha = step("α", 0.5 * self.length / hw)
        share = 2 / PI * (atan(alpha / v) - 3 * v**2 * (1 - 2 * v / 3) * atan(alpha))
        return step("σ_y", self.sigma * share, "MPa", formula="Б.10")


@per_group
def edge_loads(group: Group[MemberInputs]) -> tuple[EdgeLoad, ...]:
    load, loads = keys(group).web_load, []
    if isinstance(group.inputs, BarInputs) and group.inputs.web_pressure_MPa:
        loads.append(EdgeLoad(group.input("web_pressure_MPa", "σ_y", "MPa"), None))
    if load is None:
        return tuple(loads)
    t, factor = measure("t", group.section.tw), gamma_n(group.settings)
    if (rise := min((web.rise for web in group.section.webs), default=1)) < 1:
        factor = factor / measure("cos α", rise, "")
    if load.pressure_kN_m is not None:
        pressure = factor * group.input("web_load.pressure_kN_m", "P", "N/mm")
        loads.append(EdgeLoad(step("σ_y,P", pressure / t, "MPa", formula="Б.6"), None, load.on))
    if load.force_kN is not None:
        force = factor * group.input("web_load.force_kN", "F", "N", scale=1e3)
        length = group.input("web_load.length_mm", "l_ef", "mm") if load.length_mm else spread_length(group, load.on, t)
        loads.append(EdgeLoad(step("σ_y,F", force / (t * length), "MPa", formula="Б.7"), length, load.on))
    return tuple(loads)


def spread_length(group: Group[MemberInputs], flange: str, t: Term) -> Term:
    """(Б.8). No more than ξ1 = 12 thicknesses of a wide flange on each side of the web are counted."""
    section = group.section
    b, tf = (section.b_top, section.tf_top) if flange == "top" else (section.b_bottom, section.tf_bottom)
    width = measure("b_f", min(b / web_count(section), section.tw + 24 * tf))
    inertia = step("I", width * measure("t_f", tf) ** 3 / 12, "mm⁴")
    return step(
        "l_ef", given("c", _SPREAD[fabrication(group)], source=Source.TABLE) * cbrt(inertia / t), "mm", formula="Б.8"
    )


def edge_pressure(group: Group[MemberInputs]) -> Term | None:
    """σy at the loaded edge of the web, positive; None if no local load is declared."""
    loads = edge_loads(group)
    if len(loads) < 2:
        return loads[0].sigma if loads else None
    return step("σ_y", sum((load.sigma for load in loads[1:]), loads[0].sigma), "MPa")
