import ifcopenshell
import ifcopenshell.guid
import pytest

from bridgecheck.ifc_io import psets
from bridgecheck.ifc_io.model_file import open_model, save_adding, save_model

VALUES = {
    "Empty": None,
    "Words": "it's a \\X2\\ back\\slash; /* #1=*/ Прочность σ 𝜆\ttab\nline",
    "Long": "я" * 300,
    "Whole": 1.0,
    "Tiny": 1e-05,
    "Huge": -1.5e22,
    "Count": 1,
    "Yes": True,
    "No": False,
}


def contents(path):
    file = ifcopenshell.open(path)
    return {entity.id(): str(entity) for entity in file}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_printed_sets_read_back_as_those_that_the_library_writes(tmp_path, schema):
    file = ifcopenshell.file(schema=schema)
    file.create_entity("IfcOwnerHistory")
    beams = [file.create_entity("IfcBeam", ifcopenshell.guid.new()).id() for _ in range(3)]
    file.write(str(tmp_path / "in.ifc"))
    sets = dict(zip(beams, (VALUES, None, {"Whole": 1, "Count": True}), strict=True))

    model = open_model(tmp_path / "in.ifc")
    save_adding(model, tmp_path / "printed.ifc", psets.printed_sets(model.file, "Set", sets, after=model.last_id))
    psets.write_sets(model.file, "Set", sets)
    save_model(model, tmp_path / "written.ifc")

    assert contents(tmp_path / "printed.ifc") == contents(tmp_path / "written.ifc")
    assert len(contents(tmp_path / "printed.ifc")) == 4 + (len(VALUES) + 2) + (2 + 2)
