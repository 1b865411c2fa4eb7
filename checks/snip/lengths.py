"""Effective lengths of chords, frame columns and lacing (manual 6.8 to 6.11, 14.9, 15.20, 18.5)."""

from __future__ import annotations

import math
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ..core import Rows, Strict, Term, Text, given, limit, maximum, sqrt, step, where
from ..core.group import Axis
from . import SNIP
from .joints.common import Keys

SQUARE = math.radians(1)  # a section turned by less is upright
TUBE_LACING = {"tube": 0.85, "tube_flattened": 0.9, "tube_flattened_in_one_plane": 0.95}  # Table 57
ANGLE_TRUSS = {"angle_chord": 0.9, "angle_bent_chord": 0.8, "angle_lacing": 0.8, "angle_hanger": 0.9}  # Table 56
LOADED_CHORD = {"loaded_chord": (0.65, 0.43), "loaded_chord_end": (0.8, 0.65)}  # (106)

RANGE = limit(
    "snip.length_range",
    "The stiffness ratio n is below 0.03, outside Table 27: give the effective length itself.",
    "Отношение жёсткостей n меньше 0,03, вне таблицы 27: задайте расчётную длину непосредственно.",
)
FLOOR = SNIP.erratum(
    "load_share_floor",
    "Sharing the load between columns lowers μ to 0.7·μ at the most.",
    "Учёт неравномерного нагружения колонн снижает μ не более чем до 0,7·μ.",
    place="Manual (52)",
    printed="not less than 0.7·μ, while the example stops at 0.7",
    reason="The formula's own floor is the higher one.",
)
LOST_ROOT = SNIP.erratum(
    "loaded_chord_root",
    "The fractions in μ of (106) stand under a square root.",
    "Дроби в выражениях для μ формулы (106) приняты под квадратным корнем.",
    place="Manual (106)",
    printed="no root",
    reason="Only so do both give μ = 1 for a chord with no load.",
)


class Scheme(Strict):
    """How to derive an effective length from the member's length. A stated lef wins."""

    scheme: Literal[
        "chord",
        "chord_out_of_plane",
        "branch",
        "branch_out_of_plane",
        "sway_fixed",
        "sway_rigid",
        "sway_pinned",
        "braced_fixed",
        "braced_pinned",
        "tube",
        "tube_flattened",
        "tube_flattened_in_one_plane",
        "angle_chord",
        "angle_bent_chord",
        "angle_lacing",
        "angle_hanger",
        "loaded_chord",
        "loaded_chord_end",
    ] = Field(
        description="A truss chord or column branch (Table 26); a frame column by its base; tube lacing (Table 57); a "
        "member of a truss of single angles (Table 56); a hollow chord under an even load, between like panels or "
        "next to a hinge or an unloaded panel (106)."
    )
    force_ratio: float | None = Field(
        default=None, description="Forces of the other panels, added, over this one's; tension counts as negative."
    )
    panels: int | None = Field(default=None, ge=2, le=50, description="Equal panels between the lateral supports.")
    n: float | None = Field(
        default=None,
        ge=0,
        description="Stiffness I/l of the girders at the top over the column's; of a chord H deep, q·H/(2·N), but "
        "at most 4·H·Ht/L² in a truss Ht deep that spans L.",
    )
    load_share: float | None = Field(
        default=None, gt=0, le=4, description="Σ(N/Nmax) over Σ(I/I of this column) for the columns that sway together."
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needed = ["n"] if self.scheme.startswith(("sway", "braced", "loaded")) else []
        needed += ["force_ratio"] if self.scheme.startswith(("chord", "branch")) else []
        needed += ["panels"] if self.scheme.endswith("out_of_plane") else []
        if absent := [key for key in needed if getattr(self, key) is None]:
            raise InvalidKeys(Text(f"give {' and '.join(absent)}", f"задайте {' и '.join(absent)}"))
        if (self.force_ratio or 0) > (self.panels if "panels" in needed and self.panels else 2) - 1:
            raise InvalidKeys(
                Text(
                    "force_ratio is too great: declare the scheme on the most compressed panel",
                    "force_ratio слишком велико: схему задают для наиболее сжатой панели",
                )
            )
        return self


def frame_factor(scheme: str, n: Term) -> Term:
    if scheme == "sway_fixed":
        return sqrt((n + 0.56) / (n + 0.14))
    if scheme == "braced_fixed":
        return sqrt((1 + 0.39 * n) / (2 + 1.54 * n))
    if scheme == "braced_pinned":
        return sqrt((1 + 0.46 * n) / (1 + 0.93 * n))
    stiff = sqrt((n + 0.28) / n)
    if scheme == "sway_rigid":
        return where(n <= 0.2, 1.21 * sqrt((n + 0.22) / (n + 0.08)), stiff).only(n >= 0.03, RANGE)
    return where(n <= 0.2, 2.15 * sqrt((n + 0.22) / n), 2 * stiff).only(n >= 0.03, RANGE)


def shared_factor(mu: Term, load_share: Term) -> Term:
    return where(load_share < 0.49, (0.7 * mu).noting(FLOOR.note), mu * sqrt(load_share))


def factor(key: Keys, scheme: Scheme) -> Term:
    """lef over the member's own length, which is one panel of a chord."""
    name = scheme.scheme
    if name in TUBE_LACING:
        return given("μ", TUBE_LACING[name], table="57")
    if name in ANGLE_TRUSS:
        return given("μ", ANGLE_TRUSS[name], table="56")
    if name in LOADED_CHORD:
        (least, shift), n = LOADED_CHORD[name], 1000 * key("n", "n")
        return step("μ", least * sqrt((n + 1) / (n + shift)), formula="106", notes=[LOST_ROOT.note])
    if name.startswith(("sway", "braced")):
        mu = frame_factor(name, key("n", "n"))
        sways = scheme.load_share is not None and name.startswith("sway")
        return step("μ", shared_factor(step("μ_0", mu), key("load_share", "Σα/Σχ")) if sways else mu)
    ratio, q = key("force_ratio", "α" if "_" not in name else "β"), key("panels", "q")
    if name == "chord":
        value = maximum(0.17 * ratio**3 + 0.83, 0.8)
    elif name == "branch":
        value = sqrt(0.59 * maximum(ratio, 0) ** 3 + 0.36)
    elif name == "chord_out_of_plane":
        value = q * maximum(0.75 + 0.25 * (maximum(ratio, -0.5) / (q - 1)) ** (2 * q - 3), 0.5)
    else:
        value = maximum(0.6 * sqrt(q) + 0.54 * maximum(ratio, 0), 0.5 * q)
    return step("μ", value, table="26")


def _by_scheme(rows: Rows, axis: Axis, name: str) -> Term:
    group: Any = rows.group
    scheme: Scheme | None = getattr(group.inputs, name)
    stated = group.states_length(axis)
    if scheme is None or stated or (axis == "lt" and not scheme.scheme.endswith("out_of_plane")):
        return rows.lef(axis)
    return step(f"l_ef,{axis}", factor(Keys(group, name), scheme) * rows.length, "mm")


def effective_length(rows: Rows, axis: Axis) -> Term:
    """As stated; else by the member's scheme; else as inferred, or its length. Twist follows a chord's z scheme."""
    inputs: Any = rows.group.inputs
    if not (inputs.length_y or inputs.length_z):
        return rows.lef(axis)
    own, other = ("length_y", "length_z") if axis == "y" else ("length_z", "length_y")
    turn = abs(rows.group.section.rotation) if rows.group.section else 0.0  # the keys are in the model's axes
    if turn < SQUARE or turn > math.pi / 2 - SQUARE:
        return _by_scheme(rows, axis, own if turn < SQUARE else other)
    return maximum(_by_scheme(rows, axis, own), _by_scheme(rows, axis, other))
