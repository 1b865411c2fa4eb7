"""BCF 2.0 and 1.0 as previous reviews, and what both newer versions ask of viewpoints and of the zip."""

from zipfile import ZipFile

import pytest
from lxml import etree

from support.topics import VERSIONS, beams, entries, schema_errors, topics, write, zip_up

TOPIC, COMMENT, VIEW = (f"{digit * 8}-1111-4111-8111-111111111111" for digit in "abc")
WALL, SLAB = "0" * 22, "1" * 22
CAMERA = (
    "<PerspectiveCamera>"
    + "".join(
        f"<Camera{name}><X>0</X><Y>1</Y><Z>0</Z></Camera{name}>" for name in ("ViewPoint", "Direction", "UpVector")
    )
    + "<FieldOfView>60</FieldOfView></PerspectiveCamera>"
)
REMARK = (
    f'<Comment Guid="{COMMENT}"><VerbalStatus>Active</VerbalStatus><Status>Error</Status>'
    "<Date>2015-03-01T10:00:00</Date>"
    f'<Author>checker@example.org</Author><Comment>Усильте пояс</Comment><Topic Guid="{TOPIC}"/></Comment>'
)


def old_file(path, version):
    listed = f'<Viewpoints Guid="{VIEW}"><Viewpoint>viewpoint.bcfv</Viewpoint></Viewpoints>' * (version == "2.0")
    flags = (' Selected="true" Color="FF0000"', ' Selected="false" Visible="false"') if version == "2.0" else ("", "")
    components = "".join(f'<Component IfcGuid="{name}"{more}/>' for name, more in zip((WALL, SLAB), flags, strict=True))
    view = f"<Components>{components}</Components>{CAMERA}"
    files = {
        f"{TOPIC}/markup.bcf": f'<Markup><Topic Guid="{TOPIC}"><Title>Old</Title></Topic>{REMARK}{listed}</Markup>',
        f"{TOPIC}/viewpoint.bcfv": f"<VisualizationInfo>{view}</VisualizationInfo>",
    }
    files |= {"bcf.version": '<Version VersionId="2.0"/>'} if version == "2.0" else {}
    zip_up(path, {name: text.encode() for name, text in files.items()})
    return path


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize(("old", "selected"), [("2.0", [WALL]), ("1.0", [WALL, SLAB])])
def test_an_older_review_is_carried_over(tmp_path, old, selected, version):
    path = tmp_path / "out.bcf"
    carried, _ = write(beams(B1=1.2), path, version=version, previous=old_file(tmp_path / "old.bcf", old))
    assert (carried["Title"], carried["TopicStatus"], carried.comments) == ("Old", "Active", ["Усильте пояс"])
    view = etree.fromstring(entries(path)[f"{TOPIC}/viewpoint.bcfv"])
    assert view.xpath("//Selection/Component/@IfcGuid") == selected
    assert view.xpath("//Exceptions/Component/@IfcGuid") == [SLAB] * (old == "2.0")
    assert not schema_errors(path)


def test_an_older_file_that_is_updated_in_place_is_kept(tmp_path):
    path = old_file(tmp_path / "out.bcf", "2.0")
    before = path.read_bytes()
    write(beams(B1=1.2), path)
    assert [copy.read_bytes() for copy in tmp_path.glob("out.kept-*.bcf")] == [before]


def test_a_newer_file_needs_no_version_file(tmp_path):
    first, second = tmp_path / "a.bcf", tmp_path / "b.bcf"
    write(beams(B1=1.2), first, version="3.0")
    zip_up(first, {name: data for name, data in entries(first).items() if name != "bcf.version"})
    (topic,) = write(beams(B1=0.5), second, version="3.0", previous=first)
    assert topic["TopicStatus"] == "Closed"


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("merge", [False, True])
def test_no_guid_stands_for_two_views(tmp_path, version, merge):
    path, seen = tmp_path / "out.bcf", {}
    for ratios in ({"B1": 1.2}, {"B1": 1.3, "B2": 0.4}, {"B0": 0.9, "B1": 1.4, "B2": 0.4}):
        (topic,) = write(beams(**ratios), path, version=version, previous=path if merge and path.exists() else None)
        files = {name: data for name, data in entries(path).items() if name.endswith((".bcfv", ".png"))}
        (view,) = (etree.fromstring(data).get("Guid") for name, data in files.items() if name.endswith(".bcfv"))
        assert seen.setdefault(view, files) == files
        assert f"{topic['Guid']}/" in ZipFile(path).namelist()
    assert len(seen) == 3 == len(topics(path)) * 3
