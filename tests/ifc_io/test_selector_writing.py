"""Selectors written for given elements, answered by the library itself."""

import random
import tomllib

import ifcopenshell
import ifcopenshell.api as api
import pytest
from ifcopenshell.util.selector import filter_elements

from bridgecheck.ifc_io.selection import Selector
from bridgecheck.ifc_io.selector_writing import SelectorWriter
from support.models import Bridge, cli
from support.shared import shared

NAMES = [
    None,
    "",
    "B",
    "B 1",
    "B 10",
    "B 1 + 2",
    "a/b (c), d",
    "Л 1.5*",
    'Балка "А"',
    "Д'А 1",
    " B",
    "NULL",
    "x\\y",
    "12",
]


def model(names, ifc_classes=("IfcBeam",)):
    file = api.run("project.create_file")
    return file, [file.create_entity(c, ifcopenshell.guid.new(), Name=name) for c in ifc_classes for name in names]


def test_any_set_of_oddly_named_elements_is_selected_exactly():
    file, elements = model([*NAMES, *NAMES[:4]], ("IfcBeam", "IfcBeamStandardCase", "IfcMember"))
    draw = random.Random(1)
    for element in elements:
        element.Tag, element.ObjectType = draw.choice(NAMES), draw.choice(NAMES[:6])
    writer, selector = SelectorWriter(file), Selector(file)
    for size in (1, 1, 2, 3, 5, 10, 20, 40, len(elements)):
        wanted = {element.id() for element in draw.sample(elements, size)}
        query = writer.exactly(wanted)
        assert (selector.select(query), selector.idle_parts(query)) == (wanted, []), query


def test_a_selector_uses_the_model_s_words():
    file, elements = model([f"{word} {n}" for word in ("Top chord", "Top strut", "Post") for n in range(50)])
    kind = file.create_entity("IfcBeamType", ifcopenshell.guid.new(), Name="I 30")
    file.create_entity("IfcRelDefinesByType", ifcopenshell.guid.new(), RelatedObjects=elements[::2], RelatingType=kind)
    expected = {
        "IfcBeam": elements,
        "IfcBeam, Name=/Top chord /": elements[:50],
        'IfcBeam, type="I 30"': elements[::2],
        'IfcBeam, Name=/Post /, type="I 30"': elements[100::2],
        "IfcBeam, Name=/Top strut (1|3)$/": elements[51:54:2],
    }
    for query, wanted in expected.items():
        assert SelectorWriter(file).exactly([element.id() for element in wanted]) == query
        assert filter_elements(file, query) == set(wanted)


def test_init_gives_members_with_no_word_of_their_own_one_rule_before_the_others(tmp_path):
    bridge = Bridge(tmp_path)
    for number in range(24):
        bridge.member(None, points=[(0, 0), (20, 0), (20, 200 + number % 2), (0, 200 + number % 2)])
    bridge.member("Main")
    bridge.file.write(bridge.path)
    cli("init", bridge.path)
    text = (tmp_path / "m.toml").read_text("utf-8")
    assert [rule["select"] for rule in tomllib.loads(text)["members"]] == ["IfcBeam", 'IfcBeam, Name="Main"']
    assert "# 25 × IfcBeam" in text


@pytest.mark.parametrize("name", ["bridge_steel_truss_footbridge_revit2018", "steel_frame_gost_blenderbim"])
def test_init_writes_short_selectors_that_cover_a_real_model(tmp_path, name):
    path = shared(f"corpus/ifc/{name}.ifc")
    cli("init", path, "--out", tmp_path)
    queries = [rule["select"] for rule in tomllib.loads((tmp_path / f"{name}.toml").read_text("utf-8"))["members"]]
    file = ifcopenshell.open(path)
    selector = Selector(file)
    assert max(map(len, queries)) <= 200
    assert not any(map(selector.idle_parts, queries))
    assert {beam.id() for beam in file.by_type("IfcBeam")} <= set().union(*map(selector.select, queries))
