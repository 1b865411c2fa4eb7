"""The tutorial's commands and edits, carried out as they are printed."""

import re
import shlex
from pathlib import Path

import pytest

from support.models import cli, read_json
from support.shared import ROOT

PROJECT = Path("work/composite.toml")


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)


def run(line):
    status = re.search(r"#.* (\d)$", line)
    done = cli(*shlex.split(line, comments=True)[1:])
    assert done.exit_code == (int(status[1]) if status else 0), done.output


def edit(diff):
    text, lines = PROJECT.read_text("utf-8"), [line[1:] for line in diff.splitlines()]
    for old, new in zip(lines[::2], lines[1::2], strict=True):
        text, count = re.subn(f"(?m)^{re.escape(old)}.*", new, text)
        assert count == 1, old
    PROJECT.write_text(text, "utf-8")


def test_from_the_model_to_the_note(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed = set()
    for kind, text in blocks("tutorial.ru.md"):
        if kind == "diff":
            edit(text)
        elif kind == "toml":
            PROJECT.write_text(f"{PROJECT.read_text('utf-8')}\n{text}", "utf-8")
        for line in text.splitlines() if kind == "sh" else ():
            run(line)
            if line.endswith(" 1"):
                members = read_json(Path("work/composite.results.json"))["members"]
                failed = [(m["name"], check) for m in members for check in m["checks"] if check["status"] == "fail"]
    assert {name for name, _ in failed} == {"G1-1", "G1-3", "G2-1", "G2-3"}
    assert [check["limit"] for _, check in failed if check["formula"] == "Г.3"] == [pytest.approx(64.0e3, abs=50)] * 4
    assert len([path for path in Path("work").iterdir() if path.suffix in (".pdf", ".docx")]) == 2


def test_both_languages_do_the_same():
    def steps(page):
        worded = r' --lang ru| +#.*|(?m:^(object|structure|code|stage) = .*)|(?<=slab_fatigue" = ).*'
        return [(kind, re.sub(worded, "", text)) for kind, text in blocks(page)]

    assert steps("tutorial.md") == steps("tutorial.ru.md")
