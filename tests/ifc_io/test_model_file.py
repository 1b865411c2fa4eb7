import codecs
import hashlib
import random
import zipfile

import pytest

from bridgecheck.common.errors import InputError
from bridgecheck.ifc_io.model_file import open_model, save_model
from bridgecheck.ifc_io.reader import Reader
from bridgecheck.ifc_io.step import source
from support.ifc_shapes import Sketch

MODEL = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('C:/a=b; DATA;','',(''),(''),'','','');
FILE_SCHEMA(('{schema}'));
ENDSEC;
DATA;
/* it's #3=IFCMATERIAL('x',$,$); */
#1= IFCMATERIAL('{name}',$,$);
#2=IFCCARTESIANPOINT((0.10,
  2.E3));
#3=IFCMATERIAL('it''s (#9); /* kept',$,$);
{more}ENDSEC;
END-ISO-10303-21;
"""


def text(schema="IFC4", name="S355", more=""):
    return MODEL.format(schema=schema, name=name, more=more)


@pytest.fixture
def opened(tmp_path):
    def open_data(data):
        path = tmp_path / "model.ifc"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return open_model(path)

    return open_data


def saved(model, tmp_path):
    save_model(model, tmp_path / "out.ifc")
    return (tmp_path / "out.ifc").read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1251", "utf-16"])
@pytest.mark.parametrize("name", ["15ХСНД", "С345", "Сталь 09Г2С-12 «Б»"])
def test_raw_cyrillic_survives_reading_and_saving(opened, tmp_path, encoding, name):
    data = text(name=name).encode(encoding)
    model = opened(data)
    assert (model.file.by_id(1).Name, model.sha256) == (name, hashlib.sha256(data).hexdigest())
    output = saved(model, tmp_path)
    assert output.isascii()
    assert opened(output).file.by_id(1).Name == name


@pytest.mark.parametrize(
    ("written", "name"),
    [
        (r"15\X\D5\X\D1\X\CD\X\C4", "15ХСНД"),
        (r"15\S\U\S\Q\S\M\S\D", "15ХСНД"),
        (r"Tr\X\E4ger \X\D8 20", "Träger Ø 20"),
        (r"\X\D8 20", "Ø 20"),
    ],
)
def test_escaped_bytes_of_the_russian_code_page(opened, tmp_path, written, name):
    data = text(name=written).encode()
    model = opened(data)
    assert (model.file.by_id(1).Name, saved(model, tmp_path)) == (name, data)


def test_text_in_another_code_page_keeps_its_bytes(opened, tmp_path):
    data = text(name="Träger Stütze").encode("cp1252")
    model = opened(data)
    assert (model.file.by_id(1).Name, saved(model, tmp_path)) == ("Träger Stütze", data)


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_only_what_changed_is_rewritten(opened, tmp_path, newline):
    model = opened(text(more="#4=IFCDIRECTION((1.,0.));\n").replace("\n", newline))
    model.file.by_id(3).Name = "Я;\n#1="
    model.file.remove(model.file.by_id(4))
    model.file.create_entity("IfcMaterial", "new")
    expected = text(more="#5=IFCMATERIAL('new',$,$);\n").split("#3=IFCMATERIAL('it")
    output = saved(model, tmp_path).decode()
    assert output.startswith(expected[0].replace("\n", newline))
    assert output.endswith(expected[1].partition("\n")[2].replace("\n", newline))
    assert [material.Name for material in opened(output).file.by_type("IfcMaterial")] == ["S355", "Я;\n#1=", "new"]


@pytest.mark.parametrize("schema", ["IFC4X1", "IFC4X2", "IFC4X3_RC1", "IFC4X3_RC4", "IFC4X3", "IFC4_ADD2", "ifc4"])
def test_other_schemas_keep_their_label_and_their_entities(opened, tmp_path, schema):
    more = (
        f"#7=IFCBEAMSTANDARDCASE('a'{',$' * 8});\n#8=IFCMATERIAL('short');\n#9=IFCNOSUCHTHING('it''s',(#2,#1),.T.);\n"
    )
    model = opened(text(schema, more=more))
    assert [record.global_id for record in Reader(model.file).members()] == ["a"]
    assert model.file.by_id(8).Category is None
    model.file.create_entity("IfcMaterial", "new")
    assert saved(model, tmp_path).decode() == text(schema, more=more + "#10=IFCMATERIAL('new',$,$);\n")


def test_a_zipped_model(opened, tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "a.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("folder/A.IFC", text() + " " * 5000)
    data = (tmp_path / "a.ifczip").read_bytes()
    assert opened(data).file.by_id(1).Name == "S355"
    with pytest.raises(InputError, match="zip archive is truncated"):
        opened(data[:-30])
    monkeypatch.setattr(source, "MAX_BYTES", 2000)
    with pytest.raises(InputError, match="over the limit"):
        opened(data)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (codecs.BOM_UTF8, "empty"),
        (b"member,case\n", "not an IFC"),
        (bytes(range(256)), "not an IFC"),
        ('<?xml version="1.0"?>', "ifcXML"),
        (text("AUTOMOTIVE_DESIGN"), "the schema is AUTOMOTIVE_DESIGN"),
        (text().replace("FILE_SCHEMA", "FILE"), "header"),
        (text(more="#4=IFCDIRECTION((1.,0.);\n"), "line 13: the file is damaged"),
        (text(more="#4=IFCDIRECTION((1.,\n#5=IFCDIRECTION((1.,0.));\n"), "line 13: the file is damaged"),
        (text(more=f"#4=IFCDIRECTION({'(' * 5000}{')' * 5000});\n"), "nested"),
        (text(more="#2=IFCDIRECTION((1.,0.));\n"), "#2 is given to two"),
        (text(more="#99999999999=IFCDIRECTION((1.,0.));\n"), "over the limit"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_unusable_files_name_the_cause(opened, data, cause):
    with pytest.raises(InputError, match=cause):
        opened(data)


def test_a_missing_file_and_a_folder(tmp_path):
    for path, cause in ((tmp_path / "none.ifc", "no such file"), (tmp_path, "cannot be read")):
        with pytest.raises(InputError, match=cause):
            open_model(path)


def test_a_file_cut_anywhere_is_refused(opened):
    whole = text().rstrip()
    for length in range(14, len(whole)):
        with pytest.raises(InputError, match="truncated"):
            opened(whole[:length])


def test_a_missing_entity_whose_number_could_be_taken_forbids_writing(opened, tmp_path):
    model = opened(text(more="#4=IFCAXIS2PLACEMENT2D(#2,#5);\n"))
    assert [note.code for note in model.notes] == ["file.dangling_references"]
    with pytest.raises(InputError, match="#5"):
        saved(model, tmp_path)


def test_slips_of_the_hand_are_refused_or_read(opened):
    sketch = Sketch()
    solid = sketch.clipped(sketch.extrusion(sketch.i_shape(), 3000), (0, 0, 2500), (0, 1, 1))
    sketch.associate(sketch.profile_set(sketch.i_shape()), sketch.whole([sketch.beam(sketch.mapped(solid))], "Beam"))
    whole, chance, outcomes = sketch.file.to_string(), random.Random(1), set()
    for _ in range(120):
        i = chance.randrange(whole.index("#1="), len(whole))
        try:
            model = opened(whole[:i] + chance.choice(["", *"0123456789$#,.()'E-"]) + whole[i + 1 :])
        except InputError:
            outcomes.add("refused")
            continue
        reader = Reader(model.file)
        outcomes.update("drawn" if reader.mesh(record.step_id) else "undrawn" for record in reader.members())
    assert outcomes == {"refused", "drawn", "undrawn"}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"C:\steel\X2", r"C:\steel\X2"),
        (r"a\\b\X2\0416\X0\\X\E4", "a\\bЖä"),
        (r"\X2\041\X0\ ", r"\X2\041\X0\ "),
        ("nan, 1.#INF)", "nan, 1.#INF)"),
    ],
)
def test_stray_backslashes_and_non_numbers_are_tolerated(opened, tmp_path, written, meant):
    data = text(name=written, more="#4=IFCPROPERTYSINGLEVALUE('a',$,IFCREAL(-1.#IND),$);\n#5=IFCVECTOR($,nan);\n")
    model = opened(data)
    assert (model.file.by_id(1).Name, model.file.by_id(5).Magnitude) == (meant, None)
    assert saved(model, tmp_path).decode() == data
