import math

import pytest
from pytest import approx

from support.ifc_shapes import Sketch, Y, Z, blocking, extents, only_outline, volume

AREA = 2 * 200 * 20 + 360 * 10


def plain_beam(sketch, length=3000, **named):
    return sketch.beam(sketch.extrusion(sketch.i_shape(), length), **named)


def girder_plates(sketch, kind="Plate", start=0, length=12000, bottom=30):
    """Each drawn flat and extruded through its thickness, as plates are."""
    sizes = [((0, -200, -bottom), (length, 200, 0)), ((0, -150, 1000), (length, 150, 1020))]
    plates = [sketch.element(sketch.block(*size), kind=kind, at=(start, 0, 0)) for size in sizes]
    web = sketch.block((0, 0, -6), (length, 1000, 6))
    return [*plates, sketch.element(web, kind=kind, at=(start, 0, 0), z=(0, -1, 0))]


def test_the_material_is_the_occurrences_then_the_types_then_the_parents():
    sketch = Sketch()
    own, typed, inherited = (plain_beam(sketch, at=(0, 1000 * i, 0)) for i in range(3))
    beam_type = sketch.rooted("BeamType", Name="40Б1", PredefinedType="JOIST")
    sketch.rooted("RelDefinesByType", RelatedObjects=[own, typed], RelatingType=beam_type)
    sketch.associate("own", own)
    sketch.associate(sketch.profile_set(sketch.i_shape(), "of type"), beam_type)
    sketch.associate("of parent", sketch.whole([own, typed, inherited]))
    record = sketch.read(typed)
    assert [found.material.name for found in sketch.records.values()] == ["own", "of type", "of parent"]
    assert (record.predefined_type, record.labels) == ("JOIST", ("40Б1",))


def test_properties_are_converted_and_the_occurrence_overrides_the_type():
    sketch = Sketch(unit="inch")

    def single(name, kind, value):
        return sketch.new("PropertySingleValue", name, None, sketch.new(kind, value))

    def inputs(*properties):
        return sketch.rooted("PropertySet", Name="BridgeCheck_Input", HasProperties=properties)

    beam = plain_beam(sketch)
    slab = sketch.new("ComplexProperty", "slab", None, "slab", [single("width_mm", "LengthMeasure", 100.0)])
    of_type = inputs(single("role", "Label", "chord"), single("lef_z_m", "Real", 3.0), slab)
    beam_type = sketch.rooted("BeamType", HasPropertySets=[of_type])
    sketch.rooted("RelDefinesByType", RelatedObjects=[beam], RelatingType=beam_type)
    own = inputs(single("lef_z_m", "LengthMeasure", 100.0), single("norm", "Label", ""))
    sketch.rooted("RelDefinesByProperties", RelatedObjects=[beam], RelatingPropertyDefinition=own)
    strength = single("YieldStress", "PressureMeasure", 345e6)
    sketch.new("MaterialProperties", None, None, [strength], sketch.associate("S", beam))
    record = sketch.read(beam)
    assert record.inputs == {"role": "chord", "lef_z_m": approx(2.54), "slab": {"width_mm": approx(2540)}}
    assert record.material.properties == {"YieldStress": approx(345)}


@pytest.mark.parametrize(
    ("whole", "piece"), [("ElementAssembly", "Plate"), ("Beam", "Plate"), ("ElementAssembly", "Beam")]
)
def test_a_girder_of_plates(whole, piece):
    sketch = Sketch()
    plates = girder_plates(sketch, piece)
    stiffeners = [sketch.element(sketch.block((x, 6, 0), (x + 12, 140, 1000)), kind="Plate") for x in (0, 4000, 8000)]
    slab = sketch.element(sketch.block((0, -1000, 1020), (12000, 1000, 1220)), kind="Slab")
    sketch.associate("10ХСНД", *plates)
    girder = sketch.whole([*stiffeners, *plates, slab], whole)
    record = sketch.read(girder)
    assert (only_outline(record).area, *extents(only_outline(record))) == approx((30000, 400, 1050))
    assert record.start == approx((0, 0, (12000 * -15 + 12000 * 500 + 6000 * 1010) / 30000))
    assert (record.z_axis, record.material.name, blocking(record)) == (approx(Z), "10ХСНД", [])
    assert sorted(record.parts) == [plate.id() for plate in plates]
    assert [r.part_of for r in sketch.records.values() if r is not record] == [girder.id()] * (
        3 if piece == "Beam" else 0
    )
    assert sketch.reader.mesh(girder.id()).vertices.max(axis=0) == approx((12000, 1000, 1220))


def test_a_girder_of_blocks_of_plates():
    sketch = Sketch()
    blocks = [sketch.whole(girder_plates(sketch, start=x, length=6000, bottom=t)) for x, t in ((0, 20), (6010, 40))]
    record = sketch.read(sketch.whole(blocks, name="Главная балка Б1"))
    assert len(sketch.records) == 1
    assert [sketch.area_at(record, x) for x in (3000, 9000)] == approx([26000, 34000])
    assert (record.length_mm, record.weakened, blocking(record)) == (approx(12010), False, [])


def test_plates_of_two_steels_block():
    sketch = Sketch()
    plates = girder_plates(sketch)
    sketch.associate("S460", *plates[:2])
    sketch.associate("S235", plates[2])
    assert blocking(sketch.read(sketch.whole(plates))) == ["geometry.mixed_materials"]


def test_segments_in_any_order_and_direction():
    sketch = Sketch()
    channel = sketch.profile("UShape", Depth=300, FlangeWidth=100, WebThickness=10, FlangeThickness=10)
    first = sketch.beam(sketch.extrusion(channel, 4000), at=(3000, 0, 0))
    backward = sketch.element(sketch.extrusion(channel, 2000), at=(9000, 0, 0), z=(-1, 0, 0), x=(0, -1, 0))
    girder = sketch.whole([first, backward, plain_beam(sketch)], "Beam")
    record = sketch.read(girder)
    assert [stretch.to_mm for stretch in record.stretches] == approx([3000, 7000, 9000])
    forward, mirrored = (stretch.first.outline.bounds for stretch in record.stretches[1:])
    assert mirrored[0] == approx(-forward[2])
    assert sketch.records[backward.id()].part_of == girder.id()


def test_assemblies_that_are_not_one_girder():
    sketch = Sketch()
    cleats = [sketch.element(sketch.block((x, 5, -100), (x + 200, 15, 100)), kind="Plate") for x in (0, 2800)]
    sketch.whole([plain_beam(sketch), *cleats], name="BEAM")
    sketch.whole([plain_beam(sketch, at=(0, y, 0)) for y in (2000, 4000)], name="Girders")
    sketch.whole([plain_beam(sketch, at=(x, 6000, 0)) for x in (0, 3000)], name="Top chord")
    truss = [plain_beam(sketch, 9000, at=(0, 9000, z)) for z in (0, 2000)]
    posts = [sketch.element(sketch.extrusion(sketch.i_shape(), 2000), at=(x, 9000, 0)) for x in (0, 9000)]
    assert sketch.read(sketch.whole([*truss, *posts], name="Truss girder")) is None
    assert [(record.ifc_class, record.part_of) for record in sketch.records.values()] == [("IfcBeam", None)] * 9


def test_a_proxy_is_read_only_when_asked_for():
    sketch = Sketch()
    proxy = plain_beam(sketch, kind="BuildingElementProxy")
    assert sketch.read(proxy) is None
    assert only_outline(sketch.read(proxy, extra=[proxy.id()])).area == approx(AREA)


def test_analytical_members_with_and_without_twins():
    sketch = Sketch()
    declared, found = plain_beam(sketch), plain_beam(sketch, at=(0, 2000, 0))
    twin = sketch.analytical((0, 0, 900), (3000, 0, 900), sketch.i_shape(), name="E1")
    sketch.rooted("RelAssignsToProduct", RelatedObjects=[twin], RelatingProduct=declared)
    halves = [sketch.analytical((x, 2000, 200), (x + 1500, 2000, 200), sketch.i_shape()) for x in (0, 1500)]
    record = sketch.read(sketch.analytical((0, 0, 0), (0, 0, 4000), sketch.i_shape(at=(0, 70)), z=Y))
    assert (*record.end, *record.z_axis, only_outline(record).area) == approx((0, 0, 4000, 0, 1, 0, AREA))
    assert len(sketch.records) == 3
    assert [own.names for own in sketch.records[declared.id()].analytical_members] == [(twin.GlobalId, "E1")]
    assert [(*own.names, own.from_mm) for own in sketch.records[found.id()].analytical_members] == [
        (halves[0].GlobalId, 0),
        (halves[1].GlobalId, 1500),
    ]
    mesh = sketch.reader.mesh(record.step_id)
    assert volume(mesh.vertices, mesh.triangles) == approx(AREA * 4000)


def test_an_axis_and_a_profile_hung_from_its_top():
    sketch = Sketch()
    beam = sketch.beam(sketch.polyline([(0, 0, 0), (0, 0, 5000)]), shape="Axis")
    sketch.associate(sketch.new("MaterialProfileSetUsage", sketch.profile_set(sketch.i_shape()), 8), beam)
    record = sketch.read(beam)
    assert (*record.end, only_outline(record).area) == approx((5000, 0, -200, AREA))


def test_nuts_and_dummies_are_out_of_scope():
    sketch = Sketch()
    hexagon = sketch.outline([(26 * math.cos(i * math.pi / 3), 26 * math.sin(i * math.pi / 3)) for i in range(6)])
    solids = [
        (hexagon, 24),
        (sketch.rectangle(1, 1), 3000),
        (sketch.i_shape(), 1),
        (hexagon, 500),
        (sketch.i_shape(), 90),
    ]
    beams = [sketch.beam(sketch.extrusion(*solid)) for solid in solids]
    sketch.read(beams[0])
    codes = [record.out_of_scope and record.out_of_scope.code for record in sketch.records.values()]
    assert codes == ["geometry.small_part", "geometry.dummy", "geometry.dummy", None, None]


def test_faulty_elements_are_blocked_and_the_file_is_untouched():
    sketch = Sketch()
    looped, endless = plain_beam(sketch), sketch.mapped(sketch.extrusion(sketch.i_shape(), 100))
    looped.ObjectPlacement.PlacementRelTo = looped.ObjectPlacement
    endless.MappingSource.MappedRepresentation.Items = [endless]
    sketch.beam(endless)
    plain_beam(sketch, 0)
    sketch.beam(sketch.new("ExtrudedAreaSolid"))
    sketch.beam(sketch.extrusion(sketch.i_shape(), 3000, along=Y))
    circular = sketch.beam()
    sketch.rooted("RelAggregates", RelatingObject=circular, RelatedObjects=[sketch.whole([circular])])
    sound = plain_beam(sketch)
    before = sketch.file.to_string()
    sketch.read(sound)
    assert [blocking(r) for r in sketch.records.values()] == [["geometry.unreadable"]] * 5 + [["geometry.no_body"], []]
    assert sketch.reader.mesh(looped.id()) is None
    assert sketch.file.to_string() == before


def test_a_model_without_a_length_unit_cannot_pass():
    sketch = Sketch()
    sketch.file.by_type("IfcUnitAssignment")[0].Units = sketch.file.by_type("IfcConversionBasedUnit")
    assert "geometry.no_unit" in blocking(sketch.read(plain_beam(sketch)))


def test_parts_have_their_lengths_in_millimetres():
    sketch = Sketch(unit="m")
    bolt = sketch.rooted("MechanicalFastener", NominalDiameter=0.022, PredefinedType="BOLT")
    sketch.read(bolt)
    (part,) = sketch.reader.parts("IfcMechanicalFastener")
    assert part.attributes == {"NominalDiameter": approx(22), "PredefinedType": "BOLT"}
    assert sketch.reader.parts("IfcBearing") == []


def test_rolled_segments_of_a_named_girder_with_their_fittings():
    sketch = Sketch()
    segments = [plain_beam(sketch, 5990, at=(x, 0, 0)) for x in (0, 6000)]
    splice = sketch.element(sketch.block((5700, -100, 200), (6300, 100, 212)), kind="Plate")
    stiffener = sketch.element(sketch.block((100, 5, -180), (110, 100, 180)))
    record = sketch.read(sketch.whole([*segments, splice, stiffener], name="Girder G1"))
    assert (record.length_mm, only_outline(record).area) == approx((11990, AREA))
    assert record.parts == tuple(segment.id() for segment in segments)


def blocks(sketch, *sizes):
    return sketch.whole([sketch.element(sketch.block(*size), kind="Plate") for size in sizes])


def test_weld_gaps_and_a_web_set_back_change_nothing():
    sketch = Sketch()
    flanges = [((0, -150, z), (9000, 150, z + 20)) for z in (0, 801)]
    record = sketch.read(blocks(sketch, *flanges, ((20, -6, 20.5), (8980, 6, 800.5))))
    assert (only_outline(record).area, record.weakened) == (approx(12000 + 780 * 12, rel=1e-3), False)


def test_a_wide_deck_on_two_webs_keeps_z_upward():
    sketch = Sketch()
    webs = [((0, y, -1000), (20000, y + 12, 0)) for y in (-806, 794)]
    assert sketch.read(blocks(sketch, ((0, -1500, 0), (20000, 1500, 14)), *webs)).z_axis == approx(Z)


@pytest.mark.parametrize(("rise", "slope"), [(0, 0.05), (150, 0), (4000, 0)], ids=["sloping", "cambered", "arched"])
def test_a_girder_with_thinner_flanges_at_its_ends(rise, slope):
    sketch = Sketch()
    stations = [1500 * i for i in range(21)]

    def plate(low, high, width, along=stations):
        levels = [slope * x + rise * (1 - (x / 15000 - 1) ** 2) for x in along]
        edges = ([(x, level + shift) for x, level in zip(along, levels, strict=True)] for shift in (low, high))
        side_view = sketch.outline([*next(edges), *next(edges)[::-1]])
        return sketch.element(sketch.extrusion(side_view, width, at=(0, width / 2, 0), z=(0, -1, 0)), kind="Plate")

    bottoms = [plate(-t, 0, 500, part) for t, part in ((20, stations[:3]), (40, stations[2:19]), (20, stations[18:]))]
    record = sketch.read(sketch.whole([plate(0, 1500, 12), plate(1500, 1520, 400), *bottoms]))
    assert sketch.area_at(record, record.length_mm / 2 + 100) == approx(46000, rel=5e-3)
    assert 31000 < sketch.area_at(record, 2700) < 36010
    assert (record.weakened, blocking(record)) == (False, [])
    assert rise > 1000 or len(record.stretches) == 3
