"""Decks of several girders: kept rows against brute force, and composite girders by stages."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from bridgecheck.analysis.frame import LoadCase, PointLoads
from bridgecheck.analysis.solver import Solver
from bridgecheck.batch.checking import check_members
from bridgecheck.checks.core import Forces, LimitState
from bridgecheck.mapping.inference.stages import FROM_FORCES, infer
from bridgecheck.mapping.members.attach_forces import attach_forces
from bridgecheck.mapping.members.resolve import resolve_inputs
from support.loaded import KN_M, Loaded
from support.structures import BEAM, GIRDER, Site

STEP = 0.3  # m: every axle spacing is a multiple of it
RULES = "[[members]]\nstiffeners = { spacing_m = 1.5, width_mm = 120, thickness_mm = 12, sides = 2 }"


def random_bridge(rng, cuts=1):
    spans, girders = (
        rng.integers(40, 90, rng.integers(1, 3)) * STEP,
        np.arange(rng.integers(2, 5)) * rng.uniform(2, 3.5),
    )
    girders, piers, site = girders - girders.mean(), np.cumsum((0, *spans)), Site()
    beams = np.unique(np.concatenate([np.linspace(a, b, rng.integers(3, 6)) for a, b in pairwise(piers)]))
    for number, y in enumerate(1e3 * girders):
        for piece, (a, b) in enumerate(pairwise(np.linspace(0, 1e3 * piers[-1], cuts + 1))):
            ends = (a, y, 0), (b, y, 0)
            site.bar(f"G{number}-{piece}", *(ends[::-1] if piece % 2 else ends))
        for x in piers:
            site.support((1e3 * x, y, 0), "z" + " y" * (number == 0) + " x" * int(x == 0))
    for number, x in enumerate(1e3 * beams):
        for bay, (a, b) in enumerate(pairwise(1e3 * girders)):
            site.bar(f"C{number}-{bay}", (x, a, 0), (x, b, 0), BEAM)
    half = float(girders[-1] + rng.uniform(1.0, 1.5))
    deck = f'[analysis.deck]\non = "Name=/^G.*/"\nedges_m = [{-half}, {half}]\ncarriageway_m = [{-half}, {half}]'
    return Loaded(site, f'self_weight = 0\nactions = ["traffic"]\n{deck}', RULES), piers[-1], girders, half


def stresses(forces, section):
    """Of the outer fibre, of the web, and of their junction, in MPa."""
    sigma = (
        np.abs(forces[..., 0]) / section.A + np.abs(forces[..., 4]) / section.Wy + np.abs(forces[..., 5]) / section.Wz
    )
    tau = np.abs(forces[..., 2]) * section.Sy / (section.Iy * section.tw) + np.abs(forces[..., 3]) / section.Wt
    return np.array([each.max() for each in (sigma, tau, np.sqrt(sigma**2 + 3 * tau**2))])


def by_check(member):
    """Fatigue has other loads, and a web under a wheel is checked at the jumps that the rows happen to show."""
    found = sorted((check.utilisation, check.rule.id) for check in member.checks if check.utilisation)
    return {key: used for used, key in found if key not in ("steel.fatigue", "steel.point_load")}


@cache
def brute_force(seed):
    """A bridge, its solution under a unit load at every step of each girder, and some thousand positions of traffic."""
    rng = np.random.default_rng(seed)
    loaded, length, girders, half = random_bridge(rng)
    structure, frame = loaded.structure, loaded.structure.frame()
    along, cases = np.clip(np.arange(0, length + 0.01, STEP), 1e-3, length - 1e-3), []
    for number in range(len(girders)):
        own = np.flatnonzero(structure.member == loaded.members[f"G{number}-0"])
        for x in 1e3 * along:
            element = own[np.searchsorted(structure.x_mm[own, 1], x)]
            cases.append(
                LoadCase("", (PointLoads.of([element], x - structure.x_mm[element, 0], [0, 0, -1e3, 0, 0, 0]),))
            )
    solution = Solver(frame).solve(cases)

    def lever(axis, track):
        shares = np.zeros(len(girders))
        for y in (axis - track / 2, axis + track / 2):
            bay = int(np.clip(np.searchsorted(girders, y) - 1, 0, len(girders) - 2))
            beyond = (y - girders[bay]) / (girders[1] - girders[0])
            shares[bay : bay + 2] += (1 - beyond) / 2, beyond / 2
        return shares

    def axles(first, steps):
        return np.isin(np.arange(len(along)), first + np.array(steps))

    loads = []
    for first in range(-64, len(along)):
        for axis in (1.75 - half, half - 1.75, rng.uniform(1.75 - half, half - 1.75)):
            loads.append(np.outer(lever(axis, 2.7), 277.2 * axles(first, [0, 4, 8, 12])))
            loads.append(np.outer(lever(axis, 2.7), 207.9 * axles(first, [0, 4, 8, 12, 52, 56, 60, 64])))
        for _ in range(30):
            side, count = rng.choice([-1, 1]), rng.integers(1, (2 * half - 3) // 3 + 2)
            start = 1.5 - half + rng.choice([0, rng.uniform(0, 2 * half - 3 * count)])
            low, high = np.sort(rng.choice([0, first, len(along), rng.integers(len(along))], 2))
            lane = 294 * axles(first, [0, 5]) + 17.5 * STEP * np.convolve(axles(0, range(low, high))[:-1], [0.5, 0.5])
            factors = rng.permutation([1, 0.6, 0.3, 0.3][:count])
            loads.append(np.outer(sum(f * lever(side * (start + 3 * n), 1.9) for n, f in enumerate(factors)), lane))
    return loaded, solution, np.reshape(loads, (len(loads), -1))


@pytest.mark.parametrize("seed", range(4))
def test_no_position_of_the_traffic_stresses_a_member_more_than_the_kept_rows(seed):
    loaded, solution, loads = brute_force(seed)
    structure, frame = loaded.structure, loaded.structure.frame()
    for name, index in loaded.members.items():
        own, section = np.flatnonzero(structure.member == index), structure.members[index].section
        x = np.linspace(0, 1, 8 if name[0] == "G" else 2) * frame.lengths[own, None]
        unit = solution.forces_at(own[:, None], x, after=x.ravel() == 0)
        tried, kept = stresses(np.tensordot(loads, unit, 1), section), stresses(loaded.rows(name) * KN_M, section)
        assert (tried <= 1.02 * kept + 0.1).all(), name
        assert name[0] == "C" or tried[0] > 0.9 * kept[0], name


@pytest.mark.parametrize("seed", range(2))
def test_no_position_of_the_traffic_gives_a_check_more_than_the_kept_rows(seed):
    """Whole diagrams of the positions that are worst for a force anywhere, and of others at random."""
    loaded, solution, loads = brute_force(seed)
    model, structure, frame = loaded.model, loaded.structure, loaded.structure.frame()
    attach_forces(model, loaded.effects.table, {})
    infer(model, FROM_FORCES)
    resolve_inputs(model)
    members = [model.members[loaded.members[name]] for name in ("G0-0", "G1-0", "C1-0")]
    kept = check_members(members, model.project.settings)
    for member in members:
        own = np.flatnonzero(structure.member == model.members.index(member))
        x = np.linspace(0, 1, 11) * frame.lengths[own, None]
        values = np.tensordot(loads, solution.forces_at(own[:, None], x, after=x.ravel() == 0), 1)
        others = np.random.default_rng(seed).choice(len(loads), 60)
        values = values[np.unique(np.r_[values.argmax(axis=0).ravel(), values.argmin(axis=0).ravel(), others])]
        cases, at = np.indices(values.shape[:2]).reshape(2, -1)
        names, along = tuple(map(str, range(len(values)))), (structure.x_mm[own, :1] + x).ravel()
        member.forces = {LimitState.STRENGTH: Forces(0 * cases, cases, names, along[at], values.reshape(-1, 6))}
    for tried, found in zip(check_members(members, model.project.settings), kept, strict=True):
        used, allowed = by_check(tried), by_check(found)
        top = max(allowed.values())
        assert max(used.values()) <= 1.02 * top, tried.name
        assert not {key: u for key, u in used.items() if u > max(allowed.get(key, top), top / 2) * 1.02}, tried.name
        assert tried.name[0] == "C" or max(used.values()) > 0.9 * top, tried.name


def test_cutting_and_reversing_a_girder_changes_nothing():
    whole, cut = (random_bridge(np.random.default_rng(5), cuts)[0] for cuts in (1, 3))
    pieces = np.concatenate([cut.rows(f"G0-{piece}") for piece in range(3)])
    for extreme in (np.min, np.max):
        assert extreme(pieces[:, 4]) == pytest.approx(extreme(whole.rows("G0-0")[:, 4]), rel=0.01)
    assert cut.effects.reactions.greatest[:, 2] == pytest.approx(whole.effects.reactions.greatest[:, 2], rel=0.01)


def composite(spans, analysis):
    site, piers, top = Site(), np.cumsum((0, *spans)) * 1e3, GIRDER[0] / 2
    for name, y in (("G", -1500), ("H", 1500)):
        site.bar(name, (0, y, 0), (piers[-1], y, 0))
        for x in piers:
            site.support((x, y, 0), "z rx" + " y" * (y < 0) + " x" * int(x == 0))
    site.body("Slab", (0, -3000, top), (piers[-1], 3000, top + 200), "Бетон B35")
    rules = '[[members]]\nselect = "IfcBeam"\nnorm = "composite"\nslab = { rebar_area_mm2 = 6000, Er_MPa = 200000 }'
    return Loaded(site, analysis, rules)


def test_the_wet_slab_rests_on_the_steel_and_the_surfacing_on_the_composite_girder():
    loaded = composite([24], 'actions = ["permanent"]\n[[analysis.loads]]\ndeck_kPa = 2')
    table, rows = loaded.effects.table, loaded.chosen(state=LimitState.SERVICE, x_m=12)
    row = rows[table.case[rows] == table.cases.index("G")][0]
    weight = sum(each.total_N for each in loaded.structure.weights) / 2
    assert table.stage1[row, 4] == pytest.approx(weight * 24e3 / 8, rel=0.01)
    assert table.values[row, 4] - table.stage1[row, 4] == pytest.approx(6 * 24e3**2 / 8, rel=0.01)
    assert loaded.inferred("slab")["span_m"] == 24


def test_shrinkage_hogs_a_girder_over_its_pier():
    """Uncracked, the pier's moment is 1.5 times the one that would hold the girder straight; cracks lessen it."""
    loaded = composite([24, 24], 'self_weight = 0\nactions = ["permanent"]')
    slab, cracked = loaded.structure.slab, loaded.effects.cracked
    restraint = 2e-4 * slab.Eb["shrinkage"][0] * slab.area[0] * (slab.level[0] - slab.centroid["shrinkage"][0]) / 1e6
    moments = loaded.rows(state=LimitState.SERVICE, x_m=24)[:, 4]
    assert 0.5 < -moments.min() / (1.5 * restraint) < 1
    assert moments.max() == 0  # a young girder has none
    assert np.abs(loaded.structure.x_mm[cracked] - 24e3).max() < 12e3
