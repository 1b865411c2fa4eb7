"""The critical stresses against classical plate theory (Timoshenko and Gere, Theory of Elastic Stability, ch. 9)."""

import math

import numpy as np
import pytest

from bridgecheck.checks.core import given
from bridgecheck.checks.steel.materials import strengths
from bridgecheck.checks.steel.orthotropic_deck.strength import M_1, M_2
from bridgecheck.checks.steel.orthotropic_deck.wheels import TABLE_G1
from bridgecheck.checks.steel.plate_girders import critical, flanges, tables_b
from bridgecheck.checks.steel.plate_girders.critical import HINGED, Panel
from bridgecheck.checks.steel.plate_girders.stiffeners import TABLE_33
from bridgecheck.checks.steel.ruleset import RULES
from support.members import group_of, steel
from support.plated import GIRDER, E

SIGMA_E = math.pi**2 * E / (12 * (1 - 0.3**2)) * (10 / 1000) ** 2


def panel(mu):
    return Panel(given("a", 1000.0 * mu), given("h", 1000.0), given("t", 10.0))


def ritz(mu, xi, terms=12):
    """The buckling coefficient of a hinged plate under a linear edge stress, by a double sine series."""
    n, y = np.arange(1, terms + 1), (np.arange(2000) + 0.5) / 2000
    sines = np.sin(np.pi * n[:, None] * y)
    work = 2 * (sines * (1 - xi * y)) @ sines.T / len(y)
    scales = [(m / mu) / ((m / mu) ** 2 + n**2) for m in range(1, 12)]
    return 1 / max(np.linalg.eigvalsh(work * np.outer(s, s)).max() for s in scales)


@pytest.mark.parametrize(("xi", "mu", "k"), [(0, 1, 4), (0, 50, 4), (2, 2 / 3, 23.9), (2, 50, 23.9), (0, 0.5, 6.25)])
def test_normal_stress_gives_the_classical_coefficient(xi, mu, k):
    stress = critical.sigma_x_elastic(panel(mu), xi=given("ξ", xi), chi=HINGED)
    assert float(stress) / SIGMA_E == pytest.approx(k, rel=3e-3)


@pytest.mark.parametrize("mu", [0.4, 1, 1.5, 3, 100])
def test_shear_gives_the_classical_coefficient(mu):
    k = 5.34 + 4 / mu**2 if mu >= 1 else 4 + 5.34 / mu**2
    assert float(critical.shear_elastic(panel(mu), chi=1)) / SIGMA_E == pytest.approx(k, rel=7e-3)


def test_table_b5_agrees_with_a_series_solution():
    table = tables_b.EPSILON
    exact = np.array([[ritz(mu, xi) for mu in table.columns] for xi in table.rows])
    assert (table.values / exact).max() < 1.09  # the row ξ = 0.8 is the roughest
    assert np.median(np.abs(table.values / exact - 1)) < 0.015


@pytest.mark.parametrize("mu", [0.7, 1, 3, 100])
def test_pressure_through_a_panel_is_that_of_a_plate_compressed_across(mu):
    stress = critical.sigma_y_through(panel(mu), chi=HINGED)
    assert float(stress) / SIGMA_E == pytest.approx((1 + 1 / mu**2) ** 2, rel=3e-3)


def test_a_longer_panel_is_never_stronger_under_pressure_nor_weaker_than_an_endless_one():
    stress = critical.sigma_y_fading(panel(np.geomspace(0.1, 100, 200)), chi=HINGED).value / SIGMA_E
    assert (np.diff(stress) <= 1e-9).all()
    assert stress[-1] == pytest.approx(1.8, rel=3e-3)


@pytest.mark.parametrize(
    ("material", "knee", "top"),
    [
        (steel("15ХСНД"), (207, 186.3), (524, 284.6)),
        (steel("10ХСНД"), (229, 206.1), (591, 343.3)),
        (steel(None, Ry_MPa=140), (103.5, 93.15), (262, 142.3)),
    ],
)
def test_table_b3_is_continuous_and_rises(material, knee, top):
    def reduced(stress):
        found = strengths(group_of(RULES, GIRDER, material))
        return critical.inelastic(given("σ", stress), steel=found, m=given("m", 1.0)).value

    for elastic, expected in (knee, top):
        assert reduced([elastic - 0.01, elastic + 0.01]) == pytest.approx(expected, rel=2e-3)
    assert (np.diff(reduced(np.arange(5.0, 2000, 5))) > -0.5).all()  # the printed branches meet to 0.3 MPa


def test_tables_are_monotonic():
    b = tables_b
    for table in (b.CHI_X, b.Z, b.CHI_X_FIRST, b.CHI_Y_HELD, b.DELTA_EDGE, b.DELTA_INNER, flanges.ALPHA, M_2):
        assert (np.diff(table.values) >= 0).all(), table.name
    for table in (b.EPSILON, b.CHI_Y, b.CHI_SHEAR, b.CHI_Y_FIRST):
        assert (np.diff(table.values, axis=0) >= 0).all(), table.name
    for table in (TABLE_33, M_1, flanges.XI, *flanges.PHI_0.values()):
        assert (np.diff(table.values) <= 0).all(), table.name
    assert (np.diff(b.ZETA.values, axis=1) <= 0).all()
    assert (np.diff(b.ZETA.values[:-1], axis=0) >= 0).all()
    assert (flanges.PHI_0[True].values <= flanges.PHI_0[False].values).all()


def test_ordinates_of_table_g1_are_in_equilibrium():
    rows = np.array([row.values for row in TABLE_G1])
    assert rows[0] + 2 * rows[1:].sum(axis=0) == pytest.approx(0, abs=2e-4)
