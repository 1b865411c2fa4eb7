"""What a new BCF holds."""

import importlib
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from bridgecheck.checks.core import Rule, Status, Text, default, info
from bridgecheck.checks.core.results import CheckResult, NormUsed
from bridgecheck.checks.core.working import Step, Working
from bridgecheck.report.bcf_topics.identity import member_keys
from bridgecheck.report.inequality import inequality, linear
from support.shared import shared
from support.topics import BUCKLING, STRENGTH, VERSIONS, beams, check, entries, global_id, member, model, write


@pytest.fixture
def path(tmp_path):
    return tmp_path / "bridge.bcf"


@pytest.mark.parametrize("version", VERSIONS)
def test_an_independent_reader_finds_one_topic_per_failing_member(path, version):
    write(beams(B1=1.08, B2=0.7, B3="unchecked", B4=1.6, B5="waived"), path, version=version)
    reader = importlib.import_module(f"bcf.v{version[0]}.bcfxml").BcfXml.load(path)
    worst, other = reader.topics.values()
    assert worst.topic.title == "B4 — Bending strength: utilisation 1.60 (clause 9.2.2.1)"
    assert (worst.topic.priority, other.topic.priority, other.topic.topic_status) == ("Critical", "Medium", "Open")
    (view,) = other.viewpoints.values()
    assert view.get_selected_guids() == [global_id("B1")]
    assert view.visualization_info.components.coloring.color[0].color == "E0281E"
    assert view.snapshot.startswith(b"\x89PNG")
    assert "Closed" in reader.extensions.topic_statuses.topic_status


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("result", [beams(B1=0.5), model()])
def test_with_no_failures_the_file_is_valid_and_empty(path, version, result):
    assert write(result, path, version=version) == []
    assert importlib.import_module(f"bcf.v{version[0]}.bcfxml").BcfXml.load(path).version.version_id == version


def test_the_extension_schema_accepts_our_topics(path, tmp_path):
    (topic,) = write(beams(B1=1.2), path)
    (tmp_path / "extensions.xsd").write_bytes(entries(path)["extensions.xsd"])
    (tmp_path / "markup.xsd").write_bytes(shared("corpus/bcf/2.1/schemas/markup.xsd").read_bytes())
    schema = etree.XMLSchema(etree.parse(tmp_path / "extensions.xsd"))
    assert schema.validate(topic.markup)
    topic.markup.find("Topic").set("TopicStatus", "Sleeping")
    assert not schema.validate(topic.markup)


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        (
            "en",
            "1. Buckling, clause 9.3.1.1, formula (9.30): utilisation 1.40|Case C3, x = 3.25 m|"
            "σ = 441 MPa > R_y·m = 315 MPa|M = 882 kN·m; W = 2000 cm³|formula (9.2): utilisation 1.20|"
            "- Use 24 mm flanges.|Assumed: Pinned ends.|Norm: Steel bridges. Draft.",
        ),
        (
            "ru",
            "1. Устойчивость, п. 9.3.1.1, формула (9.30): коэффициент использования 1,40|Сочетание C3, x = 3,25 м|"
            "σ = 441 МПа > R_y·m = 315 МПа|M = 882 кН·м; W = 2000 см³|- Примите пояса 24 мм.|Шарниры.|Проект.",
        ),
    ],
)
def test_the_description_has_every_failed_check_with_its_numbers(path, lang, expected):
    buckling = replace(check(1.4, BUCKLING), notes=(default("test.ends", "Pinned ends.", "Шарниры."),))
    result = model(member("B1", 1.2, buckling, advice=[Text("Use 24 mm flanges.", "Примите пояса 24 мм.")]))
    result.norms = (NormUsed("steel", Text("Steel bridges", "Стальные мосты"), Text("Draft.", "Проект.")),)
    (topic,) = write(result, path, lang=lang)
    assert [part for part in expected.split("|") if part not in topic["Description"]] == []


def test_failures_with_no_utilisation(path):
    grade = Rule("steel.grade", "5.1", "", Text("Steel grade", "Марка стали"))
    verdict = CheckResult(grade, Status.FAIL, notes=(info("test.grade", "Ст3 is not allowed.", "Ст3 нельзя."),))
    spent = replace(check(2.0), utilisation=None, limit=0.0)
    first, second = write(model(member("B1", verdict), member("B2", spent)), path)
    assert (first["Priority"], second["Priority"]) == ("Critical", "High")
    assert "no capacity left" in first["Title"]
    assert second["Title"] == "B1 — Steel grade: requirement not met (clause 5.1)"
    assert "Ст3 is not allowed." in second["Description"]


def test_a_bare_failure_does_not_read_as_equal(path):
    (topic,) = write(beams(B1=1.00004), path)
    assert "utilisation 1.00004" in topic["Title"]
    assert "σ = 315.01 MPa > R_y·m = 315 MPa" in topic["Description"]


def test_expressions_keep_their_meaning_on_one_line():
    assert linear(("/", "N", ("*", "φ", "A")), "en") == "N/(φ·A)"
    assert linear(("-", "a", ("+", "b", ("neg", "c"))), "en") == "a − (b + (−c))"
    assert linear(("sqrt", ("+", ("^", ("/", "a", "b"), 2.0), ("abs", 0.5))), "ru") == "√((a/b)^2 + |0,5|)"
    steps = tuple(Step(s, unit, "model", None) for s, unit in (("N", "N"), ("A", "mm²"), ("R", "MPa"), ("m", "")))
    working = Working(steps, ("/", ("abs", "N"), "A"), ("*", "R", "m"))
    found = CheckResult(STRENGTH, Status.FAIL, 4 / 3, working=working, demand=400, limit=300)
    assert inequality(found, "en") == "|N|/A = 400 MPa > R·m = 300 MPa"


def test_guids_outlast_language_version_file_name_order_and_step_ids(tmp_path):
    def run(name, order, **options):
        members = [member("B1", 1.2), member("B2", 1.3, global_id="bad"), member("B3", 1.4, global_id="bad")][::order]
        for step_id, each in enumerate(members):
            each.step_id = step_id
        found = write(model(*members, name=name, project=name), tmp_path / f"{name}.bcf", **options)
        return {topic["Title"][:2]: topic["Guid"] for topic in found}

    first = run("a", 1)
    assert first == run("b", -1, lang="ru", version="3.0")
    assert first["B1"] == "9ea6d5ca-8aff-5abf-bf19-723dd4da65dc"  # a change would orphan users' topics


@pytest.mark.parametrize("version", VERSIONS)
def test_repeated_and_invalid_global_ids_get_topics_of_their_own(path, version):
    ids = [global_id("x")] * 3 + ["", "", "short", "ы" * 22, "a,b" + "c" * 19, "a" * 22 + "\n", "\x00"]
    found = write(model(*(member("B", 1.2, global_id=each) for each in ids)), path, version=version)
    assert len({topic["Guid"] for topic in found}) == len(ids)
    assert sum(topic.selected == [global_id("x")] for topic in found) == 3


def test_titles_tell_members_of_one_name_apart(path):
    tags = {"a": "7", "b": "8", "c": "8"}
    found = write(model(*(member("Post", 1.2, tag=tag, global_id=key * 22) for key, tag in tags.items())), path)
    assert [topic["Title"].split(" — ")[0] for topic in found] == [
        "Post [7]",
        f"Post [{'b' * 22}]",
        f"Post [{'c' * 22}]",
    ]


def test_twins_are_told_apart_by_place_and_not_by_order():
    left, right = member("B"), member("B", start=(0, 3000, 0), end=(6000, 3000, 0))
    assert member_keys([left, right]) == member_keys([right, left])


@pytest.mark.parametrize("version", VERSIONS)
def test_names_stay_text(path, version):
    name = "<b>&amp;]]> {x} \x00\x1b\ud800\uffff Ф1"
    result = model(member("B", 1.2, tag=name), name=name)
    result.members[0].name = name
    (topic,) = write(result, path, version=version)
    assert topic["Title"].startswith("<b>&amp;]]> {x} \ufffd\ufffd\ufffd\ufffd Ф1")
    assert write(result, path, version=version, previous=path)[0].files == topic.files


coordinate = st.floats(-1, 1)


@given(
    direction=st.sampled_from([(0, 0, 1), (0, 0, -1), (1, 0, 0)]) | st.tuples(coordinate, coordinate, st.just(0.3)),
    length=st.floats(300, 60_000),
    origin=st.sampled_from([(0, 0, 0), (4.5e8, 6.2e9, 1.5e5)]),
)
def test_the_camera_frames_the_member_in_metres(tmp_path_factory, direction, length, origin):
    end = np.add(origin, np.multiply(direction, length / math.hypot(*direction)))
    result = model(member("B1", 1.2, start=origin, end=tuple(end)))
    (topic,) = write(result, tmp_path_factory.mktemp("camera") / "a.bcf")
    eye, forward, up = (np.array([float(c.text) for c in v]) for v in topic.views[0].find("PerspectiveCamera")[:3])
    assert (forward @ forward, up @ up, forward @ up) == pytest.approx((1, 1, 0), abs=1e-5)
    assert up[2] > 0
    rays = [ray / np.linalg.norm(ray) for ray in (np.divide(origin, 1e3) - eye, end / 1e3 - eye)]
    assert all(ray @ forward > math.cos(math.radians(45 / 2)) for ray in rays)
    assert math.degrees(math.acos(rays[0] @ rays[1])) > (20 if length > 1500 else 5)


@pytest.mark.parametrize("version", VERSIONS)
def test_400_identical_failures_are_one_topic(path, version):
    result = beams(**{f"B{i}": 1.1 + i / 1000 for i in range(400)})
    result.members.append(member("C1", check(1.05, BUCKLING)))
    many, single = write(result, path, version=version, group=True)
    assert many["Title"] == "400 members — Bending strength: utilisation up to 1.50 (clause 9.2.2.1)"
    assert set(many.selected) == {global_id(f"B{i}") for i in range(400)}
    assert all(global_id(f"B{i}") in many["Description"] for i in range(400))
    assert single["Title"].startswith("C1 — Buckling")


def test_progress_runs_to_the_end(path):
    seen = []
    write(beams(B1=1.2, B2=1.3), path, progress=lambda stage, done, total: seen.append((done, total)))
    assert seen == [(0, 2), (1, 2), (2, 2)]
