"""Supports from the project file, from bearings and from an analytical model."""

from itertools import pairwise

import numpy as np
import pytest

from bridgecheck.common.errors import InputError
from support.structures import BEAM, GIRDER, PIN, STEEL_N_MM3, E, Site, Solved, area, blockers, force, inertia

W = area(GIRDER) * STEEL_N_MM3


def girder(**place):
    site = Site(**place)
    site.bar("G", (0, 0, 0), (20_000, 0, 0))
    return site


def held(structure):
    return ["".join(f for f, k in zip("xyz", row, strict=False) if k) for row in structure.supports.stiffness]


def test_no_support_and_one_that_is_off_the_members_allow_no_pass():
    site = girder()
    assert blockers(site.built())["no_supports"].members is None
    site.support((0, 0, -750), PIN)
    site.support((20_000, 5000, -750), "z")
    assert (
        "S2 at [20, 5, -0.75] m is 4.8 m from the nearest member, G"
        in blockers(site.built())["support_off_members"].note.text.en
    )


def test_a_bearing_under_a_girder_bends_it_when_pulled():
    site = girder(turn=130, shift=(4e8, 6e9, 1e5))
    site.support((0, 0, -750), PIN)
    site.support((20_000, 0, -750), "y z")
    structure = site.built()
    solved = Solved(structure, force(structure, "G", site.world((20_000, 0, 0)), site.turn @ (1e5, 0, 0)))
    assert solved.reactions[0, :3] == pytest.approx([-1e5, 0, -1e5 * 750 / 20_000], abs=0.1)


def test_supports_along_a_member_and_a_spring():
    rules = """
[[analysis.supports]]
member = "G"
x_m = [0, 20]
hold = ["x", "y", "z", "rx"]
[[analysis.supports]]
member = "Name=G"
x_m = 10
springs_kN_m = { z = 20000 }
"""
    structure = girder().built(rules=rules)
    flexibility, free = 20_000**3 / (48 * E * inertia(GIRDER)), 5 * W * 20_000**4 / (384 * E * inertia(GIRDER))
    assert Solved(structure).reactions[2, 2] == pytest.approx(free / (flexibility + 1 / 20_000), rel=0.03)
    assert np.array(structure.spans) == pytest.approx(np.array([[0, 10_000], [10_000, 20_000]]))
    with pytest.raises(InputError, match=r"off G, which is 20\.000 m long"):
        girder().built(rules=rules.replace("x_m = 10", "x_m = 25"))


def twin(names, kind="BuildingElementProxy"):
    site, bearings = Site(), []
    for y in (0, 4000):
        site.bar(f"G{y}", (0, y, 0), (20_000, y, 0))
    for x in (300, 19_700):
        site.bar("B", (x, 7, 0), (x, 3993, 0), BEAM)
        for y in (0, 4000):
            bearings.append(
                site.body(names[len(bearings)], (x - 200, y - 200, -950), (x + 200, y + 200, -750), "Steel", kind)
            )
    return site, bearings


def test_bearings_say_in_their_names_how_they_move():
    names = ["Fixed bearing", "Bearing, transversely guided", "Опорная часть линейно-подвижная", "Bearing non-guided"]
    structure = twin(names)[0].built()
    assert held(structure) == ["xyz", "xz", "yz", "z"]
    assert structure.named_supports[3].at_mm == pytest.approx([19_700, 4000, -750])
    assert sum(weight.total_N for weight in structure.weights) == pytest.approx(
        (2 * 20_000 * area(GIRDER) + 2 * 3986 * area(BEAM)) * STEEL_N_MM3
    )


def test_bearings_by_their_property_set():
    site, bearings = twin("ABCD")
    for bearing, moves in zip(bearings, [(True, False), (True, True), (False, False), (False, True)], strict=True):
        listed = site.new(
            "PropertyListValue", "DisplacementAccommodated", None, [site.new("Boolean", v) for v in (*moves, False)]
        )
        pset = site.rooted("PropertySet", Name="Pset_BearingCommon", HasProperties=[listed])
        site.rooted("RelDefinesByProperties", RelatedObjects=[bearing], RelatingPropertyDefinition=pset)
    assert held(site.built()) == ["yz", "z", "xyz", "xz"]


def test_bearings_that_say_nothing_get_the_usual_layout_and_a_remark():
    site = twin(["Bearing"] * 4)[0]
    structure = site.built()
    assert held(structure) == ["xyz", "xz", "yz", "z"]
    assert "analysis.assumed_fixity" in [remark.note.code for remark in structure.remarks]
    assert held(site.built(rules='[[analysis.supports]]\nselect = "Name=Bearing"\nhold = ["y", "z"]')) == ["yz"] * 4


def condition(site, flags):
    return flags and site.new("BoundaryNodeCondition", None, *(site.new("Boolean", flag == "1") for flag in flags))


@pytest.mark.parametrize("physical", [False, True])
@pytest.mark.parametrize(("end", "hogging"), [(None, W * 20_000**2 / 8), ("111100", 0)])
def test_an_analytical_model_gives_its_supports_and_releases(physical, end, hogging):
    site, places = Site(), [(0, 0, 0), (20_000, 0, 0), (40_000, 0, 0)]
    spans = [site.analytical(a, b, site.i_shape(*GIRDER), name=f"G{a[0]}") for a, b in pairwise(places)]
    if physical:
        site.bar("G", places[0], places[-1])
    for i, (at, flags) in enumerate(zip(places, ("111100", "011000", "011000"), strict=True)):
        vertex = site.new(
            "TopologyRepresentation", site.context, "Reference", "Vertex", [site.new("VertexPoint", site.point(at))]
        )
        shape = site.new("ProductDefinitionShape", Representations=[vertex])
        node = site.rooted(
            "StructuralPointConnection", Name=f"N{i}", Representation=shape, AppliedCondition=condition(site, flags)
        )
        for member in spans[max(i - 1, 0) : i + 1]:
            released = condition(site, end if (i, member) == (1, spans[0]) else None)
            site.rooted(
                "RelConnectsStructuralMember",
                RelatingStructuralMember=member,
                RelatedStructuralConnection=node,
                AppliedCondition=released,
            )
    structure = site.built()
    assert [support.name for support in structure.named_supports] == ["N0", "N1", "N2"]
    assert -Solved(structure).forces("G", (20_000, 0, 0))[4] == pytest.approx(hogging, rel=0.02, abs=1)
