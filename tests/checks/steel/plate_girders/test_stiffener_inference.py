"""The finder of stiffeners, on boxes placed in a member's own axes."""

import itertools

import numpy as np
import pytest

from bridgecheck.checks.section import shapes
from bridgecheck.checks.steel.ruleset import RULES
from bridgecheck.ifc_io.records import MemberRecord, Mesh, PartRecord
from bridgecheck.mapping.inference.stiffeners import find
from bridgecheck.mapping.members.model_view import MemberView, ModelView
from support.members import ROAD, steel
from support.plated import GIRDER

FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
TRIANGLES = np.array([corners for a, b, c, d in FACES for corners in ((a, b, c), (a, c, d))])
WEB = (-990, 990)


def found(boxes, section=GIRDER, axes=None, stated=()):
    """Each box is its ranges of x, y and z. The member is 12 m long."""
    axes, start = np.eye(3) if axes is None else axes, np.array([4e8, -7e8, 5e4])
    meshes = {
        i: Mesh(np.array(list(itertools.product(*box))) @ axes + start, TRIANGLES) for i, box in enumerate(boxes, 2)
    }
    record = MemberRecord(
        1, "", "IfcBeam", start=tuple(start), end=tuple(start + 12e3 * axes[0]), z_axis=tuple(axes[2])
    )
    plates = [PartRecord(i, "", "IfcPlate", "", None) for i in meshes]
    member = MemberView(record, steel(), "steel", section, dict(stated))
    result = {item.key: item.value for item in find(ModelView([member], ROAD, lambda _: plates, meshes.get))}
    RULES.inputs.model_validate({key: value for key, value in result.items() if key != "deck"})
    return result


def pair(x, width=120, t=12, z=WEB):
    return [((x - t / 2, x + t / 2), y, z) for y in ((6, 6 + width), (-6 - width, -6))]


LAYOUT = [
    *pair(200, 180, 20),
    *pair(3000),
    *pair(6000, z=(-990, 584)),  # cut at the longitudinal stiffener
    *pair(6000, z=(596, 990)),
    *pair(9000),
    *pair(11_500, 180, 20),
    *pair(11_800, 180, 20),
    ((3006, 5994), (6, 146), (584, 596)),
    ((6006, 8994), (6, 146), (584, 596)),
]


def test_a_whole_layout_in_any_placement():
    expected = {
        "stiffeners": {"at_m": [0.2, 3, 6, 9, 11.5, 11.8], "width_mm": 120, "thickness_mm": 12, "sides": 2},
        "bearing_posts": [
            {"at_m": 0.2, "width_mm": 180, "thickness_mm": 20, "sides": 2},
            {"at_m": 11.65, "width_mm": 180, "thickness_mm": 20, "sides": 2, "count": 2, "spacing_mm": 300},
        ],
        "longitudinal_stiffeners": [
            {"from_top_mm": 400, "from_m": 3.006, "to_m": 8.994, "width_mm": 140, "thickness_mm": 12, "sides": 1}
        ],
    }
    random = np.random.default_rng(2)
    for _ in range(5):
        axes = np.linalg.qr(random.normal(size=(3, 3)))[0]
        assert found(LAYOUT, axes=axes * np.linalg.det(axes)) == expected


@pytest.mark.parametrize(("z", "fitted"), [((-930, 990), False), ((-990, 930), True), ((-982, 982), True)])
def test_a_post_bears_only_if_it_reaches_the_lower_flange(z, fitted):
    (post,) = found(pair(200, 180, 20, z))["bearing_posts"]
    assert post.get("fitted", True) == fitted


@pytest.mark.parametrize(
    "box",
    [
        ((2994, 3006), (6, 126), (300, 990)),  # part of the depth only
        ((2994, 3006), (6, 126), (-990, 650)),  # well short of a flange
        ((2994, 3006), (60, 180), WEB),  # clear of the web
        ((193, 207), (-700, 700), (-1100, 1500)),  # a gusset of a truss, which the member runs into
        ((-20, 0), (-200, 200), (-1010, 1010)),  # an end plate
        ((2700, 3300), (6, 400), (-800, -788)),  # a gusset of the bracing
    ],
)
def test_other_plates_are_not_stiffeners(box):
    assert found([box]) == {}
    assert found([*LAYOUT, box]) == found(LAYOUT)


def test_the_weakest_and_the_most_slender_stand_for_all():
    sizes = found([*pair(3000, 100, 12), *pair(6000, 130, 10), pair(9000)[0]])["stiffeners"]
    assert (sizes["width_mm"], sizes["thickness_mm"], sizes["sides"], sizes["width_to_thickness"]) == (100, 10, 1, 13)


def test_a_box_needs_both_webs_stiffened():
    box, depth = shapes.box(h=1020, b=812, tw=12, tf=20), (-490, 490)
    diaphragms = [((x - 6, x + 6), (-394, 394), depth) for x in (3000, 9000)]
    result = found([*diaphragms, ((5994, 6006), (406, 526), depth)], box)
    assert result["stiffeners"] == {"at_m": [3, 9], "width_mm": 144, "thickness_mm": 12, "sides": 1}
    assert result["diaphragm_spacing_m"] == 6


def test_a_plate_that_lies_on_the_web_is_a_splice():
    splice = ((2700, 3300), (6, 16), (-900, 900))
    assert found([*LAYOUT, splice]) == found(LAYOUT) | {"splices_at_m": [3.0]}


def test_plates_are_not_read_when_no_member_has_a_web():
    member = MemberView(MemberRecord(1, "", "IfcBeam"), steel(), "steel", shapes.tube(d=300, t=10), {})
    assert list(find(ModelView([member], ROAD, pytest.fail, pytest.fail))) == []
