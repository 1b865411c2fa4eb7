"""The first format of the project file's [note] table stays readable."""

from pathlib import Path

from bridgecheck.mapping.project.file import read_project


def test_every_key_of_the_first_note_table_is_read():
    note = read_project(Path(__file__).with_name("note1.toml")).note
    assert len(note.model_fields_set) == 14
    assert (note.code, note.date, note.cases) == ("0001-КМ.РР", "01.03.26", {"A14 *": "Permanent loads and A14"})
