"""The review loop: results meet a file that people have worked on."""

import shutil

import pytest
from lxml import etree

from bridgecheck.checks.core import limit
from bridgecheck.mapping.forces.owners import UNMATCHED
from bridgecheck.report.bcf_topics.export import write_bcf
from support.topics import (
    BUCKLING,
    VERSIONS,
    beams,
    check,
    comment,
    edit,
    entries,
    global_id,
    member,
    model,
    no_mesh,
    set_field,
    topics,
    write,
    zip_up,
)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "bridge.bcf"


@pytest.fixture(params=VERSIONS)
def run(request, path):
    """Writes over `path`, with what it held as the previous file."""

    def again(result, **options):
        return write(result, path, **{"version": request.param, "previous": path if path.exists() else None, **options})

    return again


@pytest.mark.parametrize("versions", [("2.1",) * 3, ("3.0",) * 3, ("2.1", "3.0", "2.1"), ("3.0", "2.1", "3.0")])
def test_fail_comment_fix_rerun_break_again(tmp_path, versions):
    first, second, third = (tmp_path / f"week{i}.bcf" for i in range(3))
    (opened,) = write(beams(B1=1.3), first, version=versions[0])
    comment(first, "Усильте пояс.")
    set_field(first, "AssignedTo", "designer@example.org")
    set_field(first, "TopicStatus", "In Progress")

    (closed,) = write(beams(B1=0.92), second, version=versions[1], previous=first)
    assert closed["TopicStatus"] == "Closed"
    assert closed.comments[0] == "Усильте пояс."
    assert closed.comments[1] == "Closed: the member now passes all its checks. The highest utilisation is 0.92."

    (reopened,) = write(beams(B1=1.7), third, version=versions[2], previous=second)
    assert (reopened["TopicStatus"], reopened["Priority"]) == ("Open", "Critical")
    assert reopened["AssignedTo"] == "designer@example.org"
    assert (reopened["Guid"], reopened["CreationDate"]) == (opened["Guid"], opened["CreationDate"])
    assert reopened.comments[:2] == closed.comments
    assert reopened.comments[2].startswith("Reopened")
    assert "1.70" in reopened["Title"] and "1.30" not in reopened["Description"]
    assert len(reopened.views) == 1


@pytest.mark.parametrize("group", [False, True])
def test_a_rerun_with_no_change_changes_nothing(run, path, group):
    run(beams(A=1.2, B=1.2, C=1.2, D=1.2, E=1.2), group=group)
    later = beams(A=1.4, B=0.5, C="unchecked", D="waived")
    said = [topic.comments for topic in run(later, group=group)]
    assert all(len(comments) == 1 for comments in said)
    before = entries(path)
    run(later, group=group)
    assert entries(path) == before
    assert [topic.comments for topic in run(later, group=group, lang="ru")] == said


@pytest.mark.parametrize("group", [False, True])
@pytest.mark.parametrize(
    ("later", "why"),
    [
        (beams(B1="unchecked"), "Give a force table."),
        (model(member("B1", 0.5, check("unchecked", BUCKLING))), "Buckling (clause 9.3.1.1)"),
        (beams(B1="waived"), "Waived: tested."),
        (beams(B2=0.5), "no longer in the model"),
        (model(member("B1", out_of_scope=limit("test.timber", "It is timber.", "Древесина."))), "It is timber."),
    ],
)
def test_only_a_pass_closes_a_topic(path, later, why, group):
    write(beams(B1=1.3), path, group=group)
    (topic,) = write(later, path, previous=path, group=group)
    assert topic["TopicStatus"] == "Open"
    assert topic.comments[0].startswith("Not confirmed as fixed.") and why in topic.comments[0]
    assert write(beams(B1=0.9), path, previous=path, group=group)[0]["TopicStatus"] == "Closed"


def test_a_closing_comment_names_force_rows_that_were_not_used(run):
    run(beams(B1=1.3))
    later = beams(B1=0.9)
    later.warnings.append(UNMATCHED.format(file="f.csv", count=1, names="BI [7]"))
    (topic,) = run(later)
    assert (topic["TopicStatus"], "BI [7]" in topic.comments[0]) == ("Closed", True)


def test_a_waiver_of_a_check_that_never_failed_does_not_hold_a_topic_open(run):
    run(model(member("B1", 1.3, check("waived", BUCKLING))))
    assert run(model(member("B1", 0.9, check("waived", BUCKLING))))[0]["TopicStatus"] == "Closed"


def test_a_waiver_of_a_check_that_failed_two_runs_ago_does(run):
    run(model(member("B1", 1.3, check(1.2, BUCKLING))))
    run(model(member("B1", 1.3, check("waived", BUCKLING))))
    assert run(model(member("B1", 0.9, check("waived", BUCKLING))))[0]["TopicStatus"] == "Open"


@pytest.mark.parametrize(
    ("status", "expected"),
    [("CLOSED", "Open"), ("Resolved", "Open"), ("Закрыто", "Open"), ("In Progress", "In Progress")],
)
def test_a_failing_member_cannot_stay_closed(run, path, status, expected):
    run(beams(B1=1.3))
    set_field(path, "TopicStatus", status)
    (topic,) = run(beams(B1=1.3))
    assert (topic["TopicStatus"], len(topic.comments)) == (expected, int(expected == "Open"))


def test_a_topic_that_a_person_resolved_is_told_that_the_fix_is_not_confirmed(run, path):
    run(beams(B1=1.3))
    set_field(path, "TopicStatus", "Resolved")
    (topic,) = run(beams(B1="unchecked"))
    assert topic["TopicStatus"] == "Resolved" and topic.comments[0].startswith("Not confirmed as fixed.")


def test_a_person_may_reopen_the_topic_of_a_passing_member(run, path):
    run(beams(B1=1.3))
    run(beams(B1=0.9))
    set_field(path, "TopicStatus", "Open")
    assert run(beams(B1=0.9))[0]["TopicStatus"] == "Open"


@pytest.mark.parametrize("keep_our_text", [True, False])
def test_edited_fields_stay_and_new_numbers_come_as_a_comment(run, path, keep_our_text):
    (topic,) = run(beams(B1=1.3))
    edits = {"Title": "Ask the fabricator", "Priority": "Low", "Description": "See sheet 4."}
    edits["Description"] += topic["Description"] * keep_our_text
    for name, value in edits.items():
        set_field(path, name, value)
    assert len(run(beams(B1=1.3))[0].comments) == (0 if keep_our_text else 1)
    (topic,) = run(beams(B1=1.6))
    assert "σ = 504 MPa" in topic.comments[-1]
    assert run(beams(B1=1.6))[0].comments == topic.comments
    (closed,) = run(beams(B1=0.6))
    assert run(beams(B1=0.6))[0].comments == closed.comments
    assert {name: closed[name] for name in edits} == edits
    assert closed["TopicStatus"] == "Closed"


def test_a_tool_that_rewrites_authors_labels_case_and_white_space(path):
    def rewrite(markup):
        topic = markup.find("Topic")
        topic.set("Guid", topic.get("Guid").upper())
        topic.remove(topic.find("Labels"))
        topic.find("CreationAuthor").text = "importer@example.org"
        topic.find("Description").text = " ".join(topic.findtext("Description").split())

    write(beams(B1=1.3, B2=1.2), path)
    edit(path, rewrite)
    changed, gone = write(beams(B1=1.4), path, previous=path)
    assert "σ = 441 MPa" in changed["Description"]
    assert "no longer in the model" in gone.comments[0]


def test_unknown_elements_and_attachments_stay_in_our_own_topics(run, path):
    (topic,) = run(beams(B1=1.3))
    extra = '<v:Cost xmlns:v="urn:vendor" unit="t">4<!-- estimate --></v:Cost>'
    attachment = {f"{topic['Guid']}/sketch.pdf": b"%PDF"}
    edit(path, lambda markup: markup.find("Topic").append(etree.fromstring(extra)), add=attachment)
    for version in ("3.0", "2.1"):
        write_bcf(beams(B1=1.5), path, version=version, mesh=no_mesh, previous=path)
        (topic,) = topics(path)
        cost = topic.markup.find("Topic/{urn:vendor}Cost")
        assert (cost.text, cost.get("unit"), cost[0].text) == ("4", "t", " estimate ")
        assert topic.files["sketch.pdf"] == b"%PDF"


def test_a_snapshot_that_someone_drew_on_is_not_replaced(run, path):
    (topic,) = run(beams(B1=1.3))
    zip_up(path, entries(path) | {f"{topic['Guid']}/snapshot.png": b"redlined"})
    assert len(run(beams(B1=1.3))[0].views) == 1
    run(beams(B1=1.4))
    (topic,) = run(beams(B1=1.5))
    assert (topic.files["snapshot.png"], len(topic.views)) == (b"redlined", 2)


def test_a_viewpoint_whose_camera_someone_moved_is_not_replaced(run, path):
    def move(view):
        view.find("PerspectiveCamera/CameraViewPoint/X").text = "77.5"

    run(beams(B1=1.3))
    edit(path, move, ending=".bcfv")
    (topic,) = run(beams(B1=1.4))
    assert [view.findtext(".//CameraViewPoint/X") == "77.5" for view in topic.views] == [True, False]


def test_closing_says_so_if_the_check_that_failed_is_no_longer_made(run):
    run(model(member("B1", 0.5, check(1.3, BUCKLING))))
    (topic,) = run(model(member("B1", 0.5)))
    assert topic["TopicStatus"] == "Closed"
    assert "no longer apply (steel.buckling)" in topic.comments[-1]


def test_a_status_set_by_a_person_is_not_lost_to_an_older_previous_file(path):
    write(beams(B1=1.3), path)
    older = shutil.copy(path, path.with_name("older.bcf"))
    set_field(path, "TopicStatus", "In Progress")
    write(beams(B1=1.3), path)
    assert codes(beams(B1=1.3), path, previous=older) == ["bcf.kept"]


@pytest.mark.parametrize("group", [False, True])
def test_a_check_of_a_selection_says_nothing_about_other_members(run, group):
    run(beams(A=1.2, B=1.3), group=group)
    said = [comment for topic in run(beams(A=0.5), selection=True) for comment in topic.comments]
    assert [comment[:6] for comment in said] == ([] if group else ["Closed"])


def test_a_reviewed_file_is_copied_before_it_is_converted_in_place(path):
    write(beams(B1=1.3), path, version="3.0")
    comment(path, "Seen.")
    before = path.read_bytes()
    assert codes(beams(B1=1.3), path, version="2.1") == ["bcf.merged", "bcf.converted", "bcf.kept_original"]
    assert [copy.read_bytes() for copy in path.parent.glob("*.kept-*")] == [before]


def test_topics_of_another_model_are_left_alone(run):
    (theirs,) = run(model(member("X1", 1.3), name="approach.ifc", project="approach"))
    assert run(beams(B1=1.2))[0].files == theirs.files


def test_a_grouped_topic_remembers_members_that_were_never_shown_to_pass(run):
    run(beams(A=1.2, B=1.3, C=1.4), group=True)
    (topic,) = run(beams(A=1.2, B="unchecked", C=0.5), group=True)
    assert topic.selected == [global_id("A"), global_id("B")]
    assert "B is not fully checked" in topic["Description"]
    assert run(beams(A=0.9, B="unchecked", C=0.5), group=True)[0]["TopicStatus"] == "Open"
    assert run(beams(A=0.9, B=0.9, C=0.5), group=True)[0]["TopicStatus"] == "Closed"


def test_a_grouped_topic_stays_open_while_its_member_fails_for_another_cause(run):
    run(beams(A=1.2), group=True)
    old, new = run(model(member("A", 0.9, check(1.1, BUCKLING))), group=True)
    assert (old["TopicStatus"], new["TopicStatus"]) == ("Open", "Open")
    assert "A still fails, in another topic: Buckling" in old.comments[0]


def test_topics_of_both_kinds_close_after_grouping_is_switched(run):
    run(beams(A=1.2, B=1.3))
    assert len(run(beams(A=1.2, B=1.3), group=True)) == 3
    assert [topic["TopicStatus"] for topic in run(beams(A=0.2, B=0.3))] == ["Closed"] * 3


def codes(result, path, **options):
    return [note.code for note in write_bcf(result, path, mesh=no_mesh, **options)]


def test_an_untouched_file_is_replaced(path):
    write(beams(B1=1.3), path)
    assert codes(beams(B1=0.9), path) == []
    assert (topics(path), list(path.parent.iterdir())) == ([], [path])


def test_an_edited_file_is_updated_however_often_the_check_is_run(path):
    write(beams(B1=1.3), path)
    comment(path, "Seen.")
    for _ in range(2):
        assert codes(beams(B1=1.3), path) == ["bcf.merged"]
        assert topics(path)[0].comments == ["Seen."]


@pytest.mark.parametrize("rerun_between", [False, True])
def test_an_edited_file_is_copied_when_another_is_the_previous(path, rerun_between):
    write(beams(B1=1.3), path)
    other = shutil.copy(path, path.with_name("returned.bcf"))
    comment(path, "Mine.")
    comment(other, "Theirs.")
    if rerun_between:
        write(beams(B1=1.3), path)
    mine = path.read_bytes()
    (note,) = write_bcf(beams(B1=1.3), path, mesh=no_mesh, previous=other)
    (copy,) = path.parent.glob("bridge.kept-*.bcf")
    assert copy.read_bytes() == mine and copy.name in note.text.en and copy.name in note.text.ru
    assert topics(path)[0].comments == ["Theirs."]


def test_the_weekly_round_trip_leaves_no_copies(path):
    write(beams(B1=1.3), path)
    for week in range(3):
        returned = shutil.copy(path, path.with_name("returned.bcf"))
        comment(returned, f"Week {week}.")
        for _ in range(2):
            assert codes(beams(B1=1.2 - week / 20), path, previous=returned) == []
    assert len(topics(path)[0].comments) == 6


def test_an_unreadable_file_in_the_way_is_copied(path):
    path.write_bytes(b"not a zip")
    assert codes(beams(B1=1.3), path) == ["bcf.kept_unreadable"]
    assert [copy.read_bytes() for copy in path.parent.glob("*.kept-*")] == [b"not a zip"]
