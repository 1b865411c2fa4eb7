"""Girders with ribs, leaning webs or several cells, against closed forms and finite elements."""

import math

import numpy as np
import pytest
import shapely

from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.section.girders import girder_of, with_ribs
from bridgecheck.checks.section.section import Rib, Shape
from bridgecheck.checks.section.walls import walls_of
from support.girders import OUTLINES, girder, plate, plates, trapezoid


def test_a_trapezoid_twists_by_bredt():
    section = girder(trapezoid())
    slant, enclosed = math.hypot(2000, 500), 2000 * (4000 + 3000) / 2
    assert section.shape is Shape.BOX
    assert [web.rise for web in section.webs] == pytest.approx([2000 / slant] * 2)
    assert section.It == pytest.approx(4 * enclosed**2 / (4000 / 16 + 3000 / 20 + 2 * slant / 14), rel=0.002)
    assert walls_of(section).at(section.webs[0], (0, 0))[2] == pytest.approx(1 / (2 * enclosed), rel=0.002)


def test_the_flows_of_an_i_are_those_of_zhuravsky():
    section = shapes.i_section(h=2020, b=400, tw=12, tf=20)
    walls = walls_of(section)
    assert walls.at(section.webs[0], (0, 0))[1] == pytest.approx(section.Sy / section.Iy, rel=0.003)
    assert walls.Iw == pytest.approx(20 * 400**3 / 12 * 2000**2 / 2)


@pytest.mark.parametrize("name", OUTLINES)
def test_the_flows_in_the_webs_add_up_to_the_shear(name):
    section = girder(OUTLINES[name])
    walls = walls_of(section)
    carried = sum(walls.mean(web)[1] * (web.width * web.rise + section.tf_top) for web in section.webs)
    assert carried == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize("name", ["two cells", "tub", "two webs under a deck"])
def test_torsion_constants_against_finite_elements(name):
    pre, analysis = (pytest.importorskip(f"sectionproperties.{part}") for part in ("pre", "analysis"))
    section = girder(OUTLINES[name])
    meshed = analysis.Section(
        pre.Geometry(shapely.simplify(section.outline, 0.01)).create_mesh(0, coarse=False, min_angle=8)
    )
    meshed.calculate_geometric_properties()
    meshed.calculate_warping_properties()
    assert section.It == pytest.approx(meshed.get_j(), rel=0.04)
    assert section.Iw == pytest.approx(meshed.get_gamma(), rel=0.04)
    assert section.shear_centre == pytest.approx(meshed.get_sc(), abs=0.01 * section.h)


KINDS = [
    Rib("top_flange", -1500, 180, 14),
    Rib("top_flange", -500, 250, 8, 170, 8, 300),
    Rib("top_flange", 500, 200, 12, 120, 16),
    Rib("bottom_flange", 0, 160, 12, 100, 12, hook=1),
    Rib("web", 500, 160, 14, web=0, side=1),
    Rib("web", 900, 180, 12, 100, 12, web=1, side=-1),
]


@pytest.mark.parametrize("turn", [0, 0.03, 0.5])
def test_ribs_are_read_back_from_the_outline(turn):
    core = girder(trapezoid())
    ribbed = with_ribs(core, tuple(KINDS))
    assert pytest.approx(core.A + sum(rib.area for rib in KINDS), rel=0.002) == ribbed.A
    found = girder(shapely.affinity.rotate(ribbed.outline, turn, use_radians=True))
    assert (found.shape, len(found.plates), len(found.ribs)) == (Shape.BOX, len(core.plates), len(KINDS))
    for rib in KINDS:
        (twin,) = (own for own in found.ribs if own.on == rib.on and abs(own.place - rib.place) < 45)
        assert (twin.hook, twin.web, twin.side) == (rib.hook, rib.web, rib.side)
        sizes = [[r.height, r.t, r.flange_width, r.top_width] for r in (twin, rib)]
        assert sizes[0] == pytest.approx(sizes[1], rel=0.04)


def test_a_stiffener_on_one_side_leaves_an_i_upright():
    bare = shapes.i_section(h=2020, b=400, tw=12, tf=20)
    section = with_ribs(bare, (Rib("web", 400, 160, 14),))
    shift = 160 * 14 * 590 / (bare.A + 160 * 14)
    assert (section.shape, section.skew, section.webs[0].start[0]) == (Shape.I, False, pytest.approx(0))
    assert section.Iy == pytest.approx(bare.Iy + 160 * 14 * 590**2 - section.A * shift**2, rel=1e-5)


@pytest.mark.parametrize(
    "outline",
    [
        shapely.Polygon([(0, 0), (900, 0), (400, 700)]),
        shapely.union_all([plate((-200, 0), (200, 0), 12), plate((0, -200), (0, 200), 12)]),
        trapezoid()
        | plate((1000, 0), (0, 2000), 10)
        | plate((-1000, 0), (0, 2000), 10)
        | plate((-600, 900), (600, 900), 10),
        trapezoid() | plate((0, 2000), (0, 2300), 14),  # a fin on the outer face
    ],
)
def test_other_outlines_are_no_girders(outline):
    assert girder_of(from_outline(outline)) is None


def test_weld_gaps_between_loose_plates_are_closed():
    parts = [shapely.box(-250, 0, 250, 20), shapely.box(-6, 22, 6, 1478), shapely.box(-250, 1480, 250, 1500)]
    section = girder(shapely.MultiPolygon(parts))
    assert (section.shape, section.tw, np.round(section.hw)) == (Shape.I, 12, 1460)


@pytest.mark.parametrize("reach", [2400, 4000])
def test_webs_that_lean_far_out_carry_the_shear_along_their_slope(reach):
    webs = (((side * 1500, 0), (side * (1500 + reach), 1600), 16) for side in (-1, 1))
    box = girder(plates(((-1700 - reach, 1600), (1700 + reach, 1600), 20), ((-1560, 0), (1560, 0), 20), *webs))
    assert box.closed and [web.t for web in box.webs] == pytest.approx([16, 16], abs=0.1)
    assert walls_of(box).mean(box.webs[0])[1] == pytest.approx(1 / (2 * 1600), rel=0.02)


@pytest.mark.parametrize("apart", [0, 30, 200])
def test_webs_may_meet_at_a_flange(apart):
    upright = (((side * 1500, 0), (side * 1500, 1600), 16) for side in (-1, 1))
    raking = (((side * (1500 + apart), 0), (side * 3900, 1600), 16) for side in (-1, 1))
    box = girder(plates(((-4200, 1600), (4200, 1600), 30), ((-1800, 0), (1800, 0), 20), *upright, *raking))
    assert box.closed and len(box.webs) == 4
    assert 1600 * sum(walls_of(box).mean(web)[1] for web in box.webs) == pytest.approx(1, rel=0.02)
