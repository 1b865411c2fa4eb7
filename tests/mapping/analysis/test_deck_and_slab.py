"""The deck, the slab that shares load, composite sections, and the weight of what is modelled."""

from itertools import pairwise

import numpy as np
import pytest

from bridgecheck.mapping.analysis.structural_model import Stage, WeightKind
from support.structures import (
    BEAM,
    CONCRETE_N_MM3,
    GIRDER,
    STEEL_N_MM3,
    E,
    Site,
    Solved,
    area,
    blockers,
    element_at,
    force,
    inertia,
)

COMPOSITE = '[[members]]\nselect = "Name=/G.*/"\nslab = { Eb_MPa = 30000, rebar_area_mm2 = 6000, Er_MPa = 200000 }'


def deck(girders=(-3000, 0, 3000), slab=(-4500, 4500), rx=" rx"):
    site = Site()
    for y in girders:
        site.bar(f"G{y}", (0, y, -750), (24_000, y, -750))
        site.support((0, y, -1500), "x y z" + rx if y == girders[0] else "z" + rx + " x" * (not slab))
    for y in girders:
        site.support((24_000, y, -1500), "y z" + rx if y == girders[0] else "z" + rx)
    if slab:
        site.body("Slab", (0, slab[0], 0), (24_000, slab[1], 200))
    return site


def test_the_deck_is_found_under_the_slab():
    structure = deck(slab=(-4000, 5000)).built(rules="[analysis.deck]\nfootways_m = [[3.5, 5]]")
    assert structure.deck.edges_mm == pytest.approx((-4000, 5000))
    assert structure.deck.carriageway_mm == pytest.approx((-4000, 3500))
    assert structure.line.points == pytest.approx(np.array([[0, 0, 200], [24_000, 0, 200]]))
    assert len(set(structure.deck.lines)) == 3


def test_everything_on_the_deck_weighs_where_it_stands():
    site = deck((-2000, 2000), (-3000, 3500))
    site.body("Asphalt", (0, -2000, 200), (24_000, 2000, 280), "Asphalt")
    site.body("Kerb", (0, 3000, 200), (12_000, 3400, 700), kind="Wall")
    site.body("Stiffener", (6000, 2007, -1470), (6012, 2200, -30), "10ХСНД", "Plate")
    site.body("Abutment", (-1000, -4000, -5000), (700, 4000, -1700), kind="Wall")
    site.body("Approach slab", (-6000, -3000, 0), (-50, 3000, 200))
    structure = site.built()
    parts = {  # weight, x, y
        WeightKind.SLAB: [(24_000 * 6500 * 200 * CONCRETE_N_MM3, 12_000, 250)],
        WeightKind.SURFACING: [(24_000 * 4000 * 80 * 2300e-9 * 9.80665, 12_000, 0)],
        WeightKind.OTHER: [(12_000 * 400 * 500 * CONCRETE_N_MM3, 6000, 3200)],
        WeightKind.METAL: [
            (48_000 * area(GIRDER) * STEEL_N_MM3, 12_000, 0),
            (12 * 193 * 1440 * STEEL_N_MM3, 6000, 2000),
        ],
    }
    assert {w.kind: w.total_N for w in structure.weights} == pytest.approx(
        {k: sum(p[0] for p in v) for k, v in parts.items()}
    )
    assert {w.kind for w in structure.weights if w.stage == 1} == {WeightKind.METAL, WeightKind.SLAB}
    weight, x, y = np.concatenate(list(parts.values())).T
    reactions = Solved(structure).reactions
    at = np.array([support.at_mm for support in structure.named_supports])
    assert reactions[:, 2] @ at[:, 0] == pytest.approx(weight @ x, rel=1e-3)
    assert reactions[:, 2] @ at[:, 1] + reactions[:, 3].sum() == pytest.approx(weight @ y, rel=1e-3)


@pytest.mark.parametrize("modelled", [True, False])
def test_a_slab_shares_load_but_takes_none_of_the_bending(modelled):
    site = deck() if modelled else deck(slab=None)
    structure = site.built(rules="" if modelled else "[analysis.deck]\nslab_mm = 200\nedges_m = [-4.5, 4.5]")
    slab = next(weight for weight in structure.weights if weight.kind is WeightKind.SLAB)
    assert slab.total_N == pytest.approx(24_000 * 9000 * 200 * CONCRETE_N_MM3)
    solved = Solved(structure, force(structure, "G0", (12_000, 0, -750), (0, 0, -1e5)))
    moments = np.array([solved.forces(f"G{y}", (12_000, y, -750))[4] for y in (-3000, 0, 3000)]) / (1e5 * 24_000 / 4)
    assert moments.sum() == pytest.approx(1, rel=0.005)
    assert 1 / 3 < moments[1] < 0.75


def test_a_slab_braces_what_it_rests_on():
    structure = deck().built()
    solved = Solved(structure, force(structure, "G0", (12_000, 0, -750), (0, 1e4, 0)))
    in_steel = sum(abs(solved.forces(f"G{y}", (6000, y, -750))[5]) for y in (-3000, 0, 3000))
    assert in_steel < 0.1 * 5e3 * 6000


def transformed(concrete, rebar):
    """The slab is 3000 × 200, 850 above the steel's centroid."""
    added = 3000 * 200 * concrete / E + rebar / E
    level = added * 850 / (area(GIRDER) + added)
    return inertia(GIRDER) + area(GIRDER) * level**2 + added * (850 - level) ** 2 + 3000 * 200**3 / 12 * concrete / E


def test_the_stiffness_of_a_composite_girder_in_each_stage():
    structure = deck().built(rules=COMPOSITE)
    element, bars = element_at(structure, "G0", (12_000, 0, -750))[0], 6000 * 200_000
    Iy = {stage: structure.frame(stage).elements.Iy[element] for stage in Stage}
    assert Iy[Stage.STEEL] == pytest.approx(inertia(GIRDER))
    assert Iy[Stage.SHORT_TERM] == pytest.approx(transformed(30_000, bars))
    assert Iy[Stage.SHRINKAGE] == pytest.approx(transformed(15_000, bars))
    assert transformed(5000, bars) < Iy[Stage.LONG_TERM] < Iy[Stage.SHRINKAGE]
    cracked = structure.frame(cracked=np.arange(len(structure.member)) == element).elements.Iy
    assert cracked[element] == pytest.approx(transformed(0, bars / 0.5))
    assert cracked[element + 1] == Iy[Stage.SHORT_TERM]


def test_a_composite_girder_with_no_known_slab_allows_no_pass():
    assert blockers(deck(slab=None).built(rules=COMPOSITE))["need_slab"].members is None


def test_a_deck_that_may_rest_on_the_floor_beams_or_on_the_girders_is_asked_for():
    site = deck((-3000, 3000), None)
    for x in range(0, 24_001, 4000):
        site.bar("B", (x, -2993, -1150), (x, 2993, -1150), BEAM)
    assert "need_deck" in blockers(site.built())
    structure = site.built(rules='[analysis.deck]\non = "Name=B"')
    assert not blockers(structure)
    assert not structure.deck.lengthwise.any()
    assert structure.line.points[0] == pytest.approx([0, 0, -850])


def random_bridge(seed, *, disguised):
    """Skew continuous girders with cross-beams and a slab; disguised, elsewhere, in pieces, any way round."""
    plan, disguise = np.random.default_rng(seed), np.random.default_rng(seed + 100)
    site = Site()
    if disguised:
        site = Site(disguise.choice(["m", "inch"]), disguise.uniform(0, 360), disguise.uniform(-1e8, 1e8, 3))
    piers = np.cumsum([0, *plan.uniform(15_000, 30_000, plan.integers(1, 3))])
    offsets, skew = np.arange(plan.integers(2, 5)) * plan.uniform(2200, 3500), plan.uniform(-0.4, 0.4)

    def bar(name, start, end, section):
        site.bar(name, *((end, start) if disguised and disguise.random() < 0.5 else (start, end)), section)

    for i, y in enumerate(offsets):
        cuts = (np.arange(3 * disguised) + disguise.uniform(0.03, 0.97, 3 * disguised)) / 3 * piers[-1]
        for a, b in pairwise([-400, *cuts, piers[-1] + 400]):
            bar(f"G{i}", (a + skew * y, y, -750), (b + skew * y, y, -750), GIRDER)
    for x in piers:
        for y in offsets:
            site.support((x + skew * y, y, -1500), "z" if y else "y z" if x else "x y z")
    for x in np.unique(np.concatenate([np.linspace(a, b, 5) for a, b in pairwise(piers)])):
        for a, b in pairwise(offsets):
            bar("B", (x + skew * (a + 60), a + 60, -800), (x + skew * (b - 60), b - 60, -800), BEAM)
    reach = abs(skew) * offsets[-1] + 400
    site.body("Slab", (-reach, -1000, 0), (piers[-1] + reach, offsets[-1] + 1500, 220))
    structure = site.built(rules=COMPOSITE if seed % 2 else "")
    assert not blockers(structure)
    points = [
        (f"G{i}", site.world((x + skew * y, y, -750)))
        for i, y in enumerate(offsets)
        for x in (0.43 * piers[1], 0.97 * piers[1])
    ]
    results = []
    for case in (None, force(structure, *points[0], (0, 0, -5e5))):
        solved = Solved(structure, case)
        results += [solved.reactions[:, 2], [solved.forces(*p)[4] for p in points], [solved.sag(*p) for p in points]]
    return results


@pytest.mark.parametrize("seed", range(6))
def test_results_do_not_depend_on_place_units_direction_or_cuts(seed):
    for plain, other in zip(random_bridge(seed, disguised=False), random_bridge(seed, disguised=True), strict=True):
        assert other == pytest.approx(plain, abs=0.005 * np.abs(plain).max())


def test_a_pipe_under_the_deck_weighs_on_it_and_a_pier_cap_does_not():
    site = deck((-2000, 2000), (-3000, 3000))
    site.body("Pipe", (0, -150, -2200), (24_000, 150, -1900), kind="PipeSegment")
    site.body("Cap", (-700, -3000, -2700), (700, 3000, -1700), kind="Wall")
    other = next(weight for weight in site.built().weights if weight.kind is WeightKind.OTHER)
    assert other.total_N == pytest.approx(24_000 * 300 * 300 * CONCRETE_N_MM3)


def test_a_slab_whose_weight_is_unknown_allows_no_pass():
    site = deck(slab=None)
    declared = "[[members]]\nslab = { thickness_mm = 200, width_mm = 3000 }\n"
    assert "need_slab_weight" in blockers(site.built(rules=declared))
    assert not blockers(site.built(rules=declared + "[[analysis.loads]]\ndeck_kPa = 5\nstage = 1"))
    corners = site.new("CartesianPointList3D", [[0.0, -4e3, 0.0], [24e3, -4e3, 0.0], [24e3, 4e3, 0.0], [0.0, 4e3, 0.0]])
    site.element(site.new("TriangulatedFaceSet", corners, CoordIndex=[[1, 2, 3], [1, 3, 4]]), kind="Slab", name="Sheet")
    assert "Sheet" in blockers(site.built())["unweighed_parts"].note.text.en
    assert not blockers(site.built(rules='[[members]]\nselect = "Name=Sheet"\nanalyse = false\nfamily = "concrete"'))


def test_the_core_of_a_tube_is_stiff_and_heavy():
    site = Site()
    site.bar("T", (0, 0, 0), (0, 0, 8000), site.profile("CircleHollow", Radius=300, WallThickness=10), up=(1, 0, 0))
    site.support((0, 0, 0), "x y z rx ry rz")
    structure = site.built(rules="[[members]]\nfill = { Eb_MPa = 30000 }")
    steel, core = np.pi * (300**2 - 290**2), np.pi * 290**2
    assert structure.frame().elements.A[0] == pytest.approx(steel + core * 30_000 / E, rel=2e-3)
    assert Solved(structure).reactions[0, 2] == pytest.approx(
        8000 * (steel * STEEL_N_MM3 + core * CONCRETE_N_MM3), rel=2e-3
    )
