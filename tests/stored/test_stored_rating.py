"""The files of a rating and of a sizing, as first written. They are never edited."""

import json
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
from pytest import approx

from bridgecheck.batch import rate_file, size_file

HERE = Path(__file__).parent
MODEL, PROJECT = HERE / "analysis1.ifc", HERE / "rating1.toml"


def keys(value, path=""):
    if isinstance(value, dict):
        return {found for key, own in value.items() for found in (f"{path}/{key}", *keys(own, f"{path}/{key}"))}
    return {found for own in value for found in keys(own, path)} if isinstance(value, list) else set()


def test_a_rating_keeps_its_keys_and_its_property_set(tmp_path):
    run = rate_file(MODEL, project=PROJECT, out=tmp_path)
    old, new = (json.loads(path.read_bytes()) for path in (HERE / "rating1.rating.json", run.outputs["json"]))
    assert keys(old) <= keys(new)
    assert new["crowd"]["kPa"] == approx(old["crowd"]["kPa"], rel=0.02)
    file = ifcopenshell.open(run.outputs["ifc"])
    properties = ifcopenshell.util.element.get_pset(file.by_type("IfcBeam")[0], "BridgeCheck_Rating")
    assert {"Provisional", "Method", "Crowd_kPa", "ClassNK", "ClassNK_AtLeast", "ClassNK_Limit"} <= properties.keys()


def test_a_sizing_keeps_its_keys(tmp_path):
    run = size_file(MODEL, project=HERE / "sizing1.toml", out=tmp_path)
    old, new = (json.loads(path.read_bytes()) for path in (HERE / "sizing1.sizing.json", run.outputs["json"]))
    assert keys(old["changes"]) <= keys(new["changes"]) and old.keys() <= new.keys()
