"""Section properties against closed forms."""

import math

import pytest
from shapely import MultiPolygon, Polygon, box

from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.section.section import Shape
from support.outlines import polygon_tube, welded

approx = pytest.approx


def test_welded_i():
    s = shapes.i_section(h=600, b=300, tw=12, tf=20)
    assert (s.A, s.Iy, s.Iz) == approx((18720, (300 * 600**3 - 288 * 560**3) / 12, 9e7 + 560 * 144))
    assert (s.Sy, s.Wpl_y, s.Wpl_z) == approx((2210400, 4420800, 40 * 300**2 / 4 + 560 * 36))
    assert (s.cut_y, s.cut_z, s.hw, s.Iyz, s.shear_centre, s.beta_y) == (12, 600, 560, 0, (0, 0), 0)
    assert s.Iw == approx(20 * 300**3 * 580**2 / 24, rel=0.005)
    assert s.Wt == approx(s.It / 20)
    assert [(p.name, p.t, p.width, p.held_edges) for p in s.plates] == [
        ("web", 12, 560, 2),
        *[("top_flange", 20, 144, 1)] * 2,
        *[("bottom_flange", 20, 144, 1)] * 2,
    ]
    assert (*s.plates[1].start, *s.plates[1].end) == approx((-6, 290, -150, 290))


def test_the_shear_centre_of_a_monosymmetric_i_is_near_the_larger_flange():
    s = shapes.i_section(h=1000, b=500, tw=10, tf=30, b_bottom=250, tf_bottom=20)
    top, bottom = 30 * 500**3 / 12, 20 * 250**3 / 12
    assert s.z_max - 15 - s.shear_centre[1] == approx(975 * bottom / (top + bottom), rel=0.005)
    assert s.Iw == approx(975**2 * top * bottom / (top + bottom), rel=0.005)
    assert s.beta_y < 0


def test_the_plastic_axis_of_a_tee_halves_its_area():
    s = shapes.tee(h=220, b=200, tw=10, tf=20)  # 3000 mm² lie in the top 15 mm
    assert s.Wpl_y == approx(3000 * 7.5 + 1000 * 2.5 + 2000 * 105)
    stem = s.plates[0]
    assert (stem.name, stem.held_edges, stem.start[1], stem.end[1]) == ("web", 1, approx(s.z_max - 20), s.z_min)


def test_channel_shear_centre_lies_behind_the_web():
    s = shapes.channel(h=304, b=102, tw=4, tf=4)
    assert s.y_min + 2 - s.shear_centre[0] == approx(3 * 100**2 / (6 * 100 + 300), rel=0.005)
    assert s.Iw == approx(4 * 100**3 * 300**2 / 12 * (300 + 600) / (600 + 300), rel=0.005)


def test_equal_angle_has_its_major_axis_through_the_heel():
    s = shapes.angle(h=100, b=100, t=10)
    c = (1000 * 5 + 900 * 55) / 1900
    Iyz = 1000 * (5 - c) * (50 - c) + 900 * (55 - c) * (5 - c)
    assert (s.Iyz, s.principal_angle, s.I_minor) == approx((Iyz, math.pi / 4, s.Iy + Iyz))
    assert s.skew and [(p.name, p.width) for p in s.plates] == [("leg", 90)] * 2


def test_box_follows_bredt():
    s = shapes.box(h=420, b=380, tw=10, tf=20, overhang=35)
    assert (s.web_spacing, s.b_top, s.cut_y, s.closed) == (300, 380, 20, True)
    assert s.It == approx(4 * (300 * 400) ** 2 / (600 / 20 + 800 / 10), rel=0.01)
    assert s.Wt == approx(2 * 300 * 400 * 10, rel=0.05)
    assert sorted((p.width, p.held_edges) for p in s.plates) == [(35, 1)] * 4 + [(290, 2)] * 2 + [(380, 2)] * 2


def test_flat_widths_leave_out_fillets_and_bends():
    assert [p.flat_width for p in shapes.i_section(h=300, b=150, tw=8, tf=10, r=15).plates[:2]] == [250, 56]
    assert {p.flat_width for p in shapes.box(h=200, b=100, tw=6, tf=6, r=6).plates} == {176, 76}


def test_round_sections_are_true_circles():
    tube, bar = shapes.tube(d=200, t=10), shapes.round_bar(d=40)
    assert (tube.A, tube.It, tube.Wpl_y) == approx((1900 * math.pi, math.pi * (200**4 - 180**4) / 32, 2168000 / 6))
    assert (bar.Wy, bar.Wt, bar.t_max, bar.cut_y) == approx((math.pi * 2000, math.pi * 4000, 40, 40))


@pytest.mark.parametrize("sides", [12, 16])
def test_a_coarse_polygon_is_round_but_keeps_its_own_area(sides):
    s = from_outline(polygon_tube(114, 4, sides))
    assert (s.shape, s.tw) == (Shape.TUBE, 4)
    assert approx(sides / 2 * math.sin(math.tau / sides) * (57**2 - 53**2)) == s.A


@pytest.mark.parametrize(
    ("ratio", "k_stiffness", "k_stress"), [(1, 0.141, 0.208), (2, 0.229, 0.246), (10, 0.312, 0.312)]
)
def test_rectangles_have_st_venants_coefficients(ratio, k_stiffness, k_stress):
    s = shapes.flat(h=20, b=20 * ratio)
    assert (s.It, s.Wt) == approx((k_stiffness * ratio * 20**4, k_stress * ratio * 20**3), rel=0.004)
    assert (s.rotation, s.t_max) == (0, 20)


def test_a_triangle_has_properties_but_no_torsion_constants():
    s = from_outline(Polygon([(0, 0), (0, 90), (60, 0)]))
    assert (s.shape, s.It, s.plates) == (Shape.OTHER, None, ())
    assert (s.Iy, s.Iyz, s.cut_y) == approx((60 * 90**3 / 36, -((60 * 90) ** 2) / 72, 40))
    assert s.Wpl_y == approx(60 * 90**2 * (2 - math.sqrt(2)) / 6)


def test_separate_plates_cut_nothing_at_their_centroid():
    s = from_outline(MultiPolygon([box(0, 0, 100, 10), box(0, 200, 100, 210)]))
    assert (s.shape, s.cut_y, s.Wpl_y, s.t_max) == (Shape.OTHER, 0, approx(200_000), 10)


def test_an_unknown_shape_reports_its_thickest_wall():
    s = from_outline(welded((-8, -150, 8, 150), (-150, -25, 150, 25)))
    assert (s.shape, s.t_min, s.t_max) == (Shape.OTHER, 16, 50)


@pytest.mark.parametrize("outline", [Polygon(), Polygon([(0, 0), (1, 1), (2, 2)]), box(0, 0, math.inf, 1)])
def test_an_outline_with_no_area_is_refused(outline):
    with pytest.raises(ValueError, match="outline"):
        from_outline(outline)
