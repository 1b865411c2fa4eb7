"""The solver against the closed forms of the strength of materials, and against PyNite."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from bridgecheck.analysis.faults import Mechanism
from bridgecheck.analysis.frame import (
    HELD,
    Frame,
    LineLoads,
    LoadCase,
    NodalLoads,
    PointLoads,
    Settlements,
    Strains,
    Supports,
)
from bridgecheck.analysis.solver import Solver
from support.solver_frames import FIXED, FORK, HINGES, PIN, ROLLER, A, E, G, Iy, Iz, J, L, bars, beam


def solve(frame, *loads):
    return Solver(frame).solve([LoadCase("", loads)])


@pytest.mark.parametrize("pieces", [1, 2, 7])
def test_a_simple_span_under_a_uniform_load(pieces):
    result = solve(beam(FORK, ROLLER, pieces, Az=3000), LineLoads.of(range(pieces), [0, 0, -5]))
    middle = pieces // 2, L / 2 - pieces // 2 * L / pieces
    assert result.forces_at(*middle)[0, 0] == approx([0, 0, 0, 0, 5 * L**2 / 8, 0], abs=1e-3)
    assert result.end_forces[0, 0, 0, 2] == approx(5 * L / 2)
    assert result.reactions[0, :, 2] == approx(5 * L / 2)
    sag = 5 * 5 * L**4 / (384 * E * Iy) + 5 * L**2 / (8 * G * 3000)
    assert result.displacements_at(*middle)[0, 0, 2] == approx(-sag)


def test_a_point_load_on_a_fixed_beam_has_both_sides_of_its_jump():
    a, b, P = 0.3 * L, 0.7 * L, 1e4
    result = solve(beam(FIXED, FIXED), PointLoads.of([0], a, [0, -P, 0, 0, 0, 0]))
    assert result.end_forces[0, 0, :, 5] == approx([-P * a * b**2 / L**2, -P * a**2 * b / L**2])
    near = P * b**2 * (3 * a + b) / L**3
    assert result.forces_at(0, [a, a], after=[False, True])[0, :, 1] == approx([near, near - P])
    assert result.displacements_at(0, a)[0, 0, 1] == approx(-P * a**3 * b**3 / (3 * E * Iz * L**3))


def test_a_release_makes_a_propped_cantilever():
    releases = np.zeros((2, 6), bool)
    releases[0, 4] = True
    result = solve(beam(FIXED, FIXED, releases=releases), LineLoads.of([0], [0, 0, -5]))
    assert result.end_forces[0, 0, :, 4] == approx([0, -5 * L**2 / 8], abs=1e-3)
    assert result.displacements_at(0, L / 2)[0, 0, 2] == approx(-5 * L**4 / (192 * E * Iy))


def test_an_angle_bends_sideways():
    Iyz, P = 0.4 * (Iy * Iz) ** 0.5, 1e3
    tip = solve(beam(FIXED, [0] * 6, Iyz=Iyz), NodalLoads.of([1], [0, 0, P, 0, 0, 0])).displacements[0, 1]
    assert tip[1:3] == approx(P * L**3 / (3 * E * (Iy * Iz - Iyz**2)) * np.array([-Iyz, Iz]))


def test_rigid_arms_and_a_bearing_below_the_axis():
    frame = beam(FIXED, [0] * 6, offsets=[[500, 0, 200], [-500, 0, 200]])
    result = solve(frame, NodalLoads.of([1], [1e3, 0, 0, 0, 0, 0]))
    assert result.forces_at(0, 100)[0, 0] == approx([1e3, 0, 0, 0, 2e5, 0], abs=1e-4)
    frame = beam(FORK, ROLLER)
    frame = replace(frame, supports=replace(frame.supports, offset=np.array([0, 0, -400.0])))
    result = solve(frame, NodalLoads.of([1], [1e3, 0, 0, 0, 0, 0]))
    assert result.reactions[0, :, 2] == approx([-4e5 / L, 4e5 / L])


def test_two_bearings_under_one_node_take_the_torque():
    supports = Supports.of([0, 0, 1], [PIN, ROLLER, ROLLER], offset=[[0, 1e3, 0], [0, -1e3, 0], [0, 0, 0]])
    result = solve(replace(beam(PIN, PIN), supports=supports), LineLoads.of([0], [0, 0, 0], torque=100))
    assert result.reactions[0, :, 2] == approx([-100 * L / 2e3, 100 * L / 2e3, 0], abs=1e-6)
    assert result.displacements[0, 1, 3] == approx(100 * L**2 / (2 * G * J))


def test_a_sloping_bearing_pushes_along_the_span():
    c, s = np.cos(0.3), np.sin(0.3)
    supports = Supports.of([0, 1], [FORK, ROLLER], [np.eye(3), [[c, 0, s], [0, 1, 0], [-s, 0, c]]])
    result = solve(replace(beam(PIN, PIN), supports=supports), LineLoads.of([0], [0, 0, -2]))
    assert result.reactions[0, 1, 2] == approx(L / c)
    assert result.end_forces[0, 0, 0, 0] == approx(-L * s / c)


def test_imposed_strain_and_curvature():
    load = Strains.of([0], 3e-4, 2e-7, 1e-7)
    held = solve(beam(FIXED, FIXED), load).forces_at(0, L / 3)[0, 0]
    assert held == approx([-E * A * 3e-4, 0, 0, 0, -E * Iy * 2e-7, -E * Iz * 1e-7], abs=1e-6)
    free = solve(beam(FORK, ROLLER), load)
    assert free.end_forces == approx(0, abs=1e-4)
    assert free.displacements_at(0, L / 2)[0, 0, :3] == approx([1.5e-4 * L, -1e-7 * L**2 / 8, -2e-7 * L**2 / 8])


@pytest.mark.parametrize("spring", [HELD, 50.0])
def test_a_prop_settles(spring):
    result = solve(beam(FIXED, [0, 0, spring, 0, 0, 0]), Settlements.of([1], [0, 0, -10, 0, 0, 0]))
    force = 10 / (L**3 / (3 * E * Iy) + 1 / spring)
    assert result.reactions[0, :, 2] == approx([force, -force])


def test_unit_loads_give_the_influence_line_of_two_spans():
    frame = replace(beam(PIN, PIN, 2), supports=Supports.of([0, 1, 2], [FORK, ROLLER, ROLLER]))
    solver, span, share = Solver(frame), L / 2, np.linspace(0, 1, 9)
    nodal, fixed = solver.unit_loads(PointLoads.of([0] * 9, share * span, [0, 0, -1, 0, 0, 0]))
    moved = solver.displace(nodal)
    assert (solver.force_operator @ moved + fixed)[10] == approx(-span * share * (1 - share**2) / 4, abs=1e-9)
    assert solver.reactions(moved, nodal)[8] == approx(share * (3 - share**2) / 2, abs=1e-12)


def test_a_pinned_tripod_is_no_mechanism():
    nodes = np.array([[0, 0, 4e3], [3e3, 0, 0], [-1.5e3, 1.5e3 * 3**0.5, 0], [-1.5e3, -1.5e3 * 3**0.5, 0]])
    frame = Frame(nodes, bars([[0, 1], [0, 2], [0, 3]], releases=HINGES), Supports.of([1, 2, 3], PIN))
    assert solve(frame, NodalLoads.of([0], [0, 0, -1200, 0, 0, 0])).end_forces[0, :, :, 0] == approx(-500)
    with pytest.raises(Mechanism) as caught:
        solve(frame, NodalLoads.of([0], [0, 0, 0, 0, 1e6, 0]))
    assert caught.value.places == [(0, 4)]


def test_a_bar_may_spin_about_its_axis_unless_it_is_twisted():
    frame = beam(PIN, ROLLER, 6)
    assert solve(frame, LineLoads.of(range(6), [0, 0, -5])).end_forces[0, 3, 0, 4] == approx(5 * L**2 / 8)
    with pytest.raises(Mechanism) as caught:
        solve(frame, LineLoads.of([2], [0, 0, -5], torque=500))
    assert caught.value.places[0][1] == 3


def test_mechanisms_are_located():
    with pytest.raises(Mechanism) as caught:
        Solver(beam(ROLLER, ROLLER, 4))
    assert {freedom for _, freedom in caught.value.places} == {0}
    releases = np.zeros((4, 2, 6), bool)
    releases[0, 1, 4] = True
    with pytest.raises(Mechanism) as caught:
        Solver(beam(FORK, ROLLER, 4, releases=releases))
    assert caught.value.places == [(1, 2)]


def test_a_load_on_an_absent_element_is_not_lost():
    frame = beam(FIXED, [0] * 6, 2, E=[E, 0])
    assert solve(frame, LineLoads.of([0], [0, 0, -1])).reactions[0, 0, 2] == approx(L / 2)
    for load in (LineLoads.of([1], [0, 0, -1]), NodalLoads.of([2, 1], [[0, 0, -1, 0, 0, 0], [0, 0, -1e4, 0, 0, 0]])):
        with pytest.raises(Mechanism):
            solve(frame, load)


def test_a_long_cantilever_with_a_sliver_is_no_mechanism():
    x = np.r_[np.linspace(0, 1e5, 400), 1e5 + 2]
    frame = Frame(x[:, None] * [0.6, 0.8, 0], bars(np.c_[:400, 1:401], Ay=4e3, Az=4e3), Supports.of([0], FIXED))
    tip = solve(frame, NodalLoads.of([400], [0, 0, 1, 0, 0, 0])).displacements[0, -1, 2]
    assert tip == approx(x[-1] ** 3 / (3 * E * Iy) + x[-1] / (G * 4e3), rel=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_a_random_space_frame_agrees_with_pynite(seed):
    pynite = pytest.importorskip("Pynite")
    random = np.random.default_rng(seed)
    nodes = random.uniform(0, 8e3, (8, 3))
    pairs = [(i, j) for i in range(8) for j in range(i + 1, min(i + 4, 8))]
    hinged = [j - i == 3 for i, j in pairs]
    forces, line, point = random.normal(0, 1e4, (8, 6)), random.normal(0, 5, (len(pairs), 3)), random.normal(0, 1e4, 3)
    model = pynite.FEModel3D()
    model.add_material("steel", E, G, 0.3, 0)
    model.add_section("bar", A, Iy, Iz, J)
    for i, node in enumerate(nodes):
        model.add_node(f"N{i}", *node)
        for name, value in zip(("FX", "FY", "FZ", "MX", "MY", "MZ"), forces[i], strict=True):
            model.add_node_load(f"N{i}", name, value)
    for k, (i, j) in enumerate(pairs):
        model.add_member(f"M{k}", f"N{i}", f"N{j}", "steel", "bar", rotation=random.uniform(0, 180))
        model.def_releases(f"M{k}", Ryi=hinged[k], Rzi=hinged[k], Ryj=hinged[k], Rzj=hinged[k], Rxj=hinged[k])
        for name, q, P in zip(("FX", "FY", "FZ"), line[k], point, strict=True):
            model.add_member_dist_load(f"M{k}", name, q, q, 100, 700)
            model.add_member_pt_load(f"M{k}", name, P, 300)
    model.def_support("N0", *[True] * 6)
    model.def_support("N7", True, True, True)
    model.def_support_spring("N4", "DZ", 300.0)
    model.analyze_linear(check_stability=False)
    members, every = list(model.members.values()), range(len(pairs))
    elements = bars(pairs, z_axis=[m.T()[2, :3] for m in members], releases=[HINGES & each for each in hinged])
    result = solve(
        Frame(nodes, elements, Supports.of([0, 7, 4], [FIXED, PIN, [0, 0, 300, 0, 0, 0]])),
        NodalLoads.of(range(8), forces),
        LineLoads.of(every, line, start=100, end=700),
        PointLoads.of(every, 300, [*point, 0, 0, 0]),
    )
    moved = [[getattr(n, key)["Combo 1"] for key in ("DX", "DY", "DZ", "RX", "RY", "RZ")] for n in model.nodes.values()]
    assert result.displacements[0] == approx(np.array(moved), rel=1e-6, abs=1e-9)
    theirs = [
        [-m.axial(x), m.shear("Fy", x), m.shear("Fz", x), -m.torque(x), -m.moment("My", x), -m.moment("Mz", x)]
        for m in members
        for x in (500,)
    ]
    assert result.forces_at(every, 500)[0] == approx(np.array(theirs), rel=1e-6, abs=1e-2)
