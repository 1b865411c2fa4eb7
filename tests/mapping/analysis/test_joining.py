"""Members joined into a frame, against statics and closed forms."""

from itertools import pairwise

import numpy as np
import pytest

from bridgecheck.analysis.faults import Mechanism
from bridgecheck.common.errors import InputError
from bridgecheck.mapping.analysis.faults import mechanism_remark
from bridgecheck.mapping.analysis.proposal import propose
from support.ifc_shapes import X, Y
from support.structures import (
    BEAM,
    BRACE,
    CHORD,
    GIRDER,
    PIN,
    ROLLER,
    STEEL_N_MM3,
    E,
    Site,
    Solved,
    area,
    blockers,
    force,
    inertia,
)

W = area(GIRDER) * STEEL_N_MM3
DOWN = (0, 0, -1e5)


def span(*cuts, gap=0, **place):
    site = Site(**place)
    for i, (a, b) in enumerate(pairwise((0, *cuts, 40_000))):
        site.bar(f"G{i}", (a + gap / 2 * bool(a), 0, 0), (b - gap / 2 * (b < 40_000), 0, 0))
    site.support((0, 0, -750), PIN)
    site.support((40_000, 0, -750), ROLLER)
    return site


@pytest.mark.parametrize("gap", [0, 20, 200])
def test_pieces_are_spliced_across_their_gaps(gap):
    structure = span(13_000, 31_000, gap=gap).built()
    assert not blockers(structure)
    solved = Solved(structure, force(structure, "G", (20_000, 0, 0), DOWN))
    assert solved.forces("G", (20_000, 0, 0))[4] == pytest.approx(1e5 * 40_000 / 4)
    assert structure.weights[0].total_N == pytest.approx(W * (40_000 - 2 * gap))


def test_spans_on_bearings_of_their_own_are_not_made_continuous():
    site = span(20_000, gap=60)
    site.support((19_700, 0, -750), "y z")
    site.support((20_300, 0, -750), PIN)
    structure = site.built()
    assert "analysis.movement_joint" in [remark.note.code for remark in structure.remarks]
    solved = Solved(structure, force(structure, "G0", (9850, 0, 0), DOWN))
    assert solved.forces("G0", (9850, 0, 0))[4] == pytest.approx(1e5 * 19_700 / 4)
    assert solved.reactions[[1, 3], 2] == pytest.approx([0, 0], abs=1e-3)


@pytest.mark.parametrize(
    ("analysis", "rules", "hogging"),
    [
        ("", "", W * 20_000**2 / 8),
        ('joints = "pinned"', "", 0),
        ('joints = "pinned"', '[[members]]\nends = "rigid"', W * 20_000**2 / 8),
        ("", '[[members]]\nselect = "Name=G0"\nends = ["rigid", "pinned"]', 0),
        ("", '[[members]]\nselect = "Name=G1"\nrelease = { start = ["My"] }', 0),
    ],
)
def test_hinges_over_a_pier(analysis, rules, hogging):
    site = span(20_000)
    site.support((20_000, 0, -750), "y z")
    moment = Solved(site.built(analysis, rules)).forces("G0", (20_000, 0, 0))[4]
    assert -moment == pytest.approx(hogging, rel=0.02, abs=1)  # shear deformation takes 1 %


def warren(trim, panels=4, depth=3000, panel=4000):
    site = Site()
    nodes = [np.array([i * panel / 2, 0, depth * (i % 2)]) for i in range(2 * panels + 1)]
    for name, step, section in (("D", 1, BRACE), ("C", 2, CHORD)):
        for i, (a, b) in enumerate(zip(nodes, nodes[step:], strict=False)):
            along = (b - a) / np.linalg.norm(b - a) * trim
            site.bar(f"{name}{i}", a + along, b - along, section, up=Y)
    return site


@pytest.mark.parametrize("trim", [0, 120, 250, -100])
def test_a_truss_of_trimmed_bars_has_the_forces_of_statics(trim):
    site = warren(trim)
    site.support((0, 0, 0), "x y z rx")
    site.support((16_000, 0, 0), "y z rx")
    assert "need_deck" in blockers(site.built())  # either chord could carry it
    structure = site.built('actions = ["permanent"]')
    assert not blockers(structure)
    solved = Solved(structure, force(structure, "C2", (8000, 0, 0), DOWN))
    assert solved.forces("C3", (8000, 0, 3000))[0] == pytest.approx(-5e4 * 8000 / 3000, rel=0.03)
    assert solved.forces("D1", (3000, 0, 1500))[0] == pytest.approx(5e4 * np.hypot(2, 3) / 3, rel=0.05)


def test_a_brace_keeps_its_eccentricity():
    site = Site()
    site.bar("Post", (0, 0, 0), (0, 0, 4000), GIRDER, up=X, kind="Column")
    site.bar("Arm", (600, 200, 3000), (600, 2000, 3000), BRACE)
    site.support((0, 0, 0), "x y z rx ry rz")
    structure = site.built()
    N, _, _, _, My, Mz = Solved(structure, force(structure, "Arm", (600, 2000, 3000), DOWN)).forces(
        "Post", (0, 0, 1000)
    )
    assert (N, abs(My), abs(Mz)) == pytest.approx((-1e5, 6e7, 2e8))


def grillage(short, level=0):
    site = Site()
    for y in (0, 4000):
        site.bar(f"G{y}", (0, y, 0), (20_000, y, 0))
        site.support((0, y, -750), PIN)
        site.support((20_000, y, -750), "y z rx")
    site.bar("B", (10_000, short, level), (10_000, 4000 - short, level), BEAM)
    return site


@pytest.mark.parametrize(("short", "level"), [(7, 450), (450, 0), (-300, 1050)])
def test_a_cross_beam_against_short_of_or_on_top_of_its_girders(short, level):
    structure = grillage(short, level).built()
    solved = Solved(structure, force(structure, "B", (10_000, 1000, level), DOWN))
    assert solved.forces("G0", (10_000, 0, 0))[4] == pytest.approx(0.75e5 * 20_000 / 4, rel=0.01)


def test_a_member_joined_to_nothing_is_named_with_its_place_until_it_is_joined_or_left_out():
    site = grillage(900)
    found = blockers(site.built())["loose_members"]
    assert found.members is None
    assert "B, at [10, 2, 0] m" in found.note.text.en
    assert not blockers(site.built("gap_mm = 800"))
    joined = site.built(rules='[[members]]\nselect = "Name=B"\njoin = "Name=/G.*/"')
    assert Solved(joined, force(joined, "B", (10_000, 2000, 0), DOWN)).reactions[:, 2] == pytest.approx([25e3] * 4)
    for wish in ("false", '"weight"'):
        left = site.built(rules=f'[[members]]\nselect = "Name=B"\nanalyse = {wish}')
        assert 2 not in left.member
        assert blockers(left)["left_out"].members == (2,)


def test_an_end_that_stops_a_little_short_is_named():
    site = grillage(7)
    site.bar("Short", (5000, 7, 0), (5000, 3200, 0), BEAM)
    assert "Short ends free at [5, 3.2, 0] m" in blockers(site.built())["free_end"].note.text.en
    assert not blockers(site.built(rules='[[members]]\nselect = "Name=Short"\napart = "G4000"'))


def test_members_that_touch_can_be_kept_apart():
    structure = grillage(7).built(rules='[[members]]\nselect = "Name=B"\napart = "Name=G4000"')
    solved = Solved(structure, force(structure, "G4000", (10_000, 4000, 0), DOWN))
    assert solved.reactions[:2, 2] == pytest.approx([0, 0], abs=1e-3)


def test_a_double_and_a_cable_allow_no_pass():
    site = span()
    site.bar("Copy", (0, 0, 0), (40_000, 0, 0))
    site.bar("Stay cable 1", (20_000, 0, 0), (0, 0, 15_000), site.profile("Circle", Radius=40), kind="Member")
    found = blockers(site.built())
    assert "Copy" in found["double_members"].note.text.en
    assert "Stay cable 1" in found["cables"].note.text.en
    assert found["cables"].members is None


def test_a_mechanism_is_named_with_its_place():
    structure = span(20_000).built('joints = "pinned"')
    with pytest.raises(Mechanism) as caught:
        Solved(structure)
    assert "at [20, 0, 0] m, by G0, G1" in mechanism_remark(structure, caught.value.places).note.text.en


def test_a_rule_that_names_no_member_is_an_error():
    with pytest.raises(InputError, match="selects no other member"):
        grillage(7).built(rules='[[members]]\nselect = "Name=B"\njoin = "Name=G9"')


def test_a_tapered_cantilever():
    site = Site()
    first, last = site.rectangle(100, 800), site.rectangle(100, 400)
    solid = site.new("ExtrudedAreaSolidTapered", first, site.position(), site.direction((0, 0, 1)), 10_000.0, last)
    site.associate("10ХСНД", site.beam(solid, name="T"))
    site.support((0, 0, 0), "x y z rx ry rz")
    structure = site.built()
    x = np.arange(0.5, 10_000)
    exact = (1e5 * (10_000 - x) ** 2 / (E * 100 * (800 - 0.04 * x) ** 3 / 12)).sum()
    assert Solved(structure, force(structure, "T", (10_000, 0, 0), DOWN)).sag("T", (10_000, 0, 0)) == pytest.approx(
        exact, rel=0.01
    )


def test_a_girder_on_its_side_bends_about_its_weak_axis():
    site = Site()
    site.bar("B", (0, 0, 0), (6000, 0, 0), BEAM, up=Y)
    site.support((0, 0, 0), PIN)
    site.support((6000, 0, 0), ROLLER)
    structure = site.built()
    solved = Solved(structure, force(structure, "B", (3000, 0, 0), DOWN))
    weak = (2 * 16 * 250**3 + 568 * 10**3) / 12
    assert weak < inertia(BEAM) / 10
    assert solved.sag("B", (3000, 0, 0)) == pytest.approx(1e5 * 6000**3 / (48 * E * weak), rel=0.01)


def arc(site, name, radius, angle, section, **place):
    """Revolved about the element's Y, at `radius` along its X."""
    axis = site.new("Axis1Placement", site.point((radius, 0, 0)), site.direction(Y))
    solid = site.new(
        "RevolvedAreaSolid",
        site.i_shape(*section) if isinstance(section, tuple) else section,
        site.position(),
        axis,
        float(angle),
    )
    site.associate("10ХСНД", site.element(solid, name=name, **place))


def test_the_thrust_of_a_semicircular_arch():
    site = Site()
    arc(site, "Arch", 10_000, 180, site.rectangle(300, 200), z=(0, 0, 1), x=X)
    for x in (0, 20_000):
        site.support((x, 0, 0), "x y z rx")
    structure = site.built()
    solved = Solved(structure, force(structure, "Arch", (10_000, 0, 10_000), DOWN))
    assert solved.reactions[0, 0] == pytest.approx(1e5 / np.pi, rel=0.01)


def test_curved_girders_load_the_outer_one_and_bend_their_flanges_instead_of_twisting():
    site, R, bays = Site(), 100_000, 6
    angles = np.linspace(0, 0.3, bays + 1)

    def at(y, angle, z=0):
        return (R - y) * np.sin(angle), R - (R - y) * np.cos(angle), z

    for name, y in (("Outer", -2000), ("Inner", 2000)):
        arc(site, name, R - y, np.degrees(0.3), GIRDER, at=(0, y, 0), z=X, x=Y)
        site.support(at(y, 0, -750), "x y z" if y < 0 else "z")
    for y in (-2000, 2000):
        site.support(at(y, 0.3, -750), "y z" if y < 0 else "z")
    for angle in angles:
        site.bar("B", at(-1990, angle), at(1990, angle), (1200, 250, 10, 16))
    structure = site.built()
    assert structure.line.curvature(np.array([15_000.0])) == pytest.approx(1 / R, rel=0.02)
    solved = Solved(structure, force(structure, "B", at(0, 0.15), DOWN))
    outer, inner = (solved.forces(name, at(y, 0.149)) for name, y in (("Outer", -2000), ("Inner", 2000)))
    # The load lies R·(1 − cos 0.15) outside the chord, and each end gives half of that torque.
    couple = 5e4 * R * (1 / np.cos(0.15) - 1) / 4000
    assert solved.reactions[:2, 2] == pytest.approx([25e3 + couple, 25e3 - couple], rel=0.01)
    assert outer[4] > 1.5 * inner[4] > 0
    assert abs(outer[3]) < 1e-3 * outer[4]
    bay, lever = 0.05 * 102_000, 1470
    assert structure.flange_bending.max() == pytest.approx(2 * bay**2 / (10 * 102_000 * lever), rel=0.05)


def test_a_bar_that_is_only_a_proxy_is_asked_about():
    site = grillage(7)
    site.bar("Brace", (0, 0, 0), (10_000, 4000, 0), BRACE, kind="BuildingElementProxy")
    assert "Brace" in blockers(site.built())["proxy_bars"].note.text.en
    structure = site.built(rules='[[members]]\nselect = "IfcBuildingElementProxy"')
    assert not blockers(structure)
    assert 3 in structure.member


@pytest.mark.parametrize("inset", [0, 600])
def test_skew_spans_are_parted_with_their_end_beams(inset):
    site = Site(turn=200)
    for start in (0, 20_050):
        for y in (0, 3000):
            site.bar(f"G{start}", (start + y / 2, y, 0), (start + 20_000 + y / 2, y, 0))
            at, level = abs(y - inset), -300 if inset else -750
            site.support((start + 300 + at / 2, at, level), "z" if y else "x y z")
            site.support((start + 19_700 + at / 2, at, level), "z" if y else "y z")
        for x in (300, 10_000, 19_700):
            site.bar("B", (start + x, 0, 0), (start + x + 1500, 3000, 0), BEAM)
    site.body("Slab", (0, -1000, 750), (41_550, 4000, 950))
    structure = site.built()
    assert not blockers(structure)
    solved = Solved(structure, force(structure, "G0", site.world((10_000, 0, 0)), DOWN))
    assert solved.reactions[4:, 2] == pytest.approx(np.zeros(4), abs=1)


def test_a_corner_of_bracing_that_misses_its_girder_is_named_and_a_wider_gap_proposed():
    site = grillage(7)
    site.bar("Strut", (5000, 100, -600), (5000, 3330, -600), BRACE)
    site.bar("Diagonal", (5000, 100, 600), (5000, 3330, -600), BRACE)
    assert "short of G4000" in blockers(site.built())["free_end"].note.text.en
    gap = propose(site.prepared()).gap_mm
    assert gap == 500
    assert "free_end" not in blockers(site.built(f"gap_mm = {gap}"))
