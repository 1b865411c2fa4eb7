"""Sizing: it is as light as an exhaustive search, the file passes a fresh check, and nothing else in it changes."""

import itertools
import json

import ifcopenshell
import ifcopenshell.util.element as elements
import ifcopenshell.validate
import numpy as np
import pytest
from pytest import approx
from typer.testing import CliRunner

from bridgecheck.batch import check_model, size_file
from bridgecheck.batch.cli import app
from bridgecheck.batch.pipeline import check_open_file
from bridgecheck.batch.sizing.applying import advised_change, apply_change
from bridgecheck.checks.section import shapes
from bridgecheck.ifc_io.new_profiles import NewProfile
from bridgecheck.ifc_io.reader import Reader
from bridgecheck.ifc_io.resizing import Resizer
from support.analysed import E, bar, point_load, profile, support, write

TUBES = [(d, t) for d in (114, 140, 168, 219) for t in (8, 10)]
RULES = '[[members]]\nrole = "chord"\nwaive = { "steel.fatigue" = "static", "steel.least_thickness" = "test" }\n'
I = profile("I", h=400, b=300, tw=12, tf=20)


def truss(folder, rafter, tie, rules=""):
    """Two rafters and a tie, with 700 kN on the apex."""
    folder.mkdir(exist_ok=True)
    left, apex, right = (0, 0, 0), (4, 0, 3), (8, 0, 0)
    return write(
        folder,
        [bar("R1", left, apex, rafter), bar("R2", apex, right, rafter), bar("T", left, right, tie)],
        *(support(left, "x y z rx"), support(right, "y z rx"), support(apex, "y")),
        point_load(apex, (0, 0, -700)),
        RULES + rules,
        analysis='joints = "pinned"\nactions = ["permanent"]',
    )


def tube(d, t):
    return profile("tube", d=d, t=t)


def checked(path, project=None):
    return check_model(ifcopenshell.open(path), project=project or path.with_suffix(".toml"))


def faults(file):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log)
    return log.statements


def sections(file):
    return {record.name: record.stretches[0].first for record in Reader(file).members((), lambda *_: None)}


def test_a_truss_from_a_catalogue_is_as_light_as_an_exhaustive_search_finds(tmp_path):
    def mass(pair):
        return sum(length * np.pi * (d - t) * t for length, (d, t) in zip((10, 8), pair, strict=True)) * 7.85e-3 / 1e3

    # The truss is determinate and its weight slight, so each section is tried once, in all the bars.
    tried = {pair: checked(truss(tmp_path / "all", tube(*pair), tube(*pair))).members for pair in TUBES}
    sound = ([pair for pair in TUBES if tried[pair][index].status == "pass"] for index in (0, 2))
    least = min(map(mass, itertools.product(*sound)))
    (tmp_path / "tubes.csv").write_text("name,d_mm,t_mm\n" + "".join(f"O{d}x{t},{d},{t}\n" for d, t in TUBES))
    path = truss(tmp_path, tube(102, 8), tube(273, 12))
    run = size_file(path, catalogues=[tmp_path / "tubes.csv"])
    after = checked(run.outputs["ifc"], path.with_suffix(".toml"))
    assert after.exit_status == run.exit_status == 0
    assert after.analysis.steel_mass_t == approx(run.sizing.mass_after_t) == approx(least, rel=0.05)
    assert {member.section_name for member in after.members} <= {f"O{d}x{t}" for d, t in TUBES}


def test_a_locked_member_keeps_the_type_and_profile_that_it_shared(tmp_path):
    locks = 'lock = ["h"]\n[[members]]\nselect = "Name=T"\nlock = true\n'
    path = truss(tmp_path, I, I, locks)
    done = CliRunner().invoke(app, ["size", str(path)])
    assert done.exit_code == 0 and "Locked in the project file" in done.output
    old, new = ifcopenshell.open(path), ifcopenshell.open(tmp_path / "bridge.sized.ifc")
    assert not faults(new)
    assert {each.GlobalId for each in old.by_type("IfcRoot")} <= {each.GlobalId for each in new.by_type("IfcRoot")}
    R1, R2, T = new.by_type("IfcBeam")
    assert [str(each) for each in new.traverse(T)] == [str(each) for each in old.traverse(old.by_id(T.id()))]
    assert elements.get_type(T).Name == I.name != elements.get_type(R1).Name
    assert elements.get_type(R1) == elements.get_type(R2)
    drawn, listed = R1.Representation.Representations[1].Items[0].SweptArea, elements.get_material(R1, True)
    assert drawn == listed.MaterialProfiles[0].Profile and drawn.OverallDepth == 400
    assert elements.get_material(T, True).MaterialProfiles[0].Profile.OverallWidth == 300
    found = json.loads((tmp_path / "bridge.sizing.json").read_bytes())
    (change,) = found["changes"]
    assert change["sizes"]["b_mm"] == drawn.OverallWidth
    saved = found["mass_before_t"] - found["mass_after_t"]
    assert 0 < saved == approx(change["mass_before_t"] - change["mass_after_t"], rel=0.01)
    assert checked(tmp_path / "bridge.sized.ifc", path.with_suffix(".toml")).exit_status == 0


def test_a_girder_is_made_as_stiff_as_the_crowd_needs_and_keeps_its_top(tmp_path):
    path = write(
        tmp_path,
        [bar("G", (0, 0, 0), (12, 0, 0), profile("box", h=250, b=500, tw=12, tf=12))],
        '[analysis.deck]\non = "IfcBeam"\nedges_m = [-1.5, 1.5]',
        *(support((0, 0, 0), "x y z rx"), support((12, 0, 0), "y z rx")),
        '[[members]]\nselect = "IfcBeam"\nrole = "girder"\nfatigue_beta = 1.0\nlock = ["b"]',
        bridge="foot",
        analysis='actions = ["permanent", "traffic"]',
    )
    sizing = size_file(path).sizing
    (girder,) = sizing.result.members
    assert [check.rule.id for check in sizing.before.members[0].failed] == ["structure.deflection"]
    assert girder.status == "pass"
    assert 1 < girder.section.Iy / (5 * 12 * 12e3**4 / 384 / E / 30) < 1.15
    assert girder.placement.start[2] + girder.section.z_max == approx(125)


def test_what_cannot_be_resized_is_named_and_still_fails(tmp_path):
    stated = '[[members]]\nselect = "Name=T"\nsection = { shape = "tube", d_mm = 60, t_mm = 4 }\n'
    run = size_file(truss(tmp_path, tube(219, 10), tube(219, 8), stated))
    found = json.loads(run.outputs["json"].read_bytes())
    assert run.exit_status == 1 and {each["member"] for each in found["failures"]} == {"T"}
    reasons = {each["name"]: each["code"] for each in found["not_resized"]}
    assert reasons == {"R1": "sizing.no_catalogue", "R2": "sizing.no_catalogue", "T": "sizing.stated"}


def test_advice_is_applied_to_one_member_of_a_type(tmp_path):
    path = truss(tmp_path, *[profile("I", h=120, b=120, tw=10, tf=10)] * 2)
    file = ifcopenshell.open(path)
    before = check_open_file(file, project=path.with_suffix(".toml"))
    first = before.result.members[0]
    assert apply_change(file, advised_change(file, before, first.step_id)) == {first.step_id}
    assert [m.status for m in check_model(file, project=path.with_suffix(".toml")).members[:2]] == ["pass", "fail"]


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "MILLI"), ("IFC4", None)])
def test_a_mapped_turned_and_styled_body_is_copied_with_its_quantities(schema, unit):
    """Two beams share a map, whose angle is turned by a right angle and offset."""
    file, k = ifcopenshell.file(schema=schema), 1 if unit else 1e-3
    new, guid = file.create_entity, ifcopenshell.guid.new
    owner = new("IfcOwnerHistory")
    origin = new("IfcAxis2Placement3D", new("IfcCartesianPoint", (0.0, 0.0, 0.0)))
    context = new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, origin)
    units = new("IfcUnitAssignment", [new("IfcSIUnit", None, "LENGTHUNIT", unit, "METRE")])
    new("IfcProject", guid(), UnitsInContext=units, RepresentationContexts=[context])
    place = new("IfcAxis2Placement2D", new("IfcCartesianPoint", (30.0 * k, 0.0)), new("IfcDirection", (0.0, 1.0)))
    angle = new("IfcLShapeProfileDef", "AREA", "L160x100x10", place, 160.0 * k, 100.0 * k, 10.0 * k)
    solid = new("IfcExtrudedAreaSolid", angle, origin, new("IfcDirection", (0.0, 0.0, 1.0)), 4000.0 * k)
    new("IfcStyledItem", solid, [new("IfcPresentationStyleAssignment", [new("IfcSurfaceStyle")])])
    source = new("IfcRepresentationMap", origin, new("IfcShapeRepresentation", context, "Body", "SweptSolid", [solid]))
    beams = []
    for name in "AB":
        item = new("IfcMappedItem", source, new("IfcCartesianTransformationOperator3D", LocalOrigin=origin.Location))
        shape = new("IfcShapeRepresentation", context, "Body", "MappedRepresentation", [item])
        body = new("IfcProductDefinitionShape", None, None, [shape])
        beams.append(
            new("IfcBeam", guid(), owner, name, None, "L160x100x10", new("IfcLocalPlacement", None, origin), body)
        )
    quantities = [
        new("IfcQuantityWeight", "NetWeight", WeightValue=78.5),
        new("IfcQuantityLength", "Length", LengthValue=4.0),
    ]
    new(
        "IfcRelDefinesByProperties",
        guid(),
        owner,
        None,
        None,
        beams,
        new("IfcElementQuantity", guid(), owner, "Q", Quantities=quantities),
    )
    old, larger = (shapes.angle(h=160, b=100, t=t).outline for t in (10, 14))
    change = NewProfile("L160x100x14", old, larger, "angle", {"h": 160, "b": 100, "t": 14})
    assert Resizer(file).resize({beams[0].id(): (0, 1, 0)}, change) == {beams[0].id()}
    read = sections(file)
    assert (read["A"].outline.area, read["B"].outline.area) == approx((246 * 14, 250 * 10))
    assert read["A"].outline.bounds == approx(read["B"].outline.bounds, abs=2)
    assert [beam.ObjectType for beam in beams] == ["L160x100x14", "L160x100x10"]
    own = [elements.get_psets(beam)["Q"] for beam in beams]
    assert [(each["NetWeight"], each["Length"]) for each in own] == [approx((78.5 * 3444 / 2500, 4)), (78.5, 4)]
    assert [len(file.by_type(kind)) for kind in ("IfcLShapeProfileDef", "IfcStyledItem")] == [2, 2]
