"""Many models: finding, skipping, isolation, the summary files and the cluster."""

import csv
import os
import pickle
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import lxml.html
import pytest

from bridgecheck.batch import check_file, check_many
from bridgecheck.batch.many import cluster, discover, jobs, process, worker
from bridgecheck.batch.many import run as running
from support.models import NO_FATIGUE, Bridge, cli, read_json
from support.shared import shared

PASSING, FAILING = 1000, 9000  # kN, against 16320 mm² × 350 MPa = 5712 kN
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


def model(folder, stem="m", force=PASSING, name="B1", rules=NO_FATIGUE):
    folder.mkdir(parents=True, exist_ok=True)
    bridge = Bridge(folder)
    bridge.member(name)
    bridge.save(f'member,case,x_m,N_kN\n"{name}",C,0,{force}\n', rules)
    for ending in (".ifc", ".toml", ".forces.csv"):
        (folder / f"m{ending}").rename(folder / f"{stem}{ending}")
    return folder / f"{stem}.ifc"


def summary(out):
    with (out / "summary.csv").open(encoding="utf-8-sig", newline="") as stream:
        return {row["model"]: row for row in csv.DictReader(stream)}


def review(bcf):
    """What a coordination tool does: the same topics in a new archive, with an attachment."""
    with zipfile.ZipFile(bcf) as old:
        entries = {name: old.read(name) for name in old.namelist()}
    topic = next(name for name in entries if name.endswith("markup.bcf")).partition("/")[0]
    with zipfile.ZipFile(bcf, "w") as new:
        for name, data in (entries | {f"{topic}/remark.txt": b"see me"}).items():
            new.writestr(name, data)


def reviewed(bcf):
    with zipfile.ZipFile(bcf) as archive:
        return any(name.endswith("remark.txt") for name in archive.namelist())


def until(condition):
    for _ in range(2400):
        if found := condition():
            return found
        time.sleep(0.05)
    raise AssertionError("it never happened")


@pytest.fixture
def ran(monkeypatch):
    """The names of the models that were really checked; in this process, which is quicker."""
    names = []

    def runner(job, room, stop):
        names.append(job.model.name)
        return jobs.unwrapped(worker.answer_to(job, room))

    monkeypatch.setattr(running, "run_in_process", runner)
    monkeypatch.setattr(running, "MOST_DEFAULT_JOBS", 1)
    return names


def test_searches_leave_out_our_outputs_and_name_each_model_once(tmp_path):
    names = ["a.ifc", "a.checked.ifc", "b[1].IFC", "sub/c.ifczip", "sub/x.checked.ifc", ".partial-1.ifc", ".git/d.ifc"]
    for name in [*names, "a.toml"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()

    def found(*arguments):
        models, errors = discover.find_models([tmp_path / argument for argument in arguments])
        return [path.name for path in models] + [Path(error.file).name + "!" for error in errors]

    assert found("", "sub/../a.ifc") == found("**/*") == ["a.ifc", "b[1].IFC", "c.ifczip"]
    assert found("*.ifc") == found("a.checked.ifc", "a.ifc") == ["a.ifc"]
    assert found("b[1].IFC", "sub/x.checked.ifc", "z*") == ["b[1].IFC", "x.checked.ifc", "z*!"]


def test_only_namesakes_get_subfolders(tmp_path):
    names = ["x/m.ifc", "y/z/M.ifc", "y/n.ifc", "y/k.ifc", "y/k.ifczip"]
    models = [tmp_path / name for name in names]
    placed = discover.place(models, Path("out"))
    assert [each.folder.as_posix() for each in placed] == ["out/x", "out/y/z", "out", "out", "out/k-2"]
    assert [each.name for each in placed] == ["x/m.ifc", "y/z/M.ifc", "n.ifc", "k.ifc", "k.ifczip"]
    beside = [each.folder.relative_to(tmp_path).as_posix() for each in discover.place(models, None)]
    assert beside == ["x", "y/z", "y", "y", "y/k-2"]


def test_one_model_alone_is_checked_in_process_every_time(tmp_path, ran):
    path = model(tmp_path)
    assert cli("check", path).exit_code == 0
    first = (tmp_path / "m.results.json").stat().st_ino
    assert "Governing check" in cli("check", path).output
    assert (tmp_path / "m.results.json").stat().st_ino != first
    assert not ran
    assert all(each.is_file() for each in tmp_path.iterdir())


def test_a_model_is_skipped_until_anything_it_depends_on_changes(tmp_path, ran, monkeypatch):
    path, out = model(tmp_path / "in", rules=NO_FATIGUE + '[forces]\nelements = "../e.csv"\n'), tmp_path / "out"
    (tmp_path / "e.csv").write_text("element,member\nB1,B1\n")

    def runs(**options):
        before = len(ran)
        (row,) = check_many([path], out=out, **options).rows
        assert (row.exit_status, row.skipped) == (0, len(ran) == before)
        return not row.skipped

    assert [runs(), runs(), runs(rerun=True), runs(timeout=99)] == [True, False, True, False]
    for changed in (path, path.with_suffix(".toml"), path.with_suffix(".forces.csv"), tmp_path / "e.csv"):
        changed.write_bytes(changed.read_bytes() + b"\n")
        assert [runs(), runs()] == [True, False]
    (out / "m.report.html").unlink()
    assert runs()
    check_file(path, out=out, bcf_version="3.0")
    assert runs()
    (out / ".bridgecheck/m.json").write_text("[1")
    assert runs()
    monkeypatch.setattr(jobs, "program", lambda: "next")
    assert [runs(), runs(), runs(lang="ru")] == [True, False, True]


def test_a_skipped_model_keeps_its_status_and_a_broken_one_loses_its_results(tmp_path, ran):
    folder, out = tmp_path / "in", tmp_path / "out"
    model(folder, "good")
    bad = model(folder, "bad", FAILING)
    assert cli("check", folder, "--out", out, "--no-advice").exit_code == 1
    review(out / "bad.bcf")
    for _ in range(2):  # the review is answered once
        assert cli("check", folder, "--out", out, "--no-advice").exit_code == 1
    row = summary(out)["bad.ifc"]
    assert (len(ran), row["skipped"], row["fail"]) == (3, "1", "1")
    assert "Members with waived checks: 1" in summary(out)["good.ifc"]["remark"]
    assert float(row["utilisation"]) >= 9000 / 5712 - 1e-4
    assert "bad.report.html" in (out / "index.html").read_text("utf-8")

    whole = bad.read_bytes()
    bad.write_bytes(whole[:900])
    result = cli("check", folder, "--out", out, "--no-advice")
    assert (result.exit_code, summary(out)["bad.ifc"]["fail"]) == (2, "")
    assert f"{bad}: the file is truncated" in result.output
    assert "bad.report.html" not in (out / "index.html").read_text("utf-8")

    bad.write_bytes(whole + b"\n")
    assert cli("check", folder, "--out", out, "--no-advice").exit_code == 1
    assert reviewed(out / "bad.bcf")


def test_other_code_under_the_same_version_is_another_program(tmp_path, monkeypatch):
    (tmp_path / "checks").mkdir()
    monkeypatch.setattr(jobs, "__file__", str(tmp_path / "batch/many/jobs.py"))
    seen = []
    for code in ("m = 1.0", "m = 0.9", "m = 1.0"):
        (tmp_path / "checks/factors.py").write_text(code)
        seen.append(jobs.program.__wrapped__())
    assert seen[0] == seen[2] != seen[1]


def test_other_peoples_files_of_the_same_names_are_left_alone(tmp_path, ran):
    path, names = model(tmp_path), ("index.html", "summary.csv", "junit.xml")
    for name in names:
        (tmp_path / name).write_text("mine")
    for _ in range(2):
        outputs = check_many([path], out=tmp_path).outputs
        assert [output.name for output in outputs.values()] == [f"bridgecheck-{name}" for name in names]
    assert {(tmp_path / name).read_text() for name in names} == {"mine"}


def test_a_note_of_an_earlier_run_is_kept_and_called_out_of_date(tmp_path):
    (tmp_path / "m.report.pdf").write_text("signed")
    assert "perhaps out of date: m.report.pdf" in cli("check", model(tmp_path)).output
    assert (tmp_path / "m.report.pdf").read_text() == "signed"


def test_a_bcf_saved_during_the_check_is_not_lost(tmp_path, ran, monkeypatch):
    path, quick = model(tmp_path, force=FAILING), running.run_in_process
    check_file(path, advice=False)

    def saving_meanwhile(*arguments):
        if not ran:
            review(tmp_path / "m.bcf")
        return quick(*arguments)

    monkeypatch.setattr(running, "run_in_process", saving_meanwhile)
    run = check_many([path], advice=False)
    assert (run.exit_status, len(ran), reviewed(tmp_path / "m.bcf")) == (1, 2, True)
    assert run.outputs["index"] == tmp_path / "bridgecheck-summary/index.html"


@posix
def test_names_stay_text(tmp_path, ran):
    stem, name, out = "=1+1 <b>&#%[red]", "<script>alert(1)</script>]]>", tmp_path / "out"
    model(tmp_path / "in", stem, FAILING, name)
    model(tmp_path / "in", "open", rules="")
    (tmp_path / "in/\x1b[2J.ifc").write_text("junk")
    output = cli("check", tmp_path / "in", "--out", out, "--no-advice", "--lang", "ru").output
    assert output.count(stem) == 2
    assert "\x1b" not in output

    page = lxml.html.parse(out / "index.html").getroot()
    assert not page.xpath("//script | //b")
    assert name in page.text_content()
    assert "%3D1%2B1%20%3Cb%3E%26%23%25%5Bred%5D.report.html" in page.xpath("//a/@href")
    assert f"'{stem}.ifc" in summary(out)
    junit = ElementTree.parse(out / "junit.xml").getroot()
    assert [junit.get(key) for key in ("tests", "failures", "errors", "skipped")] == ["5", "1", "1", "1"]
    failed = junit.find(".//failure/..")
    assert (failed.get("classname"), failed.get("name").split(" [")[0]) == (f"{stem}.ifc", name)


MISBEHAVING = """
import os, pathlib, pickle, sys, time
room = pathlib.Path(sys.argv[1])
(room / "out/.partial-1.json").write_text("half")
os.kill(os.getpid(), 9) if b"crash" in (room / "job.pickle").read_bytes() else time.sleep(600)
"""


@posix
@pytest.mark.parametrize(("stem", "timeout", "words"), [("crash", 100, "crashed (SIGKILL)"), ("m", 0.5, "time limit")])
def test_a_worker_that_dies_or_hangs_is_named_and_leaves_nothing(tmp_path_factory, monkeypatch, stem, timeout, words):
    folder = tmp_path_factory.mktemp("batch")
    monkeypatch.setattr(process, "WORKER", ("-c", MISBEHAVING))
    result = cli("check", model(folder, stem), "--out", folder / "out", "--timeout", timeout)
    assert result.exit_code == 2
    assert words in summary(folder / "out")[f"{stem}.ifc"]["remark"]
    assert {path.name for path in (folder / "out").iterdir()} == {"index.html", "summary.csv", "junit.xml"}


NEVER_DONE = """
import itertools, pathlib, sys
from bridgecheck.batch.many import worker
from bridgecheck.common.files import write_atomically
def answer_to(job, room):
    for count in itertools.count():
        write_atomically(room / f"out/{count % 50}.json", "part of the outputs")
worker.answer_to = answer_to
worker.main(pathlib.Path(sys.argv[1]))
"""
WITH_THAT_WORKER = f"""
import runpy
from bridgecheck.batch.many import process
process.WORKER = ("-c", {NEVER_DONE!r})
runpy.run_module("bridgecheck.batch", run_name="__main__")
"""


@posix
@pytest.mark.parametrize(("number", "status"), [(15, 130), (9, -9)])
def test_an_interrupt_leaves_no_half_of_anything(tmp_path, number, status):
    rooms, out = tmp_path / "rooms", tmp_path / "out"
    rooms.mkdir()
    command = [sys.executable, "-c", WITH_THAT_WORKER, "check", model(tmp_path), "--out", out, "--jobs", "1"]
    with subprocess.Popen(command, env=os.environ | {"TMPDIR": str(rooms)}, stderr=subprocess.DEVNULL) as parent:
        try:
            until(lambda: list(rooms.glob("bridgecheck-*/out/0.json")))
        finally:
            parent.send_signal(signal.Signals(number))
    until(lambda: not list(rooms.iterdir()))
    assert parent.returncode == status
    assert {path.name for path in out.iterdir()} == {"index.html", "summary.csv", "junit.xml"}
    assert "stopped" in summary(out)["m.ifc"]["remark"]


@posix
def test_a_worker_whose_parent_is_gone_before_it_starts_removes_its_room(tmp_path):
    room = tmp_path / "room"
    room.mkdir()
    (room / process.JOB).write_bytes(pickle.dumps(None))
    subprocess.run([sys.executable, "-c", NEVER_DONE, room], stdin=subprocess.DEVNULL, check=False)
    assert not room.exists()


def test_the_corpus_with_broken_files(tmp_path):
    """The smallest models, for speed; BRIDGECHECK_WHOLE_CORPUS=1 takes them all."""
    corpus = sorted(shared("corpus/ifc").glob("*.ifc"), key=lambda path: path.stat().st_size)
    corpus = corpus if os.environ.get("BRIDGECHECK_WHOLE_CORPUS") else corpus[:3]
    (tmp_path / "cut.ifc").write_bytes(corpus[0].read_bytes()[:5000])
    broken, out = [tmp_path / "cut.ifc", tmp_path / "gone.ifc"], tmp_path / "out"
    assert cli("check", *broken, *corpus, "--out", out, "--jobs", 2).exit_code == 2
    rows = summary(out)
    assert [name for name, row in rows.items() if row["status"] == "error"] == ["cut.ifc", "gone.ifc"]
    own = [read_json(out / f"{path.stem}.results.json")["summary"]["exit_status"] for path in corpus]
    assert own == [int(rows[path.name]["exit_status"]) for path in corpus]
    assert cli("check", *corpus, "--out", out).exit_code == (1 if 1 in own else 3)


def test_a_cluster_that_loses_a_worker_gives_the_results_of_a_local_run(tmp_path, ran):
    distributed = pytest.importorskip("distributed")
    folder, here, there = tmp_path / "in", tmp_path / "here", tmp_path / "there"
    bad = model(folder / "a", force=FAILING, rules=NO_FATIGUE + '[forces]\nelements = "../../e.csv"\n')
    (tmp_path / "e.csv").write_text("element,member\n7,B1\n")
    model(folder / "b")
    model(folder, "typo", force="oops")
    (tmp_path / "i.csv").write_text("name,h_mm,b_mm,tw_mm,tf_mm\nHeavy,420,400,22,36\n")
    for out in (here, there):
        check_file(bad, out=out / "a", advice=False)
        review(out / "a/m.bcf")
    local = check_many([folder], out=here, catalogues=[tmp_path / "i.csv"])

    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with distributed.LocalCluster(n_workers=0, protocol="tcp", scheduler_port=0, **loopback) as own:
        start = [sys.executable, "-m", "distributed.cli.dask_worker", own.scheduler_address, "--no-nanny"]
        start += ["--host", "127.0.0.1", "--nthreads", "1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        homes = [tmp_path / "w1", tmp_path / "w2"]
        for home in homes:
            home.mkdir()
        workers = [subprocess.Popen(start, cwd=home, env=os.environ | {"TMPDIR": str(home)}) for home in homes]
        try:
            until(lambda: len(own.scheduler.workers) == 2)
            with running.ThreadPoolExecutor(1) as pool:
                options = {"scheduler": own.scheduler_address, "catalogues": [tmp_path / "i.csv"]}
                pending = pool.submit(check_many, [folder], out=there, **options)
                busy = until(lambda: [home for home in homes if list(home.glob("bridgecheck-*/log.txt"))])
                workers[homes.index(busy[0])].kill()
                remote = pending.result()
        finally:
            for each in workers:
                each.kill()
                each.wait()

    assert [row.exit_status for row in remote.rows] == [1, 0, 2]
    assert [(row.digest, row.error) for row in remote.rows] == [(row.digest, row.error) for row in local.rows]
    for name in ("a/m.results.json", "b/m.results.json"):
        assert (there / name).read_bytes() == (here / name).read_bytes()
    assert "Heavy" in (there / "a/m.results.json").read_text("utf-8")
    assert reviewed(there / "a/m.bcf")
    assert {path.relative_to(there) for path in there.rglob("*")} == {
        path.relative_to(here) for path in here.rglob("*")
    }


def test_a_worker_of_another_version_refuses():
    error, files = cluster._unpacked(cluster.run_parcel(b"", "0.0.0"))
    assert ("not 0.0.0" in str(error), files) == (True, {})


def test_help_imports_nothing_heavy():
    script = "import sys, bridgecheck.batch.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "ifcopenshell", "pydantic", "shapely", "jinja2", "distributed"} & set(loaded)
