"""Skew ends, boxes, curves, creep and temperature, against statics and the force method. kN and m."""

from itertools import pairwise

import numpy as np
import pytest

from bridgecheck.mapping.analysis.deck_loads import carry
from bridgecheck.mapping.analysis.slab_effects import temperature_difference
from bridgecheck.mapping.analysis.stiffness_stages import Solvers
from support.loaded import ONE_LANE, Loaded, beam
from support.structures import BEAM, GIRDER, E, Site, area, inertia

N, VY, VZ, T, MY, MZ = range(6)
PRESSURE = 'self_weight = 0\nactions = ["permanent"]\n[[analysis.loads]]\ndeck_kPa = 1\ngamma_f = 1\n'
ON_GIRDERS = '[analysis.deck]\non = "Name=/G.*/"\nedges_m = [{}, {}]\n'


def skew(tangent):
    site = Site()
    for y in (-3000, 0, 3000):
        site.bar(f"G{y}", (y * tangent, y, 0), (20e3 + y * tangent, y, 0))
        for x in (0, 20e3):
            site.support((x + y * tangent, y, 0), "x y z" if y == 0 and x == 0 else "y z" if y == 0 else "z")
    for x in (0, 10e3, 20e3):
        site.bar("C", (x - 3000 * tangent, -3000, 0), (x + 3000 * tangent, 3000, 0), BEAM)
    return site


@pytest.mark.parametrize("tangent", [0.3, -1.0])
def test_a_skew_deck_is_a_parallelogram(tangent):
    loaded = Loaded(skew(tangent), PRESSURE + ON_GIRDERS.format(-3, 3))
    assert loaded.effects.reactions.permanent[:, 2].sum() / 1e3 == pytest.approx(6 * 20, rel=0.015)


def test_a_wheel_at_a_skew_end_keeps_its_place_and_twists_no_girder():
    structure = skew(0.8).built(ON_GIRDERS.format(-4.5, 4.5))
    frame, line = structure.frame(), structure.line
    along, across = np.array([300, 1500, 1900, 3500.0]), np.array([-4200, -4000, -2000, 500.0])
    carried = carry(frame, line, structure.deck, along, across)
    loads = carried.loads
    at = frame.ends[loads.element, 0] + loads.x[:, None] * frame.axes[loads.element, 0]
    moments = np.cross(at - line.at(along, across)[carried.point], loads.load[:, :3]) + loads.load[:, 3:]
    assert np.bincount(carried.point, loads.load[:, 2]) == pytest.approx(-np.ones(4))
    assert np.array([np.bincount(carried.point, each) for each in moments.T]) == pytest.approx(0, abs=1)
    assert loads.load[:, 3] == pytest.approx(0, abs=1)


def test_a_box_takes_two_nk_at_the_kerb_with_their_torque():
    site = Site()
    site.bar("G", (0, 0, 0), (30e3, 0, 0), site.profile("RectangleHollow", XDim=2400, YDim=1600, WallThickness=20))
    for x in (0, 30e3):
        site.support((x, 0, 0), "y z rx" if x else "x y z rx")
    loaded = Loaded(
        site, f'self_weight = 0\nactions = ["traffic"]\n{ON_GIRDERS.format(-4, 4)}[analysis.traffic]\nAK = 0'
    )
    shear = 1.1 * 0.75 * 252 * (1 - np.array([0, 1.2, 2.4, 3.6, 15.6, 16.8, 18, 19.2]) / 30).sum()
    rows = loaded.rows(x_m=0)
    assert np.abs(rows[np.abs(rows[:, T]).argmax(), [VZ, T]]) == pytest.approx([shear, shear * (4 - 1.75)], rel=2e-3)


def test_a_curved_deck_leans_on_its_outer_girder():
    """The load's resultant lies at the centroid of the ring sector, and each girder's bearings on its chord."""
    site, R, half, angles = Site(), 80.0, 0.15, np.linspace(-0.15, 0.15, 7)

    def point(radius, angle):
        return 1e3 * radius * np.sin(angle), -1e3 * radius * np.cos(angle), 0

    for radius in (R + 2, R - 2):
        for a, b in pairwise(angles):
            site.bar("G", point(radius, a), point(radius, b))
        for angle in (-half, half):
            site.support(point(radius, angle), "z" if radius < R else "y z" if angle > 0 else "x y z")
    for angle in angles:
        site.bar("C", point(R + 2, angle), point(R - 2, angle), BEAM)
    reactions = Loaded(site, PRESSURE + ON_GIRDERS.format(-3, 3)).effects.reactions.permanent[:, 2] / 1e3
    total, centroid = 6 * 2 * half * R, (R + 6**2 / (12 * R)) * np.sin(half) / half
    outer = total * (centroid / np.cos(half) - (R - 2)) / 4
    assert [reactions[:2].sum(), reactions[2:].sum()] == pytest.approx([outer, total - outer], abs=0.01 * total)


def test_braking_overturns_about_the_bearings():
    loaded = Loaded(beam(24), f'self_weight = 0\nactions = ["horizontal"]\n{ONE_LANE}')
    couple = 0.8 * 1.25 * 168 * (1.5 + 0.75) / 24
    assert loaded.effects.reactions.greatest[:, 2] / 1e3 == pytest.approx([couple] * 2, rel=1e-3)


def composite(spans, analysis, keys=""):
    """Two girders 3 m apart, each with 3 m of a slab 200 mm thick; Eb = 34.5 GPa."""
    site, piers = Site(), np.cumsum((0, *spans)) * 1e3
    for name, y in (("G", -1500), ("H", 1500)):
        site.bar(name, (0, y, 0), (piers[-1], y, 0))
        for x in piers:
            site.support((x, y, 0), "z rx" + " y" * (y < 0) + " x" * int(x == 0))
    site.body("Slab", (0, -3000, 750), (piers[-1], 3000, 950), "Бетон B35")
    rules = f'[[members]]\nselect = "IfcBeam"\nnorm = "composite"\nslab = {{ width_mm = 3000, Eb_MPa = 34500{keys} }}'
    return Loaded(site, f"self_weight = 0\n{analysis}", rules)


def transformed(Eb):
    """The level of the centroid above that of the steel, and the inertia."""
    slab = 3000 * 200 * Eb / E
    level = slab * 850 / (slab + area(GIRDER))
    return level, inertia(GIRDER) + area(GIRDER) * level**2 + slab * (200**2 / 12 + (850 - level) ** 2)


def test_creep_lets_a_simple_span_sag_by_the_effective_modulus():
    """(А.13), and the curvature of shrinkage with 0.5·Eb."""
    loaded = composite([24], 'actions = ["permanent"]\n[[analysis.loads]]\ndeck_kPa = 2', ", creep_cn_per_MPa = 75e-6")
    phi, nu = 1.1 * 34500 * 75e-6, 6e5 * 34500 / E * (1 / area(GIRDER) + 850**2 / inertia(GIRDER))
    crept = 34500 * (nu - 0.5 * phi + 1) / (nu * (1 + phi) + 0.5 * phi + 1)
    creep = 5 * 6 * 24e3**4 / (384 * E) * (1 / transformed(crept)[1] - 1 / transformed(34500)[1])
    level, stiffness = transformed(17250)
    shrinkage = 2e-4 * 17250 * 6e5 * (850 - level) / (E * stiffness) * 24e3**2 / 8
    assert loaded.effects.deflections[0].long_term_mm == pytest.approx(creep + shrinkage, rel=0.02)


@pytest.mark.parametrize("cracked", [False, True])
def test_steel_that_is_hotter_than_the_slab_hogs_over_the_pier(cracked):
    """7.1.6: +30 °C on a curve over the web, and 0.3 of it in the bottom flange. M = 1.5·EI·κ less the shear strain."""
    bars = ", rebar_area_mm2 = 12000, Er_MPa = 206000" * cracked
    structure = composite([24, 24], 'actions = ["temperature"]', bars).structure
    solvers, level = Solvers(structure), transformed(34500)[0]
    if cracked:
        solvers.crack(structure.member >= 0)
        level = 12000 / 0.5 * 850 / (12000 / 0.5 + area(GIRDER))
    depth = (np.arange(1000) + 0.5) / 1000
    web = np.sqrt(3.91 * depth - 3.82 * depth**2) * (level - 720 + 1440 * depth)
    moment = E * 1e-5 * 30 * (web.mean() * 1440 * 14 + 0.3 * 400 * 30 * (level + 735))
    hotter = temperature_difference(solvers, structure.slab, 1.2).loads[0].case
    pier = np.flatnonzero((structure.member == 0) & np.isclose(structure.x_mm[:, 0], 24e3))
    assert solvers.of().solve([hotter]).forces_at(pier, 0.0)[0, 0, MY] == pytest.approx(-1.5 * moment, rel=0.06)
