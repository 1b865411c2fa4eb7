"""Results made up for BCF tests, a reader of the files, and a stand-in for a coordination tool."""

import uuid
import zipfile
from dataclasses import dataclass
from functools import cache

import ifcopenshell.guid
from lxml import etree

from bridgecheck.checks.core import Rule, Status, Text, info, need
from bridgecheck.checks.core.results import CheckResult, MemberResult, ModelResult, Placement
from bridgecheck.checks.core.working import Step, Working
from bridgecheck.checks.section.shapes import i_section
from bridgecheck.report.bcf_topics.export import write_bcf
from support.shared import shared

VERSIONS = ("2.1", "3.0")
STRENGTH = Rule("steel.strength", "9.2.2.1", "9.2", Text("Bending strength", "Прочность при изгибе"))
BUCKLING = Rule("steel.buckling", "9.3.1.1", "9.30", Text("Buckling", "Устойчивость"))
WORKING = Working(
    (
        Step("M", "N·mm", "forces", None),
        Step("W", "mm³", "model", None),
        Step("σ", "MPa", "computed", ("/", "M", "W")),
        Step("R_y", "MPa", "table", None),
        Step("m", "", "table", None),
    ),
    "σ",
    ("*", "R_y", "m"),
)
NO_FORCES = need("test.no_forces", "Give a force table.", "Задайте таблицу усилий.")


@cache
def beam_section():
    return i_section(h=400, b=250, tw=12, tf=20)


def check(ratio, rule=STRENGTH):
    """A number is a utilisation against 350 MPa × 0.9; "unchecked" and "waived" are what they say."""
    if ratio == "unchecked":
        return CheckResult(rule, Status.NOT_CHECKED, notes=(NO_FORCES,))
    if ratio == "waived":
        return CheckResult(rule, Status.WAIVED, notes=(info("core.waived", "Waived: tested.", "Отменено: испытан."),))
    stress = 315 * ratio
    status = Status.FAIL if ratio > 1 else Status.PASS
    return CheckResult(
        rule, status, ratio, None, "C3", 3250, WORKING, (stress * 2e6, 2e6, stress, 350, 0.9), stress, 315
    )


def global_id(name):
    return ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, name).hex)


def member(name, *checks, start=(0, 0, 0), end=(6000, 0, 0), **fields):
    fields = {"global_id": global_id(name), "section": beam_section(), "ifc_class": "IfcBeam", **fields}
    fields.setdefault("placement", Placement(start, end, (0, 0, 1)))
    return MemberResult(name=name, checks=[c if isinstance(c, CheckResult) else check(c) for c in checks], **fields)


def model(*members, name="bridge.ifc", project="bridge"):
    return ModelResult(name, list(members), project_id=global_id(project))


def beams(**ratios):
    """Parallel beams by name."""
    rows = enumerate(ratios.items())
    return model(*(member(name, r, start=(0, 2000 * i, 0), end=(6000, 2000 * i, 0)) for i, (name, r) in rows))


def no_mesh(step_id):
    return None


def write(result, path, **options):
    """Write, require that the file is valid, and return its topics."""
    write_bcf(result, path, **{"mesh": no_mesh, **options})
    assert not schema_errors(path)
    return topics(path)


def entries(path):
    with zipfile.ZipFile(path) as file:
        return {name: file.read(name) for name in file.namelist() if not name.endswith("/")}


def zip_up(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as file:
        for name, data in files.items():
            file.writestr(name, data)
    return path


@cache
def schema(version, name):
    return etree.XMLSchema(etree.parse(shared(f"corpus/bcf/{version}/schemas/{name}.xsd")))


def schema_errors(path):
    files = entries(path)
    version = etree.fromstring(files["bcf.version"]).get("VersionId")
    kinds = {"markup.bcf": "markup", ".bcfv": "visinfo", "bcf.version": "version", ".bcfp": "project"}
    kinds |= {"extensions.xml": "extensions", "documents.xml": "documents"}
    errors = []
    for name, data in files.items():
        for ending, kind in kinds.items():
            if name.endswith(ending) and not schema(version, kind).validate(etree.fromstring(data)):
                errors += [(name.lower(), error.message) for error in schema(version, kind).error_log]
    return errors


@dataclass
class Read:
    markup: etree._Element
    files: dict

    def __getitem__(self, name):
        return self.markup.find("Topic").get(name) or self.markup.findtext(f"Topic/{name}")

    @property
    def comments(self):
        return [comment.findtext("Comment") for comment in self.markup.xpath("//Comment[@Guid]")]

    @property
    def views(self):
        return [etree.fromstring(self.files[name]) for name in self.markup.xpath("//Viewpoint[not(@Guid)]/text()")]

    @property
    def selected(self):
        return self.views[-1].xpath("Components/Selection/Component/@IfcGuid")


def topics(path):
    files = entries(path)
    folders = [name.removesuffix("markup.bcf") for name in files if name.endswith("/markup.bcf")]
    inside = [{n.removeprefix(folder): data for n, data in files.items() if n.startswith(folder)} for folder in folders]
    return [Read(etree.fromstring(own["markup.bcf"]), own) for own in inside]


def edit(path, change, *, ending="markup.bcf", add=None):
    """Apply `change` to the root of each XML file with this ending, and zip the files again."""
    files = entries(path)
    for name in [name for name in files if name.endswith(ending)]:
        root = etree.fromstring(files[name])
        change(root)
        files[name] = etree.tostring(root)
    return zip_up(path, files | (add or {}))


def set_field(path, name, value):
    def change(markup):
        topic = markup.find("Topic")
        if name == "TopicStatus":
            topic.set(name, value)
            return
        if topic.find(name) is None:
            topic.find("Description").addprevious(etree.Element(name))
        topic.find(name).text = value

    edit(path, change)


def comment(path, text, author="checker@example.org"):
    def change(markup):
        new = etree.Element("Comment", Guid=str(uuid.uuid5(uuid.NAMESPACE_OID, text + markup[1].get("Guid"))))
        for tag, value in (("Date", "2025-01-01T10:00:00Z"), ("Author", author), ("Comment", text)):
            etree.SubElement(new, tag).text = value
        if markup.find("Viewpoints") is not None:
            markup.find("Viewpoints").addprevious(new)
            return
        if markup.find("Topic/Comments") is None:
            markup.find("Topic/Viewpoints").addprevious(etree.Element("Comments"))
        markup.find("Topic/Comments").append(new)

    edit(path, change)
