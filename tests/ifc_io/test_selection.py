import re

import ifcopenshell
import ifcopenshell.guid
import pytest
from ifcopenshell.api.material import assign_material
from ifcopenshell.api.pset import add_pset, edit_pset
from ifcopenshell.util.selector import filter_elements

from bridgecheck.ifc_io.selection import Selector, SelectorError


@pytest.fixture(scope="module")
def file():
    made = ifcopenshell.file(schema="IFC4")
    for ifc_class in ("IfcBeam", "IfcBeamStandardCase", "IfcMember", "IfcPlate", "IfcBeamType"):
        for name, tag in (("B1", "7"), ("B12", None), ("AB1", "B1"), ("Пояс 1", "П-1"), (None, "71")):
            made.create_entity(ifc_class, ifcopenshell.guid.new(), Name=name, Tag=tag)
    kinds = [made.create_entity("IfcBeamType", ifcopenshell.guid.new(), Name=name) for name in ("I40", "L+, 9", "I5")]
    steels = [made.createIfcMaterial(name, Category="steel") for name in ("10ХСНД", "С345")]
    for number, beam in enumerate(made.by_type("IfcBeam")[:8]):
        made.createIfcRelDefinesByType(ifcopenshell.guid.new(), RelatedObjects=[beam], RelatingType=kinds[number % 3])
        assign_material(made, [beam], material=steels[number % 2])
        edit_pset(made, add_pset(made, beam, "Marks"), properties={"Span": number % 4, "Side": "AB"[number % 2]})
    return made


@pytest.mark.parametrize(
    "query",
    [
        "Name=B1",
        'Name="Пояс 1" + Tag=7',
        "IfcBeam",
        "IfcBeam, IfcMember",
        " IfcBeam ,IfcPlate, Name=/B1/ ",
        "IfcBeam, IfcBeamType",
        "IfcBeam, IfcUnheardOf",
        "Name=/B1$/",
        "Name=/Пояс .*/",
        "Tag = /7/",
        "IfcMember, Tag=/.*/",
        "IfcMember, Name=/B/ + IfcPlate",
        "IfcElement, ! IfcPlate",
        'IfcBeam, Name="B1"',
        "IfcMember, Name=B1, Tag=7",
        "IfcMember, Name=B1 + IfcPlate, Tag=71",
        'IfcMember, Name="B1"+IfcPlate',
        "Name=B1, IfcPlate",
        "IfcBeam, Name!=B1",
        "Name*=B1",
        "Name=NULL",
        "Name=/B{1,2}1 +|AB/",
        "type=I40",
        'IfcBeam, type="L+, 9"',
        "type!=I40",
        'type="I40"+IfcPlate',
        "type=/I.+/, material=С345",
        "type=NULL",
        "material=steel",
        "IfcElement, material != 10ХСНД",
        "Marks.Span=2",
        "Marks.Span>1, Marks.Side=A",
        "Marks.Span<=1",
        "Marks.Side!=A",
        "/Mar.*/.Side=B",
    ],
)
def test_the_quick_ways_select_what_the_library_does(file, query):
    expected = {element.id() for element in filter_elements(file, query) if element.is_a("IfcProduct")}
    assert expected
    assert Selector(file).select(query) == expected


def test_a_group_with_no_match_does_not_hide_the_next(file):
    select = Selector(file).select
    assert select("type=I40 + type=Gone + type=I5") == select("type=I40") | select("type=I5") > select("type=I40")


@pytest.mark.parametrize("query", ["Name=/(/", "IfcBeam,", "IfcBeam, Name=B1,", "type=a=b"])
def test_a_faulty_query_is_refused(file, query):
    with pytest.raises(SelectorError):
        Selector(file).select(query)


@pytest.mark.parametrize(
    "pattern",
    ["B1", "^B1$", "B1?", "B1*2", "B1+", "B1{0}2", "B1|C", r"B\.1", r"B\.?1", r"B\d", "(?i)b1", "Б-1", "B1(?#c)?2"],
)
def test_a_regular_expression_selects_what_it_matches(pattern):
    file = ifcopenshell.file(schema="IFC4")
    names = ["B", "B1", "B2", "B11", "B12", "B.1", "b1", "C", "Б-1", "Б-12", "AB1"]
    beams = [file.createIfcBeam(ifcopenshell.guid.new(), Name=name) for name in names]
    assert Selector(file).select(f"Name=/{pattern}/") == {beam.id() for beam in beams if re.match(pattern, beam.Name)}
