"""Reads a force table for three members, each 6 m long."""

import numpy as np
import openpyxl

from bridgecheck.ifc_io.records import MemberRecord
from bridgecheck.mapping.forces.elements import elements_of
from bridgecheck.mapping.forces.matching import match
from bridgecheck.mapping.forces.sources import from_file
from bridgecheck.mapping.project.file import read_project

MEMBERS = [
    MemberRecord(1, "0" * 22, "IfcBeam", name="Балка 1", tag="B1"),
    MemberRecord(2, "1" * 22, "IfcBeam", name="Twin", tag="T1"),
    MemberRecord(3, "2" * 22, "IfcBeam", name="Twin", tag="T2"),
]
G = 9.80665


def loader(tmp_path, members=MEMBERS):
    def load(content, toml="", name="f.csv"):
        path = tmp_path / name
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            for title, rows in content.items():
                sheet = book.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        (tmp_path / "p.toml").write_text(toml, encoding="utf-8")
        project = read_project(tmp_path / "p.toml")
        table = from_file(path, project)
        lengths = np.array([member.length_mm or 6000.0 for member in members])
        return match(table, members, lengths, elements_of(project.forces, tmp_path))

    return load


def rows(matched, member=1, state="strength"):
    forces = matched.forces[member][state]
    shown = np.round(forces.values / [1e3, 1e3, 1e3, 1e6, 1e6, 1e6], 6).tolist()
    return [
        [forces.case_names[c], x / 1e3, *v] for c, x, v in zip(forces.case, forces.x_mm.tolist(), shown, strict=True)
    ]


def codes(notes):
    return [note.code for note in notes]
