"""The parts of a type definition show what its occurrences consist of; they do not stand in the structure."""

from support.ifc_shapes import Sketch


def cross_frame(sketch):
    strut = sketch.beam(sketch.extrusion(sketch.i_shape(), 3000), kind="Member")
    gusset = sketch.element(sketch.block((0, 0, 0), (300, 300, 12)), kind="Plate")
    return strut, gusset


def test_parts_of_a_type_are_neither_members_nor_parts():
    sketch = Sketch()
    strut, gusset = cross_frame(sketch)
    sketch.whole([strut, gusset])
    pattern = sketch.whole(cross_frame(sketch))
    sketch.rooted("RelAggregates", RelatingObject=sketch.rooted("ElementAssemblyType"), RelatedObjects=[pattern])
    sketch.read(strut)
    assert list(sketch.records) == [strut.id()]
    assert [part.step_id for part in sketch.reader.parts("IfcPlate")] == [gusset.id()]


def test_an_element_that_also_stands_in_the_structure_is_a_member():
    sketch = Sketch()
    parts = cross_frame(sketch)
    sketch.rooted("RelAggregates", RelatingObject=sketch.rooted("ElementAssemblyType"), RelatedObjects=parts)
    sketch.rooted("RelContainedInSpatialStructure", RelatingStructure=sketch.rooted("Site"), RelatedElements=parts)
    assert sketch.read(parts[0]).length_mm == 3000
