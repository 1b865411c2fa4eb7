"""Shapes and sizes survive what exporters do to outlines; shapes that are only nearly known stay unknown."""

import math

import numpy as np
import pytest
from shapely import MultiPolygon, Point, Polygon, affinity, box

from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.section.section import Shape
from support.outlines import (
    filleted,
    hollow,
    moved,
    polygon_tube,
    rolled_angle,
    rolled_channel,
    rolled_i,
    rolled_tee,
    sliced,
    welded,
)

I_PLATES = [(-150, 0, 150, 20), (-6, 20, 6, 580), (-150, 580, 150, 600)]
TRUSS_BOX = welded((0, 0, 20, 450), (400, 0, 420, 450), (0, 30, 420, 42), (0, 408, 420, 420))
WELDS = [Polygon([(0, z), (14 * y, z), (0, z + up)]) for y in (-1, 1) for z, up in ((20, 14), (580, -14))]
KNOWN = {  # outline, shape, thinnest and thickest wall, root radius
    "welded I": (welded(*I_PLATES), Shape.I, 12, 20, 0),
    "I with welds": (MultiPolygon([welded(*I_PLATES), *WELDS]).buffer(0), Shape.I, 12, 20, 0),
    "unequal I": (welded((-100, 0, 100, 16), (-200, 580, 200, 612), (-6, 0, 6, 600)), Shape.I, 12, 32, 0),
    "rolled I": (rolled_i(300, 150, 7.1, 10.7, 15), Shape.I, 7.1, 10.7, 15),
    "sloped I": (rolled_i(200, 100, 5.2, 8.4, 9.5, 4, 0.12), Shape.I, 5.2, 8.4, 9.5),
    "coarse I": (rolled_i(200, 100, 5.2, 8.4, 9.5, 4, 0.12, segments=2), Shape.I, 5.2, 8.4, 9.5),
    "sloped channel": (rolled_channel(200, 76, 5.2, 9, 9.5, 4, 0.1, segments=4), Shape.CHANNEL, 5.2, 9, 9.5),
    "formed channel": (rolled_channel(120, 60, 4, 4, 6, heel=10), Shape.CHANNEL, 4, 4, 6),
    "rolled angle": (rolled_angle(125, 80, 10, 11, 3.7), Shape.ANGLE, 10, 10, 11),
    "round-toed angle": (rolled_angle(60, 60, 6, 8, 6), Shape.ANGLE, 6, 6, 8),
    "formed angle": (rolled_angle(80, 80, 4, 6, heel=10, segments=6), Shape.ANGLE, 4, 4, 6),
    "tee": (rolled_tee(150, 150, 7, 11, 15), Shape.TEE, 7, 11, 15),
    "formed box": (hollow(200, 100, 8, 8), Shape.BOX, 8, 8, 8),
    "hot-finished box": (hollow(100, 100, 6.3, 6.3, 9.45, segments=4), Shape.BOX, 6.3, 6.3, 6.3),
    "unequal box": (
        welded((0, 0, 300, 12), (-80, 380, 380, 410), (0, 0, 10, 400), (284, 0, 300, 400)),
        Shape.BOX,
        10,
        30,
        0,
    ),
    "truss box": (TRUSS_BOX, Shape.BOX, 12, 20, 0),
    "flat": (box(0, 0, 200, 20), Shape.FLAT, 20, 20, 0),
    "12-sided tube": (polygon_tube(219, 8, 12), Shape.TUBE, 8, 8, 0),
    "16-sided bar": (polygon_tube(40, 20, 16), Shape.ROUND_BAR, 40, 40, 0),
    "fine tube": (polygon_tube(114, 4.5, 48), Shape.TUBE, 4.5, 4.5, 0),
}
ANGLE = rolled_angle(100, 100, 10)
NEARLY = {
    "lipped channel": box(0, 0, 75, 200) - box(4, 4, 71, 196) - box(60, 20, 80, 180),
    "Z": welded((0, 0, 8, 200), (0, 192, 70, 200), (-62, 0, 8, 8)),
    "two cells": box(0, 0, 600, 300) - box(10, 10, 295, 290) - box(305, 10, 590, 290),
    "two angles": MultiPolygon([affinity.translate(ANGLE, 5), affinity.scale(ANGLE, -1, 1, origin=(-2.5, 0))]),
    "two touching angles": MultiPolygon([ANGLE, affinity.scale(ANGLE, -1, 1, origin=(0, 0))]),
    "cover plate": welded(*I_PLATES, (-120, 600, 120, 610)),
    "thin cover plate": welded(*I_PLATES, (-140, 600, 140, 602)),
    "rib": welded(*I_PLATES, (0, 400, 100, 410)),
    "small rib by the flange": welded(*I_PLATES, (0, 560, 20, 566)),
    "stepped web": welded(*I_PLATES, (-8, 0, 8, 200)),
    "web off centre": welded(I_PLATES[0], I_PLATES[2], (40, 0, 52, 600)),
    "leaning web": affinity.skew(welded(*I_PLATES), xs=3),
    "unequal channel": welded((0, 0, 8, 200), (0, 190, 100, 200), (0, 0, 60, 10)),
    "cross": welded((-6, -100, 6, 100), (-100, -6, 100, 6)),
    "hat": welded((0, 0, 60, 6), (54, 0, 60, 100), (54, 94, 160, 100), (154, 0, 160, 100), (154, 0, 214, 6)),
    "slit box": hollow(200, 100, 6) - box(49, -1, 51, 10),
    "ribbed box": hollow(600, 600, 12) | box(295, 0, 305, 100),
    "trapezoidal box": Polygon([(0, 0), (400, 0), (450, 500), (-50, 500)]).exterior.buffer(6, join_style="mitre"),
    "open angle": affinity.skew(ANGLE, xs=15),
    "bulb flat": box(0, 0, 10, 200) | Polygon([(0, 160), (38, 185), (38, 200), (0, 200)]),
    "shell": rolled_angle(100, 100, 4, 76, heel=80),
    "oval": affinity.scale(Point(0, 0).buffer(50), 1, 0.9),
    "eccentric bore": Point(0, 0).buffer(50) - Point(2, 0).buffer(44),
    "half pipe": polygon_tube(200, 8, 48) & box(-200, 0, 200, 200),
    "square with a bore": box(-50, -50, 50, 50) - Point(0, 0).buffer(40),
    "hexagon": polygon_tube(40, 20, 6),
    "octagon": polygon_tube(40, 20, 8),
    "wedge": Polygon([(0, 0), (200, 0), (200, 30), (0, 10)]),
    "notched bar": box(0, 0, 100, 100) - box(80, 80, 100, 100),
}


@pytest.mark.parametrize("name", KNOWN)
def test_exact_outlines_give_exact_sizes_in_any_position(name):
    outline, *expected = KNOWN[name]
    rng = np.random.default_rng(2)
    upright = from_outline(outline)
    assert upright.rotation == 0
    for degrees in (0, 90, 180, 270, 45, *rng.uniform(-180, 180, 3)):
        s = from_outline(sliced(moved(outline, degrees, mirror=rng.random() < 0.5), rng, noise=0))
        assert [s.shape, s.t_min, s.t_max, s.r] == expected, degrees
        assert (s.I_major, s.It) == pytest.approx((upright.I_major, upright.It), rel=1e-4)
        assert s.Iw == pytest.approx(upright.Iw, rel=0.01)
        assert -math.pi / 2 < s.rotation <= math.pi / 2


@pytest.mark.parametrize("name", KNOWN)
def test_noisy_slices_keep_their_shape_and_walls(name):
    outline, *expected, _ = KNOWN[name]
    rng = np.random.default_rng(3)
    for degrees in (0, *rng.uniform(-180, 180, 4)):
        s = from_outline(sliced(moved(outline, degrees), rng))
        assert [s.shape, s.t_min, s.t_max] == expected, degrees
        assert s.It == pytest.approx(from_outline(outline).It, rel=0.02)
        assert degrees or s.rotation == 0


@pytest.mark.parametrize("name", NEARLY)
def test_nearly_known_shapes_are_other(name):
    for degrees in (0, 37):
        s = from_outline(moved(NEARLY[name], degrees))
        assert (s.shape, s.rotation, s.plates, s.It) == (Shape.OTHER, 0, (), None)
        assert pytest.approx(NEARLY[name].area) == s.A
        assert 0 < s.t_min <= s.t_max < math.inf


@pytest.mark.parametrize(("degrees", "rotation"), [(30, 30), (90, 90), (-90, 90), (120, -60), (180, 0)])
def test_rotation_leads_from_the_given_axes_to_the_upright_ones(degrees, rotation):
    outline = moved(KNOWN["unequal I"][0], degrees)
    s = from_outline(outline)
    assert math.degrees(s.rotation) == pytest.approx(rotation)
    back = affinity.translate(affinity.rotate(s.outline, rotation, origin=(0, 0)), *outline.centroid.coords[0])
    assert back.symmetric_difference(outline).area < 1e-3


def test_boxes_and_flats_on_their_side_are_not_turned():
    for outline in (hollow(100, 200, 8, 8), box(0, 0, 200, 20), TRUSS_BOX, moved(TRUSS_BOX, 90)):
        assert from_outline(outline).rotation == 0
    s = from_outline(TRUSS_BOX)
    assert (s.tw, s.tf_top, s.hw, s.web_overhang) == (20, 12, 366, 60)


def test_plates_with_hairline_gaps_are_joined():
    plates = [box(-150, 0, 150, 20), box(-6, 20.02, 6, 579.97), box(-150, 580, 150, 600)]
    s = from_outline(MultiPolygon(plates))
    assert (s.shape, s.tw, s.tf_top) == (Shape.I, 12, 20)
    assert from_outline(hollow(200, 100, 6) - box(50, -1, 50.02, 10)).shape is Shape.BOX


def test_inch_sizes_are_not_rounded():
    s = from_outline(rolled_i(304.8, 203.2, 9.525, 15.875))
    assert (s.tw, s.tf_top, s.b_top) == (9.525, 15.875, 203.2)


def test_a_flat_may_have_rounded_edges():
    s = from_outline(Polygon(filleted([(0, 0, 3), (100, 0, 3), (100, 12, 3), (0, 12, 3)])))
    assert (s.shape, s.t_max) == (Shape.FLAT, 12)


def test_any_polygon_gets_its_area_and_never_raises():
    rng = np.random.default_rng(4)
    for _ in range(150):
        low = rng.integers(0, 12, (rng.integers(1, 5), 2)) * 10
        outline = welded(*np.c_[low, low + rng.choice([10, 20, 60, 120], low.shape)])
        s = from_outline(moved(outline, rng.choice([0, 20])))
        assert pytest.approx(outline.area, rel=1e-4) == s.A
        assert s.It is None or 0 < s.It <= s.Iy + s.Iz
