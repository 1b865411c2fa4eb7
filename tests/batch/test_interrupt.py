"""Ctrl-C ends the command quietly, whenever it comes."""

import subprocess
import sys

import pytest

from support.models import NO_FATIGUE, Bridge

AT_AN_IMPORT = """
class Finder:
    def find_spec(self, name, *_):
        if name == "typer":
            signal.raise_signal(signal.SIGINT)
sys.meta_path.insert(0, Finder())
"""
IN_A_FORKED_RUN = """
from bridgecheck.batch import model_run, parallel
def check(*_, **__):
    with parallel.meanwhile(lambda: time.sleep(30), fork=True):
        os.killpg(os.getpid(), signal.SIGINT)
        time.sleep(30)
model_run.check_open_file = check
"""


@pytest.mark.skipif(sys.platform == "win32", reason="signals a process group")
@pytest.mark.parametrize("moment", [AT_AN_IMPORT, IN_A_FORKED_RUN], ids=["import", "fork"])
def test_no_traceback(tmp_path, moment):
    bridge = Bridge(tmp_path)
    bridge.member("B1")
    model = bridge.save("member,N_kN\nB1,100\n", NO_FATIGUE)
    start = "import os, signal, sys, time\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n"
    script = f"{start}{moment}from bridgecheck.batch.__main__ import main\nmain()"
    command = [sys.executable, "-c", script, "check", str(model)]
    done = subprocess.run(command, capture_output=True, text=True, start_new_session=True, check=False)
    assert (done.returncode, "Traceback" in done.stderr) == (130, False), done.stderr
