"""What is hard to read in some of the public files."""

from functools import cache

import numpy as np
import pytest
import shapely
from pytest import approx

from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.ifc_io.model_file import open_model
from bridgecheck.ifc_io.reader import Reader
from support.ifc_shapes import blocking, extents, only_outline
from support.shared import shared


@cache
def read(name):
    model = open_model(shared(f"corpus/ifc/{name}"))
    reader = Reader(model.file)
    return model, reader, {record.step_id: record for record in reader.members()}


def test_the_sds2_twins_have_the_same_shapes():
    parametric, meshed = (read(f"steel_sculpture_{kind}_sds2.ifc")[2] for kind in ("param", "brep"))
    assert parametric.keys() == meshed.keys()
    for step_id, record in parametric.items():
        ours, theirs = (from_outline(only_outline(found)) for found in (record, meshed[step_id]))
        assert (theirs.shape, theirs.A) == (ours.shape, approx(ours.A, rel=0.05)), step_id  # rods are 12-sided


def test_curved_plate_girders_are_joined_from_their_segments():
    _, reader, records = read("bridge_steel_plate_girder_constructivity2015.ifc")
    girders = [record for record in records.values() if record.parts]
    assert [(len(g.parts), g.material.name, blocking(g)) for g in girders] == [(9, "Steel", [])] * 4
    assert all(girder.z_axis[2] > 0.99 for girder in girders)
    first = girders[0].stretches[0]
    assert (first.to_mm, *extents(first.first.outline)) == approx((1038.875 * 25.4, 16 * 25.4, 66 * 25.4), rel=1e-4)
    axis = shapely.LineString(girders[0].path)
    corners = shapely.points(reader.mesh(girders[0].step_id).vertices[:, :2])
    assert shapely.distance(axis, corners).max() < 400


def test_the_posts_and_diagonals_of_the_footbridge():
    records = read("bridge_steel_truss_footbridge_revit2018.ifc")[2].values()
    posts = [record for record in records if "HW90*90" in record.name]
    assert len(posts) > 40
    for post in posts:
        assert (extents(only_outline(post)), post.weakened, blocking(post)) == (approx((90, 90), abs=0.01), False, [])
        assert post.length_mm > 800


@pytest.mark.parametrize("name", ["steel_beams_cardinal_points_ifc4x3.ifc", "analysis_steel_frame_axisvm12.ifc"])
def test_an_axis_with_its_profile_agrees_with_the_exporters_own_body(name):
    model, reader, records = read(name)
    pairs = reader.physical_of or records
    assert len(pairs) >= 18
    for step_id, record in pairs.items():
        bar = reader.axis_members.bar(model.file.by_id(step_id))
        assert abs(bar.z @ np.array(record.z_axis)) == approx(1), step_id
        assert bar.stretches[0].first.outline.area == approx(only_outline(record).area)
        assert reader.physical_of or bar.points[0] == approx(record.start, abs=0.01), step_id


def test_a_deck_swept_along_alignment_segments_lies_over_its_girders():
    model, reader, records = read("bridge_steel_plate_girder_constructivity2015.ifc")
    slabs = (reader.mesh(slab.id()) for slab in model.file.by_type("IfcSlab") if (slab.Name or "").startswith("Deck"))
    plan = shapely.union_all([shapely.multipoints(mesh.vertices[:, :2]).convex_hull for mesh in slabs if mesh])
    for girder in (record for record in records.values() if record.name in ("G1", "G2", "G3", "G4")):
        assert plan.distance(shapely.Point(girder.path[len(girder.path) // 2][:2])) < 100, girder.name
