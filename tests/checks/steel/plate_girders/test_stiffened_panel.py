"""The elastic buckling of a panel with flexible stiffeners, against printed coefficients."""

import math

import pytest

from bridgecheck.checks.mechanics.stiffened_panel import Stiffener, critical_strain


@pytest.mark.parametrize(("xi", "a", "k"), [(0, 1000, 4), (1, 1000, 7.81), (2, 667, 23.9)])
def test_a_bare_panel_has_timoshenkos_coefficients(xi, a, k):
    assert critical_strain(a, 1000, 10, xi, ()) == pytest.approx(k * math.pi**2 / 10.92 * 1e-4, rel=0.003)


def test_a_panel_with_a_central_stiffener_has_timoshenkos_coefficient():
    """Theory of Elastic Stability, 9.9: k = ((1 + β²)² + 2γ)/(β²(1 + 2δ)), here with β = 2, γ = 5 and δ = 0.1."""
    stiffener = Stiffener(0.5, 0.1 * 1000 * 10, 5 * 1000 * 10**3 / 10.92)
    k = (25 + 10) / (4 * 1.2)
    assert critical_strain(2000, 1000, 10, 0, (stiffener,)) == pytest.approx(k * math.pi**2 / 10.92 * 1e-4, rel=0.01)
