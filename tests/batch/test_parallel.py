import os
import sys
import time

import pytest

from bridgecheck.batch import check_file
from bridgecheck.batch import model_run as files
from bridgecheck.batch import parallel as aside
from bridgecheck.batch.parallel import meanwhile, shared_out
from bridgecheck.common.files import replacing
from support.shared import ROOT
from support.topics import entries

can_fork = pytest.mark.skipif(sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="no spare core")
pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")


@pytest.mark.parametrize("fork", [False, pytest.param(True, marks=can_fork)])
def test_the_work_is_done_by_the_end_of_the_block(fork):
    with meanwhile(os.getpid, fork=fork) as returned:
        pass
    assert (returned[0] != os.getpid()) == fork


@can_fork
def test_an_error_in_the_work_reaches_the_caller(tmp_path):
    with pytest.raises(FileNotFoundError), meanwhile(lambda: (tmp_path / "no" / "folder").write_text(""), fork=True):
        pass


@can_fork
def test_an_interrupt_stops_the_work_and_leaves_no_part_of_a_file(tmp_path):
    def work():
        with replacing(tmp_path / "out.json") as temporary:
            temporary.write_text("half")
            time.sleep(60)

    with pytest.raises(KeyboardInterrupt), meanwhile(work, fork=True):
        while not any(tmp_path.iterdir()):
            time.sleep(0.01)
        raise KeyboardInterrupt
    assert not any(tmp_path.iterdir())


def slow_pid(index):
    time.sleep(0.02)
    return index, os.getpid()


@pytest.mark.parametrize("fork", [False, pytest.param(True, marks=can_fork)])
@pytest.mark.parametrize("count", [0, 1, 20])
def test_shared_work_comes_back_whole_and_in_order(fork, count):
    done = list(shared_out(slow_pid, count, fork=fork))
    assert [index for index, _ in done] == list(range(count))
    assert fork or {pid for _, pid in done} <= {os.getpid()}


@pytest.mark.parametrize("fork", [False, pytest.param(True, marks=can_fork)])
@pytest.mark.parametrize("count", [0, 3])
def test_what_comes_first_is_done_once_and_here(fork, count):
    seen = []
    assert list(shared_out(str, count, fork=fork, first=lambda: seen.append(1))) == ["0", "1", "2"][:count]
    assert seen == [1]


@can_fork
def test_the_share_of_a_process_that_dies_is_done_again():
    parent = os.getpid()

    def work(index):
        if os.getpid() != parent and index < 18:
            os._exit(9)
        return slow_pid(index)

    assert list(shared_out(work, 20, fork=True)) == [(index, parent) for index in range(20)]


@can_fork
def test_forked_outputs_are_the_same(tmp_path, monkeypatch):
    monkeypatch.setattr(aside, "WORTH_A_FORK", 0)
    monkeypatch.setattr(files, "_BYTES_WORTH_A_FORK", 0)
    model = ROOT / "samples/erection/erection.ifc"
    plain, forked = (check_file(model, out=tmp_path / str(fork), advice=False, may_fork=fork) for fork in (False, True))
    for kind in ("ifc", "json", "html"):
        assert plain.outputs[kind].read_bytes() == forked.outputs[kind].read_bytes()
    drawn = [
        {n: data for n, data in entries(run.outputs["bcf"]).items() if n.endswith((".png", ".bcfv"))}
        for run in (plain, forked)
    ]
    assert drawn[0] == drawn[1] != {}
