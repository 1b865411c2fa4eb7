"""The slab finder on meshes made here, in any placement."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import shapely

from bridgecheck.checks.composite.inputs import Slab
from bridgecheck.checks.core import Family, Material, Settings
from bridgecheck.checks.section.shapes import i_section, tube
from bridgecheck.ifc_io.records import MaterialRecord, MemberRecord, Mesh, PartRecord
from bridgecheck.mapping.inference.slab import find
from bridgecheck.mapping.members.model_view import MemberView, ModelView

GIRDER = i_section(h=1200, b=400, tw=12, tf=20)
CONCRETE = MaterialRecord("Бетон B30", properties={"YoungModulus": 32500.0, "CompressiveStrength": 30.0})
FLAT = shapely.box(-1500, 600, 7200, 820)


def prism(outline, start=0, end=20000):
    """Only the sides: a cut across never meets the caps."""
    ring = np.array(outline.exterior.coords[:-1])
    n, i = len(ring), np.arange(len(ring))
    vertices = np.array([(x, y, z) for x in (start, end) for y, z in ring], dtype=float)
    return Mesh(vertices, np.r_[np.c_[i, (i + 1) % n, i + n], np.c_[(i + 1) % n, (i + 1) % n + n, i + n]])


def beam(step_id, y, section=GIRDER, z=0, norm="composite", family=Family.STEEL, material=None):
    record = MemberRecord(step_id, "", "IfcBeam", start=(0, y, z), end=(20000, y, z), material=material)
    return MemberView(record, Material(family=family), norm, section, {})


def found(members, slabs, turn=0.0, slope=0.0):
    c, s = np.cos([turn, slope]), np.sin([turn, slope])
    rotation = np.array([[c[0], -s[0], 0], [s[0], c[0], 0], [0, 0, 1]]) @ [[c[1], 0, s[1]], [0, 1, 0], [-s[1], 0, c[1]]]

    def place(points):
        return np.array(points, dtype=float) @ rotation.T + (4e8, 6e9, 1e5)

    def moved(record):
        path = record.path and tuple(map(tuple, place(record.path)))
        start, end = tuple(place(record.start)), tuple(place(record.end))
        return replace(record, start=start, end=end, path=path, z_axis=tuple(rotation[:, 2]))

    parts = [PartRecord(i, "", "IfcSlab", "", material) for i, (_, material) in enumerate(slabs)]
    view = ModelView(
        [replace(member, record=moved(member.record)) for member in members],
        Settings(),
        lambda ifc_class: parts if ifc_class == "IfcSlab" else [],
        lambda i: Mesh(place(slabs[i][0].vertices), slabs[i][0].triangles),
    )
    return {item.step_id: item.value for item in find(view)}


THREE = [beam(1, 0), beam(2, 2800), beam(3, 6000)]


@pytest.mark.parametrize(("turn", "slope"), [(0, 0), (2.1, 0.04), (-1.5708, -0.06)])
def test_spacing_overhang_and_thickness(turn, slope):
    slabs = found(THREE, [(prism(FLAT), CONCRETE)], turn, slope)
    common = {"concrete": "B30", "thickness_mm": 220, "Eb_MPa": 32500}  # a characteristic strength is not a design one
    assert slabs[1] == common | {"spacing_mm": 2800, "overhang_mm": 1500}
    assert slabs[2] == common | {"spacing_mm": [2800, 3200]}
    assert slabs[3] == common | {"spacing_mm": 3200, "overhang_mm": 1200}
    assert all(Slab.model_validate(slab) for slab in slabs.values())


@pytest.mark.parametrize(("stated", "haunch"), [(200, 80), (250, 50), (400, 0)])
def test_a_stated_thickness_does_not_lift_the_surface(stated, haunch):
    slab = shapely.box(-1500, 680, 1500, 900) | shapely.box(-200, 600, 200, 680)
    member = replace(beam(1, 0), stated={"slab": {"thickness_mm": stated}})
    assert found([member], [(prism(slab), CONCRETE)])[1]["haunch_mm"] == haunch


def test_curved_girders_are_spaced_along_their_arcs():
    def arc(step_id, radius):
        angles = np.linspace(-0.1, 0.1, 41)
        path = tuple(zip(10000 + radius * np.sin(angles), radius * np.cos(angles) - 99000, 0 * angles, strict=True))
        straight = beam(step_id, 0)
        return replace(straight, record=replace(straight.record, start=path[0], end=path[-1], path=path))

    slabs = found([arc(1, 100000), arc(2, 103005)], [(prism(FLAT, -1000, 21000), CONCRETE)])
    assert slabs[1]["spacing_mm"] == slabs[2]["spacing_mm"] == 3000


def test_surfacing_stringers_and_joints_do_not_mislead():
    stringer = beam(4, 1400, i_section(h=300, b=150, tw=8, tf=10), z=450, norm="steel")
    halves = shapely.box(-1500, 600, 1395, 820), shapely.box(1405, 600, 7200, 820)
    blocks = [(prism(half, x + 20, x + 4980), CONCRETE) for x in range(0, 20000, 5000) for half in halves]
    surfacing = prism(shapely.box(-1000, 820, 7000, 930)), None
    assert found([*THREE, stringer], [surfacing, *blocks]) == found(THREE, [(prism(FLAT), CONCRETE)])


def test_a_haunch_is_not_thickness():
    outline = shapely.box(-1500, 700, 1500, 900).union(
        shapely.Polygon([(-200, 600), (200, 600), (300, 700), (-300, 700)])
    )
    material = MaterialRecord("Concrete", properties={"Rb": 17.5, "Rbt,ser": 1.95, "Rr_MPa": 350})
    assert found(THREE[:1], [(prism(outline), material)])[1] == {
        "thickness_mm": 200,
        "haunch_mm": 100,
        "haunch_width_mm": 500,
        "overhang_mm": [1500, 1500],
        "Rb_MPa": 17.5,
        "Rbt_ser_MPa": 1.95,
        "Rr_MPa": 350,
    }


@pytest.mark.parametrize(
    "slab",
    [
        (prism(FLAT, 0, 12000), CONCRETE),
        (prism(shapely.box(-1500, 1500, 7200, 1700)), CONCRETE),
        (prism(shapely.box(-1500, -900, 7200, -600)), CONCRETE),
        (prism(FLAT), MaterialRecord("Timber")),
    ],
    ids=["part of the length", "far above", "below", "timber"],
)
def test_what_is_not_the_girders_slab(slab):
    assert found(THREE, [slab]) == {}


def test_a_steel_girder_gets_no_slab():
    assert found([beam(1, 0, norm="steel")], [(prism(FLAT), CONCRETE)]) == {}


def test_the_core_of_a_tube():
    core = beam(3, 0, None, norm=None, family=Family.CONCRETE, material=CONCRETE)
    assert found([beam(1, 0, tube(d=720, t=10)), beam(2, 900, tube(d=720, t=10)), core], []) == {
        1: {"concrete": "B30", "Eb_MPa": 32500}
    }


@pytest.mark.parametrize(("stated", "kept"), [({"spacing_mm": 2700}, True), ({"spacing_mm": [2700, 2700]}, False)])
def test_a_measured_overhang_stays_unless_both_sides_are_stated(stated, kept):
    members = [replace(THREE[0], stated={"slab": stated}), *THREE[1:]]
    assert ("overhang_mm" in found(members, [(prism(FLAT), CONCRETE)])[1]) is kept


WHOLE = {"concrete": "B30", "thickness_mm": 220, "Eb_MPa": 32500, "spacing_mm": 2800, "overhang_mm": 1500}
PLAN = shapely.box(0, -1500, 20000, 7200)


def deck(plan, top=820):
    """A slab of any plan."""
    faces = [face.exterior.coords[:3] for face in shapely.constrained_delaunay_triangles(plan).geoms]
    triangles = [[(*point, z) for point in face] for face in faces for z in (600, top)]
    for a, b in (edge for ring in shapely.get_rings(shapely.get_parts(plan)) for edge in pairwise(ring.coords)):
        triangles += [[(*a, 600), (*b, 600), (*b, top)], [(*a, 600), (*b, top), (*a, top)]]
    return Mesh(np.reshape(triangles, (-1, 3)).astype(float), np.arange(3 * len(triangles)).reshape(-1, 3)), CONCRETE


@pytest.mark.parametrize(("turn", "slope"), [(0, 0), (2.1, 0.25), (1, -0.25)])
@pytest.mark.parametrize(
    ("hole", "overhangs"),
    [(shapely.box(7000, 500, 8500, 2000), [500, 1500]), (shapely.box(11500, -1500, 13000, -700), 700)],
    ids=["hatch", "notch"],
)
def test_an_opening_between_the_quarter_points_narrows_the_slab(hole, overhangs, turn, slope):
    surfacing = prism(shapely.box(-1500, 820, 7000, 930)), None
    slabs = found(THREE, [deck(PLAN - hole), surfacing], turn, slope)
    assert (slabs[1]["overhang_mm"], slabs[1]["greatest_width_mm"]) == (overhangs, 2900)
    assert "greatest_width_mm" not in slabs[3]
    assert Slab.model_validate(slabs[1])


@pytest.mark.parametrize(
    "plan",
    [
        PLAN - shapely.Point(10000, -900).buffer(90),
        PLAN - shapely.union_all([shapely.box(x, -200, x + 500, 200) for x in range(800, 19000, 1500)]),
        shapely.Polygon([(1500, -1500), (21500, -1500), (12800, 7200), (-7200, 7200)]),
        shapely.box(600, -1500, 19400, 7200),
    ],
    ids=["drain", "pockets", "skew", "short"],
)
def test_what_does_not_narrow_the_slab(plan):
    assert found(THREE, [deck(plan)])[1] == WHOLE


def test_a_bare_stretch_between_the_quarter_points():
    assert found(THREE, [deck(PLAN - shapely.box(6000, -2000, 9000, 8000))]) == {}


def test_every_piece_of_the_slab_is_measured():
    pieces = [
        deck(PLAN & shapely.box(a, -9e3, b, 9e3), top)
        for a, b, top in ((0, 6e3, 820), (6e3, 9e3, 780), (9e3, 2e4, 820))
    ]
    assert found(THREE, pieces)[1] == WHOLE | {"thickness_mm": 180}
