"""Seeded random members of every norm, loaded on a ladder of scales and checked many to a call."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from bridgecheck.checks.core import Family, Forces, Group, LimitState, Material, Role, Settings
from bridgecheck.checks.core.engine import examine
from bridgecheck.checks.core.findings import GroupResult
from bridgecheck.checks.norms import rule_set
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.section.spec import SectionSpec

from . import mechanics

SHAPES = ("I", "mono", "box", "tee", "channel", "angle", "tube", "round_bar", "flat", "cross")
CORE = {"Eb_MPa": 32_500, "Rb_MPa": 15.5, "Rbt_MPa": 1.1, "Rbt_ser_MPa": 1.7, "creep_cn_per_MPa": 7e-5}
SLAB = {"width_mm": 2000, "thickness_mm": 200, "Rb_MPa": 15.5, "rebar_area_mm2": 4000, "Rr_MPa": 350}


def between(random, low, high):
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def pick(random, *options):
    return options[random.integers(len(options))]


def draw_sizes(random, shape):
    t = round(between(random, 8, 32))
    thin = pick(random, 1, 1, 1, 2, 5)
    h, b = (round(t * between(random, 8, most * thin)) for most in (70, 24))
    tf = round(t * between(random, 0.8, 2))
    plated = {"h_mm": h, "b_mm": b, "tw_mm": t, "tf_mm": tf, "r_mm": pick(random, 0, 0, t)}
    return {
        "I": {"shape": "I", **plated},
        "mono": {"shape": "I", **plated, "b_bottom_mm": round(b * between(random, 0.4, 2.5)), "tf_bottom_mm": 1.5 * t},
        "box": {"shape": "box", **plated, "b_mm": 2 * b},
        "tee": {"shape": "tee", **plated, "h_mm": h / 3 + 2 * t},
        "channel": {"shape": "channel", **plated, "b_mm": b / 2},
        "angle": {"shape": "angle", "h_mm": b / 1.5, "b_mm": b / pick(random, 1.5, 2.5), "t_mm": t},
        "tube": {"shape": "tube", "d_mm": h, "t_mm": t},
        "round_bar": {"shape": "round_bar", "d_mm": 3 * t},
        "flat": {"shape": "flat", **pick(random, {"h_mm": b, "b_mm": t}, {"h_mm": t, "b_mm": b})},
        "cross": {"shape": "cross", "h_mm": b, "t_mm": t},
    }[shape]


@dataclass(frozen=True)
class Setup:
    norm: str
    sizes: dict
    R: float
    keys: dict
    settings: dict
    stage1: float | None = None  # the share of the forces that a composite member's steel carries alone

    @cached_property
    def section(self):
        if self.sizes["shape"] != "cross":
            return SectionSpec(**self.sizes).build()
        h, t = self.sizes["h_mm"] / 2, self.sizes["t_mm"] / 2
        return from_outline(shapely.box(-h, -t, h, t) | shapely.box(-t, -h, t, h))

    @property
    def E(self):
        return 70_000 if self.norm == "aluminium" else 206_000

    @property
    def material(self):
        family, grade = (Family.ALUMINIUM, "1915Т") if self.norm == "aluminium" else (Family.STEEL, None)
        R = self.R
        return Material("M", family, grade, Ry_MPa=R, Ru_MPa=1.4 * R, Ryn_MPa=1.15 * R, Run_MPa=1.6 * R)

    def but(self, **changes):
        changed = replace(self, **changes)
        if "sizes" not in changes:
            changed.__dict__["section"] = self.section
        return changed


@dataclass(frozen=True)
class Bar:
    """A member with one load case: end moments, and a uniform and a central load, in each plane."""

    length: float
    lef: tuple  # y, z, lt
    at: tuple  # of the rows, as shares of the length; NaN for a row with no position
    N: float = 0
    T: float = 0
    y: tuple = (0, 0, 0, 0)  # My at each end, and at mid-length from each load
    z: tuple = (0, 0, 0, 0)

    def forces(self, at):
        s = np.nan_to_num(np.array(at, float), nan=0.5)
        moments = np.array([1 - s, s, 4 * s * (1 - s), 1 - np.abs(2 * s - 1)]).T
        shears = np.array([0 * s - 1, 0 * s + 1, 4 - 8 * s, np.where(s <= 0.5, 2, -2)]).T / self.length
        one = np.ones(len(s))
        return np.array(
            [self.N * one, shears @ self.z, shears @ self.y, self.T * one, moments @ self.y, moments @ self.z]
        ).T

    @property
    def rows(self):
        """Case, position and the six forces."""
        return np.column_stack([np.zeros(len(self.at)), np.array(self.at) * self.length, self.forces(self.at)])


def draw_bar(random, section):
    length = max(section.i_min * between(random, 8, 260), 1.5 * max(section.h, section.b))
    lef = pick(random, np.ones(3), np.ones(3), random.choice([0.25, 0.5, 0.8, 1, 2], 3)) * length
    at = pick(random, (np.nan,), (0.5,), (0, 1), *(tuple(np.linspace(0, 1, n).tolist()) for n in (3, 4, 5, 9)))

    def size(chance):
        return pick(random, -1, 1) * between(random, pick(random, 0.7, 0.1, 1e-3), 1) * (random.random() < chance)

    def plane(modulus, chance):
        mixed = random.uniform(-1, 1, 4)
        shape = pick(random, (1, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1), (1, mixed[1], 0, 0), mixed)
        return tuple((np.array(shape) * modulus * size(chance)).tolist())

    N = section.A * pick(random, size(0.7), -abs(size(0.7)))
    bar = Bar(
        length,
        tuple(lef.tolist()),
        at,
        N,
        (section.Wt or 1e4) * size(0.1),
        plane(section.Wy, 0.7),
        plane(section.Wz, 0.35),
    )
    return bar if bar.forces(at).any() else replace(bar, N=-section.A)


def bounds(setup, bar):
    """By kind of failure, the factor on the bar's forces that it cannot carry."""
    found = _bare_bounds(setup, bar)
    if setup.norm != "composite":
        return found
    section, rows = setup.section, bar.forces(bar.at)
    first = {f"{kind} in stage 1": factor / max(setup.stage1, 1e-9) for kind, factor in found.items()}
    if "slab" in setup.keys:
        return first | {"shear": found["shear"], "plastic": mechanics.with_slab(section, rows, setup.R, **SLAB)}
    filled = mechanics.with_core(section, rows, setup.R, CORE["Rb_MPa"])
    core = 1 + CORE["Eb_MPa"] / setup.E * (np.pi * section.h**4 / 64 / section.Iy - 1)
    return first | {"torsion": found["torsion"], "euler": core * found["euler"], "plastic": filled}


def _bare_bounds(setup, bar):
    section, rows, E = setup.section, bar.forces(bar.at), setup.E
    stiffeners = setup.keys.get("stiffeners", {}).get("spacing_m", np.inf) * 1e3
    held = setup.keys.get("held_flange", "none") != "none" and setup.norm != "composite"
    relieved = rows.copy()  # tension straightens the middle of a bar, and (9.16) counts on it
    relieved[(np.abs(np.array(bar.at) - 0.5) <= 0.25) & (bar.N > 0) & (setup.norm in ("steel", "composite")), 4:] = 0
    buckled_webs = setup.norm in ("snip", "erection")
    found = {
        "plastic": mechanics.plastic(section, relieved, setup.R),
        "shear": mechanics.shear(section, rows, setup.R),
        "torsion": mechanics.torsion(section, rows, setup.R, bar.length),
        "euler": mechanics.euler(section, rows, E, bar.lef[0], 1 if held else bar.lef[1]),
        "plates": mechanics.plates(section, rows, E, min(stiffeners, bar.length), buckled_webs),
    }
    if not held:
        if bar.lef == (bar.length,) * 3 and len(bar.at) > 2:
            middle = 12 * (np.abs(mechanics.XI - 0.5) < 1 / 24)
            weight = (8 * max(bar.y[2], 0) + 4 * max(bar.y[3], 0) * middle) / bar.length**2 * (min(bar.y[2:]) >= 0)
            found["twisting"] = mechanics.twisting(section, bar.forces(mechanics.XI), E, bar.length, weight)
            found["deflected"] = mechanics.deflected(section, bar.forces(mechanics.XI), setup.R, E, bar.length)
        elif all(M[0] == M[1] and not any(M[2:]) for M in (bar.y, bar.z)):
            span = min(bar.lef) if bar.N < 0 else bar.lef[2]
            found["twisting"] = mechanics.twisting(section, bar.forces(mechanics.XI), E, span)
    return found


@dataclass
class Outcome:
    passed: np.ndarray  # by member
    by_rule: dict  # id: by member, the utilisation; inf if failed with no number, NaN if not checked, 0 if absent

    def blocking(self, member):
        return {
            rule: round(float(used[member]), 3) for rule, used in self.by_rule.items() if not used[member] <= 1 + 1e-8
        }


def check(setup, members, *, state="strength", origins=None, ignored=(), unstated=()):
    """`members` are (length, lef, rows). No pass may rest on an unknown value."""
    lengths, lefs, tables = zip(*members, strict=True)
    rows, count = np.concatenate(tables), len(members)
    owner = np.repeat(np.arange(count), [len(table) for table in tables])
    order = np.lexsort((rows[:, 1], rows[:, 0], owner))
    rows = rows[order]
    first = None if setup.stage1 is None else rows[:, 2:] * setup.stage1
    forces = Forces(
        owner[order], rows[:, 0].astype(np.intp), ("A", "B", "C"), rows[:, 1].copy(), rows[:, 2:].copy(), first
    )
    rules = rule_set(setup.norm)
    states = {LimitState(name): forces for name in state.split()}
    lef = {a: given for a, given in zip(("y", "z", "lt"), np.array(lefs).T.copy(), strict=True) if a not in unstated}
    inputs = rules.inputs.model_validate(setup.keys)
    group = Group(
        setup.section, setup.material, inputs, Settings(**setup.settings), np.array(lengths), states, lef, origins or {}
    )
    by_rule = {}
    for ruling in examine(rules, group):
        if not isinstance(ruling, GroupResult) or any(word in ruling.rule.id for word in ignored):
            continue
        numbers, at = ruling.numbers, ruling.places.members
        given = np.array(numbers.utilisations if numbers else [None] * len(at), float)
        if ruling.status == "pass":
            assert numbers is None or not np.isnan(numbers.values).any(), (ruling.rule.id, "unknown in a pass")
            given = np.nan_to_num(given)
        else:
            given = np.where(np.isnan(given), np.inf, given) if ruling.status == "fail" else given * np.nan
        used = by_rule.setdefault(ruling.rule.id, np.zeros(count))
        used[at] = np.maximum(used[at], given)
    return Outcome(np.all([used <= 1 + 1e-8 for used in by_rule.values()], axis=0), by_rule)


def ladder(bar, scales, rows=None):
    rows = bar.rows if rows is None else rows
    return [(bar.length, bar.lef, rows * (1, 1, *[scale] * 6)) for scale in scales]


def draw_setup(random, norm, shape):
    sizes = draw_sizes(random, shape)
    h = sizes.get("h_mm", 100)
    ribs = {
        "spacing_m": 0.1 + h * between(random, 0.6, 3) / 1e3,
        "width_mm": h / 25 + 60,
        "thickness_mm": h / 300 + 10,
        "sides": 2,
    }
    options = {
        "role": (0.8, *Role),
        "held_flange": (0.15, "top", "bottom", "both", "none"),
        "attached_by": (
            0.7 * (shape in ("angle", "tee", "channel")),
            "whole",
            "whole",
            "leg" if shape == "angle" else "web",
        ),
    }
    if norm == "aluminium":
        options |= {
            "product": (0.8, "extrusion", "sheet"),
            "transverse_welds": (0.9, False, False, False, True),
            "phi_type": (0.2, 1, 2),
            "sp128": (0.7, {"web_limit": 30, "outstand_limit": 9, "tube_limit": 30}),
        }
    else:
        options["stiffeners"] = (0.5 * (shape in ("I", "mono", "box")), ribs)
    if norm == "steel":
        options |= {
            "fabrication": (0.3, "rolled", "welded", "bolted"),
            "buckling_moment": (0.1, "greatest"),
            "residual_stress_MPa": (0.1, 20, 80),
            "flange_restraint": (0.1, "free"),
        }
    if norm in ("snip", "erection"):
        options |= {"dynamic_load": (0.3, True, False), "gamma_c": (0.1, 0.9)}
    if norm == "snip":
        options["bending_method"] = (0.3 * (shape == "I"), "plastic", "slender_web")
    if norm == "erection":
        options |= {
            "gamma_nm": (0.9, 1.0),
            "slender_web": (0.3 * (shape == "I"), "stiffened", "unstiffened"),
            "slenderness_as": (0.3, "mast", "chord", "web_member"),
        }
    keys = {key: pick(random, *values) for key, (chance, *values) in options.items() if random.random() < chance}
    R = pick(random, 90, 145, 195, 225) if norm == "aluminium" else pick(random, 215, 240, 295, 350, 440)
    settings = {"bridge": pick(random, "road", "foot"), "design_temperature_c": pick(random, -30, -45), "gamma_n": 1.0}
    if norm != "composite":
        return Setup(norm, sizes, R, keys, settings)
    slab = SLAB | CORE | {"Er_MPa": 200_000, "permanent_share": pick(random, 0, 0.5, 1)}
    keys |= {"fill": CORE} if shape == "tube" else {"slab": slab}
    return Setup(norm, sizes, R, keys, settings, pick(random, 0, 0.3, 0.7, 1))
