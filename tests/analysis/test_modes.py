"""Buckling, periods and second order against Timoshenko and Gere, Theory of Elastic Stability, and beam theory."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from bridgecheck.analysis.frame import HELD, Frame, LineLoads, LoadCase, NodalLoads, Supports
from bridgecheck.analysis.modes import Buckling, Vibration
from bridgecheck.analysis.runs import Runs
from bridgecheck.analysis.second_order import added_by_second_order
from bridgecheck.analysis.solver import Solver
from support.solver_frames import FIXED, FORK, HINGES, PIN, ROLLER, A, E, G, Iy, Iz, J, L, bars, beam

EULER = np.pi**2 * E * Iz / L**2
SLIDING = [0] + [HELD] * 5


def buckle(frame, load, count=3):
    solver = Solver(frame)
    axial = solver.solve([LoadCase("", (load,))]).end_forces[..., 0]
    return Buckling(solver, axial).modes(axial[0], count)


def push(node, force=1e3):
    return NodalLoads.of([node], [-force, 0, 0, 0, 0, 0])


@pytest.mark.parametrize("pieces", [1, 3, 60])
@pytest.mark.parametrize(("first", "last", "k"), [(PIN, ROLLER, 1), (FIXED, [0] * 6, 2), (FIXED, ROLLER, 0.69916)])
def test_euler_columns(first, last, k, pieces):
    modes = buckle(beam(first, last, pieces), push(pieces))
    assert modes.factors[0] * 1e3 == approx(EULER / k**2, rel=5e-3)
    assert modes.work[0].sum(axis=0) / modes.bending[0].sum() == approx([0, 1], abs=1e-4)


def test_hinges_between_clamps_and_shear_deformation():
    modes = buckle(beam(FIXED, SLIDING, releases=HINGES, Ay=100), push(1))
    assert modes.factors[0] * 1e3 == approx(EULER / (1 + EULER / (G * 100)), rel=5e-3)


def test_a_column_under_its_own_weight():
    modes = buckle(beam(FIXED, [0] * 6), LineLoads.of([0], [-1, 0, 0]))
    assert modes.factors[0] == approx(7.837 * E * Iz / L**3, rel=2e-3)


def test_a_rigid_arm_tilts_with_its_node():
    """A cantilever loaded through a rigid extension a: kl·tan kl = l/a."""
    frame = beam(FIXED, [0] * 6, offsets=[[0, 0, 0], [-L / 4, 0, 0]])
    kl = brentq(lambda kl: kl * np.tan(kl) - 3, 0.1, 1.5)
    assert buckle(frame, push(1)).factors[0] * 1e3 == approx((kl / (0.75 * L)) ** 2 * E * Iz, rel=2e-3)


def test_a_tie_does_not_buckle():
    assert len(buckle(beam(FORK, ROLLER, 40), push(40, -1e3)).factors) == 0


def test_a_portal_sways():
    """Pinned feet, equal members: kh·tan kh = 6."""
    nodes = np.array([[0, 0, 0], [0, 0, L], [L, 0, L], [L, 0, 0]])
    supports = Supports.of([0, 3], [HELD, HELD, HELD, HELD, 0, HELD])
    frame = Frame(nodes, bars([[0, 1], [1, 2], [3, 2]], z_axis=[0, 1, 0], A=1e6, Iy=1e10, J=1e10), supports)
    kh = brentq(lambda kh: kh * np.tan(kh) - 6, 0.1, 1.5)
    modes = buckle(frame, NodalLoads.of([1, 2], [0, 0, -1e3, 0, 0, 0]))
    assert modes.factors[0] * 1e3 == approx(kh**2 * E * Iz / L**2, rel=2e-3)


@pytest.mark.parametrize("pieces", [1, 5, 50])
def test_periods_of_a_simple_span(pieces):
    mass = np.full(pieces, 5e-4)
    modes = Vibration(Solver(beam(FORK, ROLLER, pieces))).modes(mass, mass * 0, 3)
    lateral, vertical = (2 * L**2 / np.pi * np.sqrt(5e-4 / (E * I)) for I in (Iz, Iy))
    assert modes.periods == approx([lateral, vertical, lateral / 4], rel=1e-3)
    assert modes.energy.sum(axis=1).argmax(axis=1).tolist() == [1, 2, 1]
    assert modes.mass_share[0] == approx(8 / np.pi**2, rel=1e-3)


def test_the_period_of_torsion():
    modes = Vibration(Solver(beam(FIXED, ROLLER))).modes(np.array([1e-9]), np.array([50.0]), 1)
    assert modes.periods == approx([4 * L * np.sqrt(50 / (G * J))], rel=3e-3)


@pytest.mark.parametrize("pieces", [1, 6])
def test_a_leaning_bar_on_a_spring_is_amplified(pieces):
    """Δ = H/(k − P/l), and the bow under a load across it adds nothing."""
    releases = np.zeros((pieces, 2, 6), bool)
    releases[0, 0, 4:] = releases[-1, 1, 4:] = True
    solver = Solver(beam(FORK, [0, 20.0, HELD, 0, 0, 0], pieces, A=A * 1e3, releases=releases))
    loads = NodalLoads.of([pieces], [-0.25 * 20 * L, 600, 0, 0, 0, 0]), LineLoads.of(range(pieces), [0, 0, -1])
    first, runs = solver.solve([LoadCase("", loads)]), Runs.of(solver.frame)
    axial = first.end_forces[0, :, 0, 0]
    moved, forces = added_by_second_order(solver, runs, first.displacements[0], axial)
    assert moved[-1, 1] == approx(30 / 0.75 - 30)
    assert forces == approx(0, abs=1e-2)
    assert added_by_second_order(solver, runs, first.displacements[0], axial * 4.1) is None


def test_runs_end_at_supports_and_chains_at_hinges():
    releases = np.zeros((6, 2, 6), bool)
    releases[3, 1, 4] = True
    frame = replace(beam(PIN, PIN, 6, releases=releases), supports=Supports.of([0, 2, 6], PIN))
    runs = Runs.of(frame)
    assert (runs.run.tolist(), runs.chain.tolist()) == ([0, 0, 1, 1, 2, 2], [0, 0, 0, 0, 1, 1])
