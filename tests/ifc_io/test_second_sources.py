"""Bodies that hold more than one member's steel, and names that contradict the body."""

import math

import numpy as np
import pytest
from pytest import approx

from bridgecheck.batch import check_model
from support.ifc_shapes import Sketch, blocking, only_outline
from support.models import SETTINGS

PLATES = ((400, 20, (0, -10)), (16, 2200, (0, -1120)), (500, 25, (0, -2232.5)))
STEEL_AREA = 400 * 20 + 16 * 2200 + 500 * 25
SLAB = (2800, 220, (0, 110))


def girder(sketch, parts, form="solids", length=12000):
    profiles = [sketch.rectangle(b, h, at=at) for b, h, at in parts]
    if form == "composite":
        profiles = [sketch.new("CompositeProfileDef", "AREA", None, profiles)]
    items = [sketch.extrusion(profile, length) for profile in profiles]
    return sketch.beam(*map(sketch.triangles, items) if form == "meshes" else items, name="G1")


@pytest.mark.parametrize(("form", "length"), [("solids", 12000), ("solids", 250), ("composite", 250), ("meshes", 9000)])
def test_a_slab_in_the_body_is_told_from_the_steel(form, length):
    sketch = Sketch()
    record = sketch.read(girder(sketch, (SLAB, *PLATES), form, length))
    assert (blocking(record), record.length_mm, only_outline(record).area) == ([], approx(length), approx(STEEL_AREA))
    (slab,) = sketch.reader.parts("IfcSlab")
    assert np.ptp(sketch.reader.mesh(slab.step_id).vertices, axis=0) == approx((length, 2800, 220))


def test_such_a_girder_is_of_its_metal_whichever_material_comes_first(tmp_path):
    sketch = Sketch()
    both = sketch.new("MaterialList", [sketch.new("Material", name) for name in ("Бетон B35", "10ХСНД-2")])
    sketch.associate(both, girder(sketch, (SLAB, *PLATES)))
    (tmp_path / "p.toml").write_text(SETTINGS + '[[members]]\nnorm = "composite"\n')
    (member,) = check_model(sketch.file, project=tmp_path / "p.toml").members
    said = {note.code for check in member.checks for note in check.reasons}
    assert (member.material.grade, "geometry.mixed_materials" in said) == ("10ХСНД", False)


@pytest.mark.parametrize("how", ["haunch", "one outline"])
def test_a_slab_that_cannot_be_told_apart_blocks(how):
    sketch = Sketch()
    if how == "haunch":
        beam = girder(sketch, ((2800, 220, (0, 160)), (400, 50, (0, 25)), *PLATES))
    else:
        right = [(250, -2000), (250, -1975), (8, -1975), (8, 0), (1400, 0), (1400, 220)]
        beam = sketch.beam(sketch.extrusion(sketch.outline(right + [(-y, z) for y, z in right[::-1]]), 12000))
    assert blocking(sketch.read(beam)) == ["geometry.slab_in_section"]


def test_stiffeners_drawn_through_the_web_are_no_second_member():
    sketch = Sketch()
    stiffeners = [sketch.block((-100, -180, z - 5), (100, 180, z + 5)) for z in (2000, 4000, 6000)]
    record = sketch.read(sketch.beam(sketch.extrusion(sketch.i_shape(), 8000), *stiffeners))
    assert (blocking(record), only_outline(record).area) == ([], approx(2 * 200 * 20 + 360 * 10))


@pytest.mark.parametrize(
    ("name", "kind", "sizes", "doubted"),
    [
        ("Труба 100х100х4", "Rectangle", {"XDim": 100, "YDim": 100}, True),
        ("Steel:IPE200", "Rectangle", {"XDim": 100, "YDim": 200}, True),
        ("30Б1", "Rectangle", {"XDim": 140, "YDim": 296}, True),
        ("CHS108x4", "CircleHollow", {"Radius": 54, "WallThickness": 8}, True),
        ("CHS108x4", "CircleHollow", {"Radius": 54, "WallThickness": 4}, False),
        ("RHS200x100x6.3", "RectangleHollow", {"XDim": 100, "YDim": 200, "WallThickness": 6.3}, False),
        ("Rod for CHS108x4", "Circle", {"Radius": 15}, False),
        ("IPE200 cleat", "Rectangle", {"XDim": 10, "YDim": 100}, False),
    ],
)
def test_a_body_with_more_metal_than_its_designation(name, kind, sizes, doubted):
    sketch = Sketch()
    record = sketch.read(sketch.beam(sketch.extrusion(sketch.profile(kind, **sizes), 3000), name=name))
    assert blocking(record) == ["geometry.other_designation"] * doubted


@pytest.mark.parametrize(("normal", "share"), [((1, 0, 0), 1), ((0.6, 0.8, 0), 1), ((0.866, -0.5, 0), math.sqrt(0.75))])
def test_a_skewed_cross_section_is_taken_square_to_the_axis(normal, share):
    """The curve runs along (0.6, 0.8, 0), which some exporters give as the direction of a square section."""
    sketch = Sketch("IFC4X3_ADD2")
    curve = sketch.polyline([(0, 0, 0), (1800, 2400, 0)])
    points = [
        sketch.new("PointByDistanceExpression", sketch.new("LengthMeasure", x), BasisCurve=curve) for x in (0.0, 3e3)
    ]
    places = [
        sketch.new("Axis2PlacementLinear", at, sketch.direction((0, 0, 1)), sketch.direction(normal)) for at in points
    ]
    solid = sketch.new("SectionedSolidHorizontal", curve, [sketch.i_shape()] * 2, places)
    assert only_outline(sketch.read(sketch.element(solid))).area == approx(11600 * share, rel=1e-3)


def test_a_damaged_body_gives_way_to_its_fallback():
    sketch = Sketch()
    beam = sketch.beam(sketch.new("ExtrudedAreaSolid"))
    fallback = sketch.representation(sketch.triangles(sketch.extrusion(sketch.i_shape(), 3000)), name="Body-FallBack")
    beam.Representation.Representations = [*beam.Representation.Representations, fallback]
    record = sketch.read(beam)
    assert (blocking(record), only_outline(record).area) == ([], approx(11600))
