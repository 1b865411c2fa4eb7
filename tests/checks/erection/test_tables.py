"""The stored tables against elastic theory."""

import math

import numpy as np
import pytest
from pytest import approx

from bridgecheck.checks.core import given
from bridgecheck.checks.erection import lengths, materials, members, webs
from bridgecheck.checks.section.shapes import flat

COUNT = 20
ENDS = {  # the freedoms held: 0, 1 at the base and −2, −1 at the top
    "cantilever": (0, 1),
    "fixed_pinned": (0, 1, -2),
    "pinned": (0, -2),
    "fixed": (0, 1, -2, -1),
    "fixed_guided": (0, 1, -1),
    "pinned_guided": (0, -1),
}


def x(value):
    return given("x", value)


def mu(held, inertia=lambda at: 1, force=lambda at: 1, springs=()):
    """By finite elements, for a bar of unit length."""
    h, size = 1 / COUNT, 2 * COUNT + 2
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale / h**3
    geometric = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) * scale / (30 * h)
    K, G = np.zeros((2, size, size))
    for n in range(COUNT):
        K[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += inertia((n + 0.5) * h) * bending
        G[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += force((n + 0.5) * h) * geometric
    for freedom, stiffness in springs:
        K[freedom, freedom] += stiffness
    free = np.ix_(*[np.delete(np.arange(size), held)] * 2)
    return math.pi * math.sqrt(np.linalg.eigvals(np.linalg.solve(K[free], G[free])).real.max())


@pytest.mark.parametrize("scheme", ENDS)
def test_posts(scheme):
    assert float(lengths.end_factor(scheme, x(0))) == approx(mu(ENDS[scheme]), rel=0.002)
    if scheme != "pinned_guided":
        spread = mu(ENDS[scheme], force=lambda at: 1 - at)
        assert float(lengths.end_factor(scheme, x(0), spread=True)) == approx(spread, rel=0.02)


@pytest.mark.parametrize("n", [0.2, 0.3, 0.4, 0.5, 1, 2, 3, 5, 7, 10, 50])
def test_frames_are_never_much_below_theory(n):
    for scheme, exact in {
        "frame_fixed": mu((0, 1), springs=[(-1, 6 * n)]),
        "frame_pinned": mu((0,), springs=[(-1, 6 * n)]),
        "frame_closed": mu((0,), springs=[(1, 6 * n), (-1, 6 * n)]),
        "frame_braced": mu((0, -2), springs=[(1, 2 * n), (-1, 2 * n)]),
    }.items():
        assert 0.995 <= float(lengths.end_factor(scheme, x(n))) / exact <= 1.08, scheme


@pytest.mark.parametrize("step", range(2, 21, 3))
def test_overhangs(step):
    for scheme, base in (("overhang_pinned", (0,)), ("overhang_fixed", (0, 1))):
        assert float(lengths.end_factor(scheme, x(step / COUNT))) == approx(mu((*base, 2 * step)), rel=0.012)


@pytest.mark.parametrize("ratio", [0.1, 0.2, 0.4, 0.6, 0.8])
@pytest.mark.parametrize("middle", [0.2, 0.4, 0.6, 0.8])
def test_varying_sections(ratio, middle):
    def share(at):
        return min(min(at, 1 - at) / ((1 - middle) / 2), 1)

    for kind, inertia in {
        "stepped": lambda at: 1 if share(at) == 1 else ratio,
        "tapered": lambda at: (ratio**0.5 + (1 - ratio**0.5) * share(at)) ** 2,
    }.items():
        stored = lengths.taper_factor(kind, inertia_ratio=x(ratio), middle_share=x(middle))
        assert float(stored) == approx(mu((0, -2), inertia), rel=0.012), kind


@pytest.mark.parametrize("factor", [0.72, 0.8, 0.95, 1.25, 1.6, 1.8, 1.95])
def test_booms_follow_their_characteristic_equation(factor):
    v = math.pi / factor
    assert float(lengths.end_factor("boom", x(math.tan(v) / v))) == approx(factor, rel=0.015)


def test_stays_follow_a_strut_on_a_spring():
    for place, B in enumerate(lengths.APPENDIX_19):
        v = math.pi / (1 + 0.05 * place)
        assert approx(0.59 * (v - math.tan(v)) / v**3, rel=0.021) == B
    assert [float(lengths.stay_factor(x(B))) for B in (0.01, 0.061, 0.245, 0.246)] == approx([1, 1.05, 1.5, 2])


def test_second_order_coefficients_are_the_residues_of_the_exact_solutions():
    u = math.pi / 2 - 1e-6
    for pattern, exact in {
        "uniform": 2 * (1 / math.cos(u) - 1) / u**2,
        "central": math.tan(u) / u,
        "quarter_points": 2 * math.sin(u / 2) / (u * math.cos(u)),
        "end_moments": 1 / math.cos(u),
        "fixed_uniform": 6 * (2 * u - math.sin(2 * u)) / (4 * u**2 * math.sin(2 * u)),
    }.items():
        assert members.APPENDIX_12[pattern] == approx(exact * (math.pi**2 / 4 - u**2) / u**2, rel=0.002), pattern


@pytest.mark.parametrize("n", [1, 1.5, 2, 3, 4])
def test_rectangles_in_torsion(n):
    odd = range(1, 40, 2)
    It = n / 3 * (1 - 192 / (math.pi**5 * n) * sum(math.tanh(k * math.pi * n / 2) / k**5 for k in odd))
    peak = 1 - 8 / math.pi**2 * sum(1 / (k**2 * math.cosh(k * math.pi * n / 2)) for k in odd)
    assert float(members.torsion_modulus(flat(b=10, h=10 * n))) == approx(1000 * It / peak, rel=0.004)


def test_resistances_and_the_reduction_factor_fall():
    assert webs.APPENDIX_20.values.shape == (10, 16)
    assert (np.diff(webs.APPENDIX_20.values, axis=1) <= 0).all()
    for rows in materials.APPENDIX_9.values():
        thickness, Ry, Ru = np.array(rows).T
        assert (np.diff(thickness) > 0).all() and (np.diff(Ry) <= 0).all() and (Ry < Ru).all()
    assert all(list(row) == sorted(row) for row in materials.APPENDIX_10.values())
