"""Small models for pipeline tests, authored through IfcOpenShell's own API."""

import json

import ifcopenshell
import ifcopenshell.api as api
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
from typer.testing import CliRunner

from bridgecheck.batch import check_file
from bridgecheck.batch.cli import app

SETTINGS = 'bridge = "road"\ndesign_temperature_c = -35\ngamma_n = 1.0\n'
NO_FATIGUE = '[[members]]\nwaive = { "9.4" = "not a fatigue test" }\n'
# A welded H, 400 × 300 with a 12 mm web and 20 mm flanges.
AREA = 2 * 300 * 20 + 360 * 12
IY = (300 * 400**3 - 288 * 360**3) / 12
IZ = (2 * 20 * 300**3 + 360 * 12**3) / 12
H_OUTLINE = [(-150, -200), (150, -200), (150, -180), (6, -180), (6, 180), (150, 180), (150, 200), (-150, 200)]
H_OUTLINE += [(-150, 180), (-6, 180), (-6, -180), (-150, -180)]


class Bridge:
    def __init__(self, folder, schema="IFC4", prefix="MILLI"):
        self.folder, self.path = folder, folder / "m.ifc"
        self.file = file = api.run("project.create_file", version=schema)
        self.mm = 1.0 if prefix else 0.001
        if schema == "IFC2X3":
            person, firm = api.run("owner.add_person", file), api.run("owner.add_organisation", file)
            api.run("owner.add_person_and_organisation", file, person=person, organisation=firm)
            api.run("owner.add_application", file)
        api.run("root.create_entity", file, ifc_class="IfcProject", name="Test")
        api.run("unit.assign_unit", file, units=[api.run("unit.add_si_unit", file, prefix=prefix)])
        model = api.run("context.add_context", file, context_type="Model")
        self.body = api.run(
            "context.add_context",
            file,
            context_type="Model",
            context_identifier="Body",
            target_view="MODEL_VIEW",
            parent=model,
        )
        self.materials = {}

    def outline(self, points):
        corners = [self.file.createIfcCartesianPoint((y * self.mm, z * self.mm)) for y, z in points]
        return self.file.createIfcArbitraryClosedProfileDef(
            "AREA", None, self.file.createIfcPolyline([*corners, corners[0]])
        )

    def member(
        self, name, material="10ХСНД", *, ifc_class="IfcBeam", points=H_OUTLINE, length=3.0, at=(0, 0, 0), **inputs
    ):
        file = self.file
        element = api.run("root.create_entity", file, ifc_class=ifc_class, name=name)
        matrix = np.eye(4)
        matrix[:3] = [[0, 0, 1, at[0]], [1, 0, 0, at[1] + 10 * len(file.by_type("IfcElement"))], [0, 1, 0, at[2]]]
        api.run("geometry.edit_object_placement", file, product=element, matrix=matrix)
        if points:
            profile = self.outline(points)
            shape = api.run(
                "geometry.add_profile_representation", file, context=self.body, profile=profile, depth=length
            )
            api.run("geometry.assign_representation", file, product=element, representation=shape)
        if material:
            if material not in self.materials:
                self.materials[material] = file.createIfcMaterial(material)
            api.run("material.assign_material", file, products=[element], material=self.materials[material])
        if inputs:
            pset = api.run("pset.add_pset", file, product=element, name="BridgeCheck_Input")
            api.run("pset.edit_pset", file, pset=pset, properties=inputs)
        return element

    def save(self, forces=None, rules="", settings=SETTINGS):
        self.file.write(self.path)
        (self.folder / "m.toml").write_text(settings + rules, encoding="utf-8")
        if forces:
            (self.folder / "m.forces.csv").write_text(forces, encoding="utf-8")
        return self.path

    def check(self, forces=None, rules="", settings=SETTINGS, **options):
        self.run = check_file(self.save(forces, rules, settings), **options)
        return {member.name: member for member in self.run.result.members}

    def warnings(self):
        return [warning.code for warning in self.run.result.warnings]


def cli(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


def read_json(path):
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(path.read_text(encoding="utf-8"), parse_constant=refuse)


def result_sets(path):
    file = ifcopenshell.open(path)
    sets = {e.GlobalId: ifcopenshell.util.element.get_pset(e, "BridgeCheck_Result") for e in file.by_type("IfcProduct")}
    return {key: {k: v for k, v in found.items() if k != "id"} for key, found in sets.items() if found}


def validation_errors(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.open(path), logger)
    return sorted(str(statement["message"]) for statement in logger.statements)


def by_formula(member, formula):
    return max((check for check in member.checks if check.rule.formula == formula), key=lambda check: check.severity)


def reasons(member):
    return {note.code for check in member.checks for note in check.reasons}
