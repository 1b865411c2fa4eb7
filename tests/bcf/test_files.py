"""Other programs' files: passed through, converted and refused."""

import importlib
from collections import Counter

import pytest
from lxml import etree

from bridgecheck.common.errors import InputError
from bridgecheck.ifc_io.bcf import archive
from bridgecheck.report.bcf_topics.export import write_bcf
from support.shared import shared
from support.topics import VERSIONS, beams, entries, no_mesh, schema_errors, topics, write, zip_up

CASES = [
    *(("2.1", name) for name in ("component_selection", "single_visible_wall", "minimum_information")),
    ("2.1", "maximum_information"),
    *(("3.0", name) for name in ("component_selection", "perspective_camera", "minimum_information")),
    ("3.0", "related_topics"),
]
LISTS = ("extensions.xsd", "extensions.xml")
XML = ("markup.bcf", ".bcfv", ".bcfp", *LISTS)
OTHER = {"2.1": "3.0", "3.0": "2.1"}


def facts(path, endings=XML):
    """Every text and attribute value in the XML, whatever the structure around it."""
    found = Counter()
    for name, data in entries(path).items():
        if name.endswith(endings):
            query = "//@value" if name.endswith(".xsd") else "//text() | //@*[namespace-uri() = '']"
            found.update(value.strip().lower() for value in etree.fromstring(data).xpath(query) if value.strip())
    return found


@pytest.mark.parametrize(("version", "name"), CASES)
def test_corpus_cases_pass_through_byte_for_byte(tmp_path, version, name):
    case, path = shared(f"corpus/bcf/{version}/cases/{name}.bcf"), tmp_path / "out.bcf"
    write_bcf(beams(B1=1.2), path, version=version, mesh=no_mesh, previous=case)
    written = entries(path)
    assert [name for name, data in entries(case).items() if written[name] != data and name not in LISTS] == []
    assert not facts(case, LISTS) - facts(path, LISTS)
    assert schema_errors(path) == schema_errors(case)
    assert len(topics(path)) == len(topics(case)) + 1


@pytest.mark.parametrize(("version", "name"), CASES)
def test_corpus_cases_convert_there_and_back(tmp_path, version, name):
    case, there, back = shared(f"corpus/bcf/{version}/cases/{name}.bcf"), tmp_path / "a.bcf", tmp_path / "b.bcf"
    write(beams(B1=1.2), there, version=OTHER[version], previous=case)
    write(beams(B1=1.2), back, version=version, previous=there)
    attachments = {data for name, data in entries(case).items() if not name.endswith((*XML, ".version", ".xml"))}
    assert attachments <= set(entries(there).values()) & set(entries(back).values())
    assert set(facts(case)) - set(facts(back)) <= {"../markup.xsd"}  # an attachment moves

    reader = importlib.import_module(f"bcf.v{OTHER[version][0]}.bcfxml").BcfXml.load(there)
    converted = {guid.lower(): topic for guid, topic in reader.topics.items()}
    for old in topics(case):
        new = converted[old["Guid"].lower()]
        assert (new.topic.title, new.topic.assigned_to) == (old["Title"], old["AssignedTo"])
        assert [comment.comment or "" for comment in new.comments] == [text or "" for text in old.comments]
        assert len(new.viewpoints) == len(old.views)


def test_statuses_are_spelt_as_the_project_spells_them(tmp_path):
    path = tmp_path / "out.bcf"
    found = write(beams(B1=1.2), path, version="3.0", previous=shared("corpus/bcf/3.0/cases/related_topics.bcf"))
    assert [found[-1][name] for name in ("TopicStatus", "TopicType", "Priority")] == ["OPEN", "ERROR", "HIGH"]
    assert b"<User>bridgecheck</User>" in entries(path)["extensions.xml"]
    assert write(beams(B1=0.2), path, version="3.0", previous=path)[-1]["TopicStatus"] == "CLOSED"


A, B, C, D = (f"{digit * 8}-aaaa-4aaa-8aaa-{digit * 12}" for digit in "1234")
DATE = "2025-01-01T00:00:00Z"
XYZ = "<X>1</X><Y>2</Y><Z>3</Z>"
EYE = "".join(f"<{tag}>{XYZ}</{tag}>" for tag in ("CameraViewPoint", "CameraDirection", "CameraUpVector"))
BITMAP = f"<Reference>b.png</Reference><Location>{XYZ}</Location><Normal>{XYZ}</Normal><Up>{XYZ}</Up><Height>2</Height>"


def test_what_only_3_0_can_say_survives_a_visit_to_2_1(tmp_path):
    files = {
        "bcf.version": '<Version VersionId="3.0"/>',
        "documents.xml": f'<DocumentInfo><Documents><Document Guid="{D}"><Filename>Узел 4.pdf</Filename>'
        "<Description>Joint</Description></Document></Documents></DocumentInfo>",
        f"documents/{D}": "%PDF",
        f"{A}/markup.bcf": f'<Markup><Header><Files/></Header><Topic Guid="{A}" ServerAssignedId="ID--7" '
        f'TopicType="Clash" TopicStatus="New"><Title>T</Title><CreationDate>{DATE}</CreationDate>'
        f'<CreationAuthor>a</CreationAuthor><DocumentReferences><DocumentReference Guid="{C}"><DocumentGuid>{D}'
        f'</DocumentGuid></DocumentReference></DocumentReferences><Comments><Comment Guid="{C}"><Date>{DATE}</Date>'
        f'<Author>a</Author><Viewpoint Guid="{B}"/></Comment></Comments><Viewpoints><ViewPoint Guid="{B}">'
        "<Viewpoint>v.bcfv</Viewpoint></ViewPoint></Viewpoints></Topic></Markup>",
        f"{A}/v.bcfv": f'<VisualizationInfo Guid="{B}"><Components><Selection/><Coloring/></Components>'
        f"<PerspectiveCamera>{EYE}<FieldOfView>90</FieldOfView><AspectRatio>1.7</AspectRatio></PerspectiveCamera>"
        f"<Lines/><Bitmaps><Bitmap><Format>png</Format>{BITMAP}</Bitmap></Bitmaps></VisualizationInfo>",
    }
    case, path = zip_up(tmp_path / "case.bcf", files), tmp_path / "out.bcf"
    assert not schema_errors(case)
    (old,) = write(beams(), path, version="2.1", previous=case)
    assert entries(path)[old["DocumentReference/ReferencedDocument"].removeprefix("../")] == b"%PDF"
    assert old["DocumentReference/ReferencedDocument"].endswith("/Узел 4.pdf")
    write(beams(), path, version="3.0", previous=path)
    assert not facts(case, (*XML, "documents.xml")) - facts(path, (*XML, "documents.xml"))
    assert entries(path)[f"documents/{D}"] == b"%PDF"


@pytest.mark.parametrize(
    "cameras",
    [
        "",
        f"<OrthogonalCamera>{EYE}<ViewToWorldScale>8</ViewToWorldScale></OrthogonalCamera>"
        f"<PerspectiveCamera>{EYE}<FieldOfView>50</FieldOfView></PerspectiveCamera>",
    ],
)
def test_what_only_2_1_allows_becomes_valid_3_0(tmp_path, cameras):
    files = {
        "bcf.version": '<Version VersionId="2.1"/>',
        f"{A.upper()}/markup.bcf": f'<Markup><Topic Guid="{A.upper()}"><Title/><Priority/><Labels> </Labels>'
        f"<CreationDate>{DATE}</CreationDate><CreationAuthor/><AssignedTo/><DocumentReference><ReferencedDocument>"
        f'note.txt</ReferencedDocument></DocumentReference></Topic><Comment Guid="{C}"><Date>{DATE}</Date><Author/>'
        f'<Comment/></Comment><Viewpoints Guid="{B}"><Viewpoint>v.bcfv</Viewpoint></Viewpoints></Markup>',
        f"{A.upper()}/note.txt": "note",
        f"{A.upper()}/v.bcfv": f'<VisualizationInfo Guid="{B}">{cameras}<Bitmap><Bitmap>PNG</Bitmap>{BITMAP}</Bitmap>'
        "</VisualizationInfo>",
    }
    case, path = zip_up(tmp_path / "case.bcf", files), tmp_path / "out.bcf"
    assert not schema_errors(case)
    (new,) = write(beams(), path, version="3.0", previous=case)
    assert entries(path)["documents/" + new["DocumentReferences/DocumentReference/DocumentGuid"]] == b"note"
    write(beams(), path, version="2.1", previous=path)
    assert set(facts(case) - facts(path)) == {"note.txt"}


@pytest.mark.parametrize("version", VERSIONS)
def test_a_file_zipped_again_on_windows_inside_a_folder(tmp_path, version):
    path = tmp_path / "out.bcf"
    write(beams(B1=1.2), path, version=version)
    zip_up(path, {"export\\" + name.replace("/", "\\"): data for name, data in entries(path).items()})
    assert write(beams(B1=0.2), path, version=version, previous=path)[0]["TopicStatus"] == "Closed"


VERSION = {"bcf.version": '<Version VersionId="2.1"/>'}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "no such file"),
        (b"", "cannot be read as a BCF"),
        (b"ISO-10303-21;", "cannot be read as a BCF"),
        ({"a.txt": ""}, "no bcf.version"),
        ({"bcf.version": '<Version VersionId="4.0"/>'}, "“4.0” is not supported"),
        ({**VERSION, "t/markup.bcf": "<Markup><Topic>"}, "t/markup.bcf: is not well-formed"),
        ({**VERSION, "t/markup.bcf": '<?xml version="1.0" encoding="x"?><Markup/>'}, "is not well-formed"),
        ({**VERSION, "t/markup.bcf": "<Markup/>"}, "has no Topic"),
        ({**VERSION, "t/markup.bcf": "<!DOCTYPE Markup><Markup><Topic/></Markup>"}, "DOCTYPE"),
        ({**VERSION, "t/markup.bcf": f"<Markup><Topic/>{'<a>' * 2000}{'</a>' * 2000}</Markup>"}, "nested"),
        ({**VERSION, "../a.txt": ""}, "leads out"),
        ({**VERSION, "a.bin": bytes(2**20 + 1)}, "too large"),
        ({**VERSION, "t/markup.bcf": " " * (2**16 + 1)}, "too large"),
        ({**VERSION, **{f"{i}": "" for i in range(10)}}, "too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_previous_file_is_an_input_error(tmp_path, monkeypatch, content, message):
    for name, value in (("MAX_BYTES", 2**20), ("MAX_XML_BYTES", 2**16), ("MAX_ENTRIES", 10)):
        monkeypatch.setattr(archive, name, value)
    previous, path = tmp_path / "previous.bcf", tmp_path / "out.bcf"
    if isinstance(content, dict):
        zip_up(previous, content)
    elif content is not None:
        previous.write_bytes(content)
    with pytest.raises(InputError, match=message) as raised:
        write_bcf(beams(B1=1.2), path, mesh=no_mesh, previous=previous)
    assert raised.value.file == str(previous) and not path.exists()


def test_damage_anywhere_in_a_file_is_an_input_error_or_harmless(tmp_path):
    path = tmp_path / "out.bcf"
    write(beams(), path)
    sound, refused = path.read_bytes(), 0
    for at in range(len(sound)):
        path.write_bytes(sound[:at] + bytes([sound[at] ^ 0x5A]) + sound[at + 1 :])
        try:
            archive.read_archive(path)
        except InputError:
            refused += 1
    assert refused > len(sound) / 2
