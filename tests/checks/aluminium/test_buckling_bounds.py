"""The bounds that stand in for SP 128, against closed forms and independent mechanics."""

import math

import numpy as np
import pytest
import shapely

from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from support import mechanics
from support.aluminium import I400, TUBE, check, codes, member, ratio, unfinished
from support.members import KEYS, SCALE, values

E = 70000
BOX = shapes.box(h=200, b=120, tw=8, tf=8)
CHANNEL = shapes.channel(h=200, b=80, tw=6, tf=10)
MONO = shapes.i_section(h=400, b=200, tw=10, tf=16, b_bottom=120)
OPEN = [I400, MONO, CHANNEL, shapes.angle(h=125, b=80, t=8), shapes.tee(h=120, b=120, tw=8, tf=10)]


@pytest.mark.parametrize(("share", "status"), [(0.24, "pass"), (0.26, "not_checked"), (1.5, "not_checked")])
def test_a_wall_passes_up_to_a_quarter_of_its_critical_stress(share, status):
    box = shapes.box(h=305, b=305, tw=5, tf=5)
    critical = 4 * math.pi**2 * E / (12 * 0.91) / 60**2
    assert check(member(box, {"N_kN": -share * critical * box.A / 1e3}), "local_buckling").status == status


def test_a_web_in_bending_has_k_of_24_and_in_shear_5_34():
    web, unit = shapes.box(h=612, b=200, tw=6, tf=12), math.pi**2 * E / (12 * 0.91) / 100**2
    bent, sheared = (check(member(web, row), "local_buckling", "walls") for row in ({"My_kNm": 50}, {"Vz_kN": 50}))
    assert bent.demand == pytest.approx(50e6 * 294 / web.Iy / (23.9 * unit), rel=0.01)
    assert sheared.demand == pytest.approx(50e3 * web.Sy / (web.Iy * 12) / (5.34 * unit), rel=0.01)


@pytest.mark.parametrize("load", [{"web_pressure_MPa": 30}, {"web_load": {"pressure_kN_m": 180}}])
def test_a_stated_limit_does_not_pass_a_wall_that_buckles(load):
    beam, keys = shapes.i_section(h=800, b=200, tw=6, tf=20), {"sp128": {"web_limit": 150, "outstand_limit": 9}}
    assert "local_buckling" not in unfinished(member(beam, {"My_kNm": 50}, **keys))
    assert "wall_buckles" in codes(check(member(beam, {"My_kNm": 50}, **keys, **load), "local_buckling", "walls"))


def test_the_interaction_of_a_box():
    """λ = 60 about z, so φ = 0.492."""
    length, N = 60 * BOX.iz, 150e3
    found = member(BOX, {"N_kN": -150, "My_kNm": 4, "Mz_kNm": 3}, length_m=length / 1e3)
    secants = [1 / math.cos(length / 2 * math.sqrt(N / (E * inertia))) for inertia in (BOX.Iy, BOX.Iz)]
    stress = N / (0.492 * BOX.A) + secants[0] * 4e6 / BOX.Wy + secants[1] * 3e6 / BOX.Wz
    assert found.status == "pass"
    assert ratio(found, "biaxial_buckling") == pytest.approx(stress / 175.5, rel=0.01)


def test_a_channel_twists_at_timoshenkos_force():
    s, length = CHANNEL, 1500
    polar = (s.Iy + s.Iz) / s.A + s.shear_centre[0] ** 2
    flexural, twisting = math.pi**2 * E * s.Iy / length**2, (26500 * s.It + math.pi**2 * E * s.Iw / length**2) / polar
    force = min(np.roots([1 - s.shear_centre[0] ** 2 / polar, -flexural - twisting, flexural * twisting]))
    found = [
        check(member(s, {"N_kN": -N / 1e3}, length_m=1.5, lef_z_m=0.5, lef_lt_m=1.5), "out_of_plane_buckling")
        for N in (0.2 * force, 0.9 * force, 1.01 * force)
    ]
    assert values(found[0])["N_cr"] == pytest.approx(force)
    assert [one.status for one in found] == ["pass", "not_checked", "fail"]


def test_a_two_cell_extrusion_passes_as_a_strut():
    cells = shapely.box(-100, -60, 100, 60) - shapely.box(-94, -54, -3, 54) - shapely.box(3, -54, 94, 54)
    section = from_outline(cells)
    found = member(section, {"N_kN": -section.A * 0.09}, length_m=2)
    assert found.status == "pass"
    assert check(found, "local_buckling").demand == pytest.approx(90 / (4 * math.pi**2 * E / (12 * 0.91) / 19**2))
    assert ratio(found, "out_of_plane_buckling") == pytest.approx(ratio(found, "column_buckling"), rel=1e-3)


@pytest.mark.parametrize(("t", "status"), [(8, "pass"), (2, "not_checked")])
def test_a_thin_fin_on_a_stocky_box_is_a_wall_too(t, status):
    section = from_outline((shapely.box(-60, -60, 60, 60) - shapely.box(-52, -52, 52, 52)) | shapely.box(0, 12, t, 55))
    assert check(member(section, {"N_kN": -section.A * 0.09}, length_m=1), "local_buckling").status == status


def test_separate_profiles_get_no_bound():
    pair = from_outline(shapely.MultiPolygon([shapely.box(y, -60, y + 20, 60) for y in (-100, 80)]))
    assert "separate_profiles" in codes(check(member(pair, {"N_kN": -100}), "out_of_plane_buckling"))


def test_more_moment_never_helps_a_beam_column():
    tube = shapes.tube(d=120, t=8)
    found = [check(member(tube, {"N_kN": -48, "My_kNm": M}, length_m=4.3), "beam_column") for M in range(2, 20, 2)]
    assert [one.severity for one in found] == sorted(one.severity for one in found)
    assert (found[0].status, found[-1].status) == ("pass", "fail")


def test_a_light_force_magnifies_the_moment_of_a_beam():
    secant = 1 / math.cos(3000 * math.sqrt(15e3 / (E * TUBE.Iy)))
    found = member(TUBE, {"N_kN": -15, "My_kNm": 18}, length_m=6)
    assert check(found, "beam_column").demand == pytest.approx(15e3 / TUBE.A + secant * 18e6 / TUBE.Wy, rel=0.01)
    assert "second_order" in codes(check(member(TUBE, {"N_kN": -15, "My_kNm": 22}, length_m=6), "beam_column"))


def test_moments_like_a_cantilevers_are_not_passed_on_a_spans_psi():
    def tipping(M, **keys):
        rows = [{"x_m": x, "My_kNm": -M * (1 - x / 3), "Vz_kN": M / 3} for x in (0, 1.5, 3)]
        return check(member(I400, *rows, **keys), "lateral_buckling")

    as_cantilever, as_span = (tipping(1, lateral={"restraints": kind}).ratio for kind in ("cantilever", "none"))
    assert as_cantilever > 1.1 * as_span
    assert "need_restraints" in codes(tipping(1.05 / as_cantilever))
    assert tipping(0.95 / as_cantilever).status == "pass"


@pytest.mark.parametrize("section", [*OPEN, BOX, shapes.flat(h=200, b=16)], ids=lambda section: section.shape.value)
def test_nothing_passes_near_its_elastic_buckling_load(section):
    """Each random load is scaled to 0.9 of the lesser of overall and local buckling."""
    random, passed = np.random.default_rng(11), 0
    for _ in range(6):
        length = random.uniform(20, 85) * section.i_min
        mix = random.uniform(-1, 1, 6) * [0, 0, 0, 0, section.Wy, section.Wz / 3] * (random.random(6) < 0.7)
        mix[0] = -section.A * random.uniform(0.05, 1)
        overall = mechanics.twisting(section, np.tile(mix, (len(mechanics.XI), 1)), E, length)
        factor = min(overall, mechanics.plates(section, mix[None], E, length, buckled_webs=False))
        heavy, light = (
            member(section, dict(zip(KEYS, scale * mix / SCALE, strict=True)), length_m=length / 1e3)
            for scale in (0.9 * factor, min(factor / 12, 15))
        )
        assert heavy.status != "pass"
        passed += light.status == "pass"
    assert passed == 6
