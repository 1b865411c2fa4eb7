"""Seeded random girders and frames, from the model to the verdict, against their buckling and collapse loads."""

from functools import cache
from itertools import groupby, pairwise

import numpy as np
import pytest
from scipy.optimize import linprog

from bridgecheck.checks.section import shapes
from support.buckling import Link, bending, plane_frame, tipping
from support.search import between, pick
from support.yard import Yard

NORMS = ("steel", "composite", "aluminium", "snip", "erection")
LEVELS = (0.1, 1.02)  # of the critical load
STRONGEST = 390  # MPa: no norm is given a stronger metal
OF_CAPACITY = ("buckling", "strength", "bending", "between_rows", "load_level", "input.mapping")
LOCAL = ("local", "web", "plate", "flange", "shear")
KEYS = {
    "steel": {"Ry_MPa": 390},
    "composite": {"Ry_MPa": 390},
    "aluminium": {"grade": "1915Т", "family": "aluminium", "product": "extrusion", "transverse_welds": False},
    "snip": {"Ry_MPa": 350},
    "erection": {"gamma_nm": 1.0, "Ry_MPa": 350},
}
each_norm = pytest.mark.parametrize("norm", NORMS)


def modulus(norm):
    return 70e3 if norm == "aluminium" else 206e3


def holds(member):
    """Whether its checks of strength and of overall buckling pass. The rest would only hide a false pass."""
    checks = [c for c in member.checks if any(word in c.rule.id for word in OF_CAPACITY)]
    checks = [c for c in checks if not any(word in c.rule.id for word in LOCAL)]
    if member.norm == "composite":  # all the load is on the bare steel
        checks = [c for c in checks if c.part and c.part.en.startswith("stage 1")]
    assert checks
    return all(check.status == "pass" for check in checks)


def run(yard, norm, folder):
    """Whether each structure holds. The names of its members start alike."""
    members = yard.check(folder, stage=1 if norm == "composite" else None)
    loaded = (member for member in members.values() if member.forces)
    return {name: all(map(holds, own)) for name, own in groupby(loaded, lambda m: m.name.rpartition(" ")[0])}


class Girder:
    """Up to three spans with flanges that step, perhaps with an overhang; or a cantilever."""

    def __init__(self, random, E):
        h, self.kind = round(between(random, 600, 1800)), pick(random, "bare", "stated", "twin", "twin", "cantilever")
        b, step = round(h * between(random, 0.22, 0.4)), round(h * between(random, 1, 2.2), -2)
        spans = [int(n) for n in random.integers(6, 13, random.integers(1, 4))]
        self.supports = np.cumsum([0, *spans]).tolist()
        count = self.supports[-1] + pick(random, 0, 0, 2, 4)
        if self.kind == "cantilever":
            self.supports, count = [0], int(random.integers(3, 9))
        self.x = np.arange(count + 1) * step
        light, heavy = (h, b, h // 70, b // 18), (h, round(1.3 * b), h // 70, b // 10)
        stepped = random.random() < 0.6
        self.sizes = [
            heavy if stepped and min(abs(n + 0.5 - s) for s in self.supports) < 2 else light for n in range(count)
        ]
        sections = [shapes.i_section(h=h, b=b, tw=tw, tf=tf) for h, b, tw, tf in self.sizes]
        inner = [n for n in range(1, count) if n not in self.supports]
        self.braces = [n for n in inner if random.random() < 0.45] * (self.kind in ("stated", "twin"))
        self.spacing, self.beam = round(h * between(random, 1, 4)), (round(0.6 * h), b // 2, 8, 10)
        uniform = np.ones(count) * pick(random, 1, 1, 0.05)
        points = {pick(random, *inner, *[count] * 4 * (count not in self.supports)): step * between(random, 1, 8)}
        fixed = {"built_in": self.kind == "cantilever"}
        self.forces = bending(self.x, sections, self.supports, uniform, points, E, **fixed)
        beam = shapes.i_section(**dict(zip(("h", "b", "tw", "tf"), self.beam, strict=True)))
        held = {"cross_beams": (self.braces, self.spacing, beam.Iy)} if self.kind == "twin" else {"forks": self.braces}
        self.critical = tipping(self.x, sections, self.forces, self.supports, uniform, points, E, **fixed, **held)

        self.collapse = self._collapse(sections)

    def _collapse(self, sections):
        """By the static theorem: the greatest factor that some residual moments keep within Mp, over `critical`."""
        x = np.array(list(pairwise(self.x))).ravel()
        places, plastic = self.x[self.supports], np.repeat([STRONGEST * s.Wpl_y for s in sections], 2)
        residual = [np.interp(x, places, hat) for hat in np.eye(len(places))[1:-1]]
        loads = np.array([M for ends in self.forces for _, M in ends]) * self.critical
        rows = np.column_stack([loads / plastic, *(hat * plastic.max() / plastic for hat in residual)])
        return -linprog(-np.eye(rows.shape[1])[0], np.r_[rows, -rows], np.ones(2 * len(x)), bounds=(None, None)).fun

    def build(self, yard, name, level, braces, *, thinner=0, **keys):
        rows = [
            {"x": at / 1e3, "Vz": V * level * self.critical / 1e3, "My": M * level * self.critical / 1e6}
            for ends, forces in zip(pairwise(self.x), self.forces, strict=True)
            for at, (V, M) in zip(ends, forces, strict=True)
        ]
        if self.kind == "stated":
            keys["braces_m"] = [self.x[n] / 1e3 for n in sorted((*braces, *self.supports))]

        def solids():
            for (h, b, tw, tf), run in groupby(range(len(self.sizes)), self.sizes.__getitem__):
                places = [float(self.x[n + side]) for n in run for side in (0, 1)]
                profile = yard.i_shape(h, b - thinner, tw, tf)
                yield yard.extrusion(profile, places[-1] - places[0], at=(0, 0, places[0]))

        yard.solids(f"{name} G", list(solids()), rows, **keys)
        if self.kind == "twin":
            yard.associate("10ХСНД", yard.beam(*solids(), name=f"{name} H", at=(0, yard.plot + self.spacing, 0)))
            for n in (*braces, *self.supports):
                at = self.x[n] / 1e3
                yard.bar(f"{name} c{n}", yard.i_shape(*self.beam), (at, 0, 0), (at, self.spacing / 1e3, 0))


class Frame:
    """A row of legs under one beam, each pinned or clamped at either end, perhaps with a diagonal."""

    def __init__(self, random, E):
        count, bay, self.height = int(random.integers(1, 5)), 1e3 * random.integers(3, 9), 1e3 * random.integers(5, 9)
        heads = [(bay * n, self.height) for n in range(count)]
        feet = [(x, pick(random, 0.0, 0.0, 1500.0)) for x, _ in heads]
        clamped, rigid = (random.random(count) < chance for chance in (0.4, 0.6))
        rigid[0], clamped[0] = True, clamped[0] or count == 1
        self.sizes, self.links, self.braced = [], [], count > 1 and random.random() < 0.2
        for foot, head, joined in zip(feet, heads, rigid, strict=True):
            self._add(foot, head, between(random, 240, 360), (False, not joined))
        depth, tips = between(random, 280, 600), [(-2000.0, self.height), *heads, (heads[-1][0] + 2000, self.height)]
        for start, end in pairwise(tips if count == 1 else heads):
            self._add(start, end, depth, (False, False))
        self.legs = count
        if self.braced:
            self._add(feet[0], heads[1], 100, (True, True))
        supports = {foot: "xzr" if fixed else "xz" for foot, fixed in zip(feet, clamped, strict=True)}
        loads = {head: np.array((0.0, -between(random, 0.2, 1))) for head in heads}
        loads[heads[0]][0] = 0.004 * count
        self.critical, self.forces = plane_frame(self.links, supports, loads, E)
        self.diagonal = Link(feet[0], heads[1], 0, 0, (True, True)) if count > 1 and not self.braced else None
        loads[heads[0]][0] = count
        self.pushed = plane_frame(self.links, supports, loads, E)[1]
        hinges = clamped.astype(int) + (rigid if count > 1 else 0)
        plastic = [STRONGEST * (size**3 - (size - 24) ** 3) / 4 for size in self.sizes[:count]]
        self.collapse = (hinges * plastic / [self.height - z for _, z in feet]).sum() / count  # by swaying

    def _add(self, start, end, size, hinges):
        section = shapes.box(h=round(size), b=round(size), tw=12, tf=12)
        self.sizes.append(round(size))
        self.links.append(Link(start, end, section.A, section.Iy, hinges))

    def build(self, yard, name, level, *, wall=12, stayed=False, pushed=False, **keys):
        """`level` is a share of the critical load, or of that at which it collapses when `pushed` sideways."""
        yard.next_plot()
        loaded = np.multiply(self.pushed, self.collapse) if pushed else np.multiply(self.forces, self.critical)
        bars = list(zip(self.links, self.sizes, loaded, strict=True))
        bars += [(self.diagonal, 100, loaded[0])] if stayed and self.diagonal else []
        for n, (link, size, forces) in enumerate(bars):
            places = (0, np.hypot(*np.subtract(link.end, link.start)) / 1e3)
            scaled = forces * level / (1e3, 1e3, 1e6)
            rows = [{"x": x, "N": N, "Vz": V, "My": M} for x, (N, V, M) in zip(places, scaled, strict=True)]
            start, end = ((x / 1e3, 0, z / 1e3) for x, z in link[:2])
            profile = yard.profile("RectangleHollow", XDim=size, YDim=size, WallThickness=wall)
            held = {"lef_z_m": 1, "lef_lt_m": 1} | keys
            up = (-1, 0, 0) if n < self.legs else (0, 0, 1)
            yard.bar(f"{name} {n}", profile, start, end, rows * (n < self.legs), up=up, **held)


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    @cache
    def of(norm, seed=0, count=5):
        random, yard, keys = (
            np.random.default_rng([seed, NORMS.index(norm)]),
            Yard(),
            {"norm": norm, **KEYS.get(norm, {})},
        )
        for n in range(count):
            girder, frame = Girder(random, modulus(norm)), Frame(random, modulus(norm))
            for level in LEVELS:
                girder.build(yard, f"girder {n} at {level}", level, girder.braces, **keys)
                frame.build(yard, f"frame {n} at {level}", level, **keys)
            girder.build(yard, f"girder {n} as drawn", 0.45, girder.braces, **keys)
            girder.build(yard, f"girder {n} less braced", 0.45, girder.braces[1::2], **keys)
            girder.build(yard, f"girder {n} narrower", 0.45, girder.braces, thinner=20, **keys)
            held = dict.fromkeys(("lef_z_m", "lef_lt_m"), 0.3)
            girder.build(yard, f"girder {n} collapsing", 1.02 * girder.collapse, girder.braces, **keys, **held)
            frame.build(yard, f"frame {n} as drawn", 0.45, **keys)
            frame.build(yard, f"frame {n} thinner", 0.45, wall=10, **keys)
            frame.build(yard, f"frame {n} stayed", 0.45, stayed=True, **keys)
            if not frame.braced:
                frame.build(yard, f"frame {n} collapsing", 1.02, pushed=True, **keys)
        return run(yard, norm, tmp_path_factory.mktemp(norm))

    return of


def named(found, *words):
    return [held for name, held in found.items() if all(word in name for word in words)]


@each_norm
def test_no_structure_holds_above_its_critical_load(verdicts, norm):
    assert [name for name, held in verdicts(norm).items() if held and "at 1.02" in name] == []


@each_norm
@pytest.mark.parametrize("kind", ["girder", "frame"])
def test_nor_above_its_plastic_collapse_load(verdicts, norm, kind):
    assert set(named(verdicts(norm), kind, "collapsing")) == {False}


@each_norm
@pytest.mark.parametrize("kind", ["girder", "frame"])
def test_enough_hold_well_below_it_for_that_to_mean_something(verdicts, norm, kind):
    assert np.mean(named(verdicts(norm), kind, "at 0.1")) >= 0.4


@each_norm
@pytest.mark.parametrize(
    ("kind", "better", "worse"),
    [
        ("girder", "at 0.1", "as drawn"),
        ("girder", "as drawn", "less braced"),
        ("girder", "as drawn", "narrower"),
        ("frame", "at 0.1", "as drawn"),
        ("frame", "stayed", "as drawn"),
        ("frame", "as drawn", "thinner"),
    ],
)
def test_more_load_fewer_braces_and_less_steel_never_help(verdicts, norm, kind, better, worse):
    found = verdicts(norm)
    assert (np.array(named(found, kind, worse)) <= named(found, kind, better)).all()
