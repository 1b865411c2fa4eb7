"""Bodies that a plain reading would make stronger than they are."""

import math

import numpy as np
import pytest
from pytest import approx

from support.ifc_shapes import Sketch, X, Y, Z, blocking, extents, kernel_mesh, only_outline, volume

I_AREA = 2 * 200 * 20 + 360 * 10


def face_set(sketch, vertices, triangles):
    points = sketch.new("CartesianPointList3D", vertices.tolist())
    return sketch.new("TriangulatedFaceSet", points, CoordIndex=(triangles + 1).tolist())


def tube(sketch):
    return sketch.extrusion(sketch.profile("RectangleHollow", XDim=200, YDim=300, WallThickness=10), 4000)


def drill(sketch, radius, x, along):
    return sketch.extrusion(sketch.profile("Circle", Radius=radius), 600, at=(x, -300, along), z=Y)


def test_the_inside_and_the_outside_of_a_tube_in_separate_items_are_one_solid():
    sketch = Sketch()
    vertices, triangles = kernel_mesh(tube(sketch))
    inner = (np.abs(vertices[triangles][:, :, 0]) < 95).all(axis=1)
    beam = sketch.beam(*(face_set(sketch, vertices, triangles[chosen]) for chosen in (inner, ~inner)))
    assert only_outline(sketch.read(beam)).area == approx(200 * 300 - 180 * 280)


@pytest.mark.parametrize("solid", [True, False])
def test_a_surface_with_open_ends_has_a_section_only_if_it_shows_its_walls(solid):
    sketch = Sketch()
    vertices, triangles = kernel_mesh(sketch.extrusion(sketch.rectangle(200, 300) if solid else sketch.i_shape(), 4000))
    sides = triangles[np.ptp(vertices[triangles][:, :, 2], axis=1) > 1]
    assert blocking(sketch.read(sketch.beam(face_set(sketch, vertices, sides)))) == ["geometry.no_section"] * solid


def test_a_swept_surface_is_kept_from_the_kernel_which_would_never_return():
    sketch = Sketch()
    ring = sketch.polyline([(0, 0), (200, 0), (200, 200), (0, 200), (0, 0)])
    curve = sketch.new("ArbitraryOpenProfileDef", "CURVE", None, ring)
    surface = sketch.new("SurfaceOfLinearExtrusion", curve, sketch.position(), sketch.direction(Z), 4000.0)
    assert blocking(sketch.read(sketch.beam(surface))) == ["geometry.no_body"]


@pytest.mark.parametrize(("degrees", "bent"), [(5, False), (25, True), (90, True)])
def test_a_cranked_mesh_is_not_taken_for_a_straight_bar(degrees, bent):
    sketch, angle, knee = Sketch(), math.radians(degrees), np.array([0, 0, 4000])
    mitre, heading = (np.array([0, math.sin(turn), math.cos(turn)]) for turn in (angle / 2, angle))
    first = sketch.clipped(sketch.extrusion(sketch.i_shape(), 4500), knee, mitre)
    second = sketch.clipped(sketch.extrusion(sketch.i_shape(), 3500, at=knee - 500 * heading, z=heading), knee, -mitre)
    assert blocking(sketch.read(sketch.beam(sketch.triangles(first, second)))) == ["geometry.bent"] * bent


def test_a_corrugated_web_is_not_taken_for_a_flat_one():
    sketch = Sketch()
    line = [((-60, -60, 60, 60)[i % 4], 250 * i) for i in range(25)]
    plan = sketch.outline([(x - 4, z) for x, z in line] + [(x + 4, z) for x, z in line[::-1]])
    web = sketch.extrusion(plan, 1500, at=(0, 750, 0), z=(0, -1, 0))
    flanges = [sketch.block((-250, y, 0), (250, y + 30, 6000)) for y in (750, -780)]
    assert blocking(sketch.read(sketch.beam(web, *flanges))) == ["geometry.irregular"]


def test_battens_are_not_taken_for_walls():
    sketch = Sketch()
    limbs = [sketch.block((x, -150, 0), (x + 12, 150, 8000)) for x in (-200, 188)]
    battens = [sketch.block((-200, y, z), (200, y + 8, z + 300)) for z in range(0, 7800, 962) for y in (150, -158)]
    assert blocking(sketch.read(sketch.beam(*limbs, *battens))) == ["geometry.irregular"]


@pytest.mark.parametrize("of_plates", [False, True])
def test_a_short_girder_with_many_diaphragms_is_not_read_upright(of_plates):
    sketch = Sketch()
    flanges = [sketch.block((-250, y, 0), (250, y + 30, 2500)) for y in (1000, -1030)]
    across = [sketch.block((-250, -1000, z), (250, 1000, z + 20)) for z in range(0, 2500, 620)]
    items = [sketch.block((-7, -1000, 0), (7, 1000, 2500)), *flanges, *across]
    plates = [sketch.beam(item, kind="Plate") for item in items if of_plates]
    beam = sketch.whole(plates, kind="Beam") if of_plates else sketch.beam(sketch.triangles(*items))
    assert blocking(sketch.read(beam)) == ["geometry.stubby"]


def test_a_short_length_of_a_deep_girder_is_not_taken_for_a_stiffener():
    sketch = Sketch()
    end = sketch.extrusion(sketch.i_shape(2030, 500, 14, 15), 800)
    rest = sketch.extrusion(sketch.i_shape(2060, 500, 14, 30), 15_000, at=(0, 0, 800))
    record = sketch.read(sketch.whole([sketch.beam(item, kind="Plate") for item in (end, rest)], kind="Beam"))
    assert (record.length_mm, sketch.area_at(record, 400)) == approx((15_800, 2000 * 14 + 2 * 500 * 15))


@pytest.mark.parametrize(("first", "length"), [(-1100, 2200), (10_700, 600), (5000, 800)])
def test_gussets_and_splice_plates_are_not_part_of_a_chord(first, length):
    sketch = Sketch()
    flanges = [sketch.block((-250, y, 0), (250, y + 12, 11_000)) for y in (238, -250)]
    webs = [sketch.block((x, -250, 0), (x + 16, 250, 11_000)) for x in (250, -266)]
    gussets = [sketch.block((x, -250, first), (x + 12, 1600, first + length)) for x in (266, -278)]
    record = sketch.read(sketch.whole([sketch.beam(item, kind="Plate") for item in (*flanges, *webs, *gussets)]))
    assert (record.start[0], record.length_mm, only_outline(record).area) == approx((0, 11_000, 28_000), abs=1e-3)
    assert not record.cuts


@pytest.mark.parametrize(("scale", "massive"), [(1, False), (1000, True)])
def test_millimetres_declared_as_metres(scale, massive):
    sketch = Sketch()
    profile = sketch.i_shape(*(size * scale for size in (400, 200, 10, 20)))
    beam = sketch.beam(sketch.extrusion(profile, 4000 * scale))
    analytical = sketch.analytical((0, 1e7, 0), (4000 * scale, 1e7, 0), profile)
    assert blocking(sketch.read(beam)) == blocking(sketch.read(analytical)) == ["geometry.massive"] * massive


@pytest.mark.parametrize("coarse", [False, True])
def test_a_body_that_is_greater_than_the_profile_of_its_material(coarse):
    sketch = Sketch()
    beam = sketch.beam(
        sketch.extrusion(sketch.rectangle(200, 400) if coarse else sketch.i_shape(FilletRadius=20), 4000)
    )
    sketch.associate(sketch.new("MaterialProfileSetUsage", sketch.profile_set(sketch.i_shape())), beam)
    assert blocking(sketch.read(beam)) == ["geometry.other_profile"] * coarse


def test_a_wall_thicker_than_the_radius_does_not_make_a_solid_bar():
    sketch = Sketch()
    beam = sketch.beam(sketch.extrusion(sketch.profile("CircleHollow", Radius=80, WallThickness=140), 4000))
    assert blocking(sketch.read(beam)) == ["geometry.unreadable"]


def test_a_profile_with_no_thickness():
    sketch = Sketch()
    assert blocking(sketch.read(sketch.beam(sketch.extrusion(sketch.rectangle(1e-4, 200), 4000)))) == [
        "geometry.unreadable"
    ]


def test_a_closed_stub_is_hollow():
    sketch = Sketch()
    stub = sketch.less(sketch.block((0, 0, 0), (800, 900, 900)), sketch.block((10, 10, 10), (790, 890, 890)))
    assert only_outline(sketch.read(sketch.beam(stub))).area == approx(800 * 900 - 780 * 880)


def test_the_slot_of_a_meshed_tube_stays_where_it_is():
    sketch = Sketch()
    pipe = sketch.extrusion(sketch.profile("CircleHollow", Radius=80, WallThickness=10), 4000)
    slotted = sketch.triangles(sketch.less(pipe, sketch.block((-200, -10, -1), (200, 10, 100))))
    (cut,) = sketch.read(sketch.element(slotted, z=X, x=Z)).cuts  # the slot is upright
    assert extents(cut.whole.difference(cut.left).buffer(-0.5)) == approx((19, 159), abs=1)


def test_like_meshes_share_a_section_however_they_lie():
    sketch, random = Sketch(), np.random.default_rng(1)
    rod = sketch.outline([(40 * math.cos(i * math.pi / 8), 40 * math.sin(i * math.pi / 8)) for i in range(16)])
    for profile in (sketch.i_shape(FilletRadius=15), rod):
        vertices, triangles = kernel_mesh(sketch.extrusion(profile, 4000))
        for _ in range(6):
            turned = vertices @ np.linalg.qr(random.normal(size=(3, 3)))[0]
            last = sketch.element(face_set(sketch, turned.round(3), triangles))
    sketch.read(last)
    assert len({record.stretches[0].first for record in sketch.records.values()}) == 2


def test_a_tube_of_two_cylinders():
    sketch = Sketch()
    outer, inner = (sketch.new("RightCircularCylinder", sketch.position(), 4000.0, radius) for radius in (80.0, 70.0))
    record = sketch.read(sketch.beam(sketch.less(outer, inner)))
    assert only_outline(record).area == approx(math.pi * (80**2 - 70**2), rel=0.002)


def test_a_hole_in_a_mesh_is_measured_where_it_is_widest():
    sketch = Sketch()
    flat = sketch.less(sketch.extrusion(sketch.rectangle(200, 20), 3000), drill(sketch, 20, 0, 100))
    (cut,) = sketch.read(sketch.beam(sketch.triangles(flat))).cuts
    assert cut.left.area == approx((200 - 40) * 20, rel=0.003)


def test_several_holes_in_one_tool_do_not_take_what_lies_between_them():
    sketch = Sketch()
    tool = sketch.triangles(drill(sketch, 11, 60, 2000), drill(sketch, 11, -60, 2000))
    (cut,) = sketch.read(sketch.beam(sketch.less(sketch.extrusion(sketch.i_shape(), 4000), tool))).cuts
    assert cut.left.area == approx(I_AREA - 4 * 22 * 20, rel=0.003)


@pytest.mark.parametrize("operator", [{"Axis1": (-1, 0, 0)}, {"Axis3": (0, 0, -1)}])
def test_an_operator_with_no_second_axis_keeps_the_profile_upright(operator):
    sketch = Sketch()
    angle = sketch.extrusion(sketch.outline([(0, 0), (100, 0), (100, 10), (10, 10), (10, 200), (0, 200)]), 4000)
    record = sketch.read(sketch.beam(sketch.mapped(angle, **operator)))
    assert (record.z_axis[2], record.start[2]) == approx((1, (1000 * 5 + 1900 * 105) / 2900))


def test_a_box_named_body_does_not_hide_the_solid():
    sketch = Sketch()
    beam = sketch.beam(sketch.extrusion(sketch.i_shape(), 4000), shape="Mesh")
    box = sketch.new("ShapeRepresentation", sketch.context, "Body", "BoundingBox", [sketch.new("BoundingBox")])
    beam.Representation.Representations = [box, *beam.Representation.Representations]
    assert only_outline(sketch.read(beam)).area == approx(I_AREA)


@pytest.mark.parametrize(("depth", "lost"), [(40, 20), (5, 5)])
def test_the_mesh_of_a_plate_lacks_its_holes_and_recesses(depth, lost):
    sketch = Sketch()
    plate = sketch.element(sketch.block((0, 0, 0), (300, 200, 20)), kind="Plate", at=(1e3, 0, 0), z=X, x=Y)
    opening = sketch.element(
        sketch.block((50, 50, 0), (80, 90, depth)), kind="OpeningElement", at=(1e3, 0, 0), z=X, x=Y
    )
    sketch.rooted("RelVoidsElement", RelatingBuildingElement=plate, RelatedOpeningElement=opening)
    sketch.read(plate)
    mesh = sketch.reader.mesh(plate.id())
    assert volume(mesh.vertices, mesh.triangles) == approx(300 * 200 * 20 - 30 * 40 * lost)
    assert mesh.vertices.max(axis=0) == approx((1020, 300, 200))
