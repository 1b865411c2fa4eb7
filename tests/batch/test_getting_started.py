"""init, inspect, the schemas, rules and the demo."""

import json
import re
import tomllib

import ifcopenshell
import ifctester.ids
import jsonschema
import openpyxl
import pytest

from bridgecheck.batch import check_file
from bridgecheck.mapping.project.schema import IDS_FILE
from support.models import AREA, Bridge, by_formula, cli, read_json
from support.shared import ROOT, shared

NAMES = ["=1+1", 'Балка "А", 1.5', "Twin", "Twin", "Д'Артаньян + 1"]


@pytest.fixture
def model(tmp_path):
    bridge = Bridge(tmp_path)
    for name in NAMES:
        bridge.member(name, 'Steel "x"')
    bridge.member("Flat", "Steel", points=[(0, 0), (20, 0), (20, 200), (0, 200)])
    bridge.member("Pier", "Concrete")
    bridge.file.write(bridge.path)
    return bridge.path


def test_the_files_from_init_work_once_filled_in(model):
    assert cli("init", model).exit_code == 0
    project, workbook = model.with_suffix(".toml"), model.with_suffix(".forces.xlsx")
    assert check_file(model).exit_status in (1, 3)  # nothing is filled in yet
    project.write_text(re.sub(r"(?m)^# (\w+ = )", r"\1", project.read_text("utf-8")), "utf-8")
    values = {"role": '"chord"', "fabrication": '"welded"'}
    filled = re.sub(r"(?m)^(\w+) = …", lambda key: f"{key[1]} = {values.get(key[1], 3)}", project.read_text("utf-8"))
    project.write_text(filled, "utf-8")
    book = openpyxl.load_workbook(workbook)
    assert (book.active["A3"].value, book.active["A3"].data_type) == ("=1+1", "s")
    for row in book.active.iter_rows(min_row=3):
        row[4].value = 700
    book.save(workbook)
    result = check_file(model).result
    assert not [
        warning for warning in result.warnings if warning.code != "forces.blank_cells" and "column" not in warning.code
    ]
    beams = [member for member in result.members if member.name in NAMES]
    assert [(m.role, by_formula(m, "9.1").utilisation) for m in beams] == [
        ("chord", pytest.approx(700e3 / AREA / 350))
    ] * 5


def test_init_overwrites_nothing(model):
    model.with_suffix(".toml").write_text("# mine")
    model.with_suffix(".forces.csv").write_text("mine")
    assert cli("init", model).output.count("Kept") == 2
    assert (model.with_suffix(".toml").read_text(), model.with_suffix(".forces.xlsx").exists()) == ("# mine", False)


def test_inspect_shows_what_was_read_and_writes_nothing(model):
    grouped, each = cli("inspect", model).output, cli("inspect", model, "--each", "--lang", "ru").output
    assert re.search(r"5 .*IfcBeam +I 400×300 +outline +16320", grouped)
    assert all(beam.GlobalId in each for beam in ifcopenshell.open(model).by_type("IfcBeam"))
    assert list(model.parent.iterdir()) == [model]


def test_the_json_schema_takes_the_samples_and_refuses_a_misspelt_key():
    validator = jsonschema.Draft202012Validator(json.loads(cli("schema", "project").output))
    projects = [path.with_suffix(".toml") for path in ROOT.glob("samples/*/*.ifc")]
    assert projects
    for path in projects:
        validator.validate(tomllib.loads(path.read_text("utf-8")))
    assert not validator.is_valid({"members": [{"lef_y": 6}]})
    assert not validator.is_valid({"members": [{"lef_y_m": -6}]})


def test_the_ids_passes_the_sample_and_names_what_a_model_lacks(tmp_path):
    def failures(file):
        ids = ifctester.ids.open(str(IDS_FILE), validate=True)
        ids.validate(file)
        return [sorted(element.Name or "" for element in spec.failed_entities) for spec in ids.specifications]

    assert failures(ifcopenshell.open(ROOT / "samples/truss/truss.ifc")) == [[]] * 4
    bridge = Bridge(tmp_path)
    bridge.member(None)
    bridge.member("bare", None)
    bridge.member("vague", "Steel")
    bridge.member("role", role="cord")
    bridge.member("good", role="chord", lef_y_m=6.0)
    assert failures(bridge.file) == [[""], ["bare"], ["bare", "vague"], ["role"]]


def test_rules_lists_clauses_and_errata():
    assert re.search(r"9\.2\.1 .*implemented", cli("rules", "steel").output)
    assert "А.1" in cli("rules", "steel", "--errata").output
    assert cli("rules", "timber").exit_code == 2


def test_the_demo_exits_0_and_spares_edited_files(tmp_path):
    assert cli("demo", tmp_path).exit_code == 0
    summary = read_json(tmp_path / "truss.results.json")["summary"]
    assert summary["pass"] > 5 * summary["fail"] > 0
    (tmp_path / "truss.toml").write_text("# mine")
    assert (cli("demo", "--out", tmp_path).exit_code, (tmp_path / "truss.toml").read_text()) == (2, "# mine")


def test_init_does_not_hide_the_forces_that_a_model_holds(tmp_path):
    model = shared("corpus/ifc/analysis_portal_results_constructivity.ifc")
    assert cli("init", model, "--out", tmp_path).exit_code == 0
    assert [path.suffix for path in tmp_path.iterdir()] == [".toml"]


def test_init_on_a_model_with_no_metal_leaves_it_checkable(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1", material="Concrete")
    bridge.file.write(bridge.path)
    assert (cli("init", bridge.path).exit_code, cli("check", bridge.path).exit_code) == (0, 3)
