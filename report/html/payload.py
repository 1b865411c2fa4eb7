"""Everything that the page's scripts read. Members are in order, the worst first."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...checks.section.section import Section
from ...common.text import Lang, Text
from ..diagrams import CASE_COLOURS, STATES, TRACE, captions, diagrams
from ..drawing import section_svg
from ..pictures.colours import FULL, LEGEND, UP_TO, band
from ..pictures.sweep import MeshSource
from ..sheet import FACTS, facts, figure_unit, section_facts, section_name
from ..summary import Digest, namesake_marks
from ..words import CHECK_STATUS, MEMBER_STATUS, label, printable
from .checks import CheckTables
from .geometry import geometry
from .packing import Numbering, pack


def payload(digest: Digest, words: dict[str, str], mesh: MeshSource) -> bytes:
    lang, ranked = digest.lang, digest.worst_first
    tables, forces = CheckTables(digest), diagrams(ranked)
    arrays = tables.arrays([check for member in ranked for check in member.checks])
    sections: Numbering[tuple[Section, str]] = Numbering()
    figures: Numbering[tuple[Text, str]] = Numbering()
    members, first, marks = [], 0, namesake_marks(ranked)
    for member, own in zip(ranked, forces.members, strict=True):
        governing = member.governing and list(map(id, member.checks)).index(id(member.governing))
        members.append(
            {
                "name": printable(label(member)),
                "mark": marks.get(member, ""),
                "status": member.status.value,
                "waived": member in digest.waived,
                "notAsDrawn": bool(member.not_as_drawn),
                "utilisation": member.utilisation,
                "band": band(member.status, member.utilisation).key,
                "checks": (first, first + len(member.checks)),
                "governing": None if governing is None else first + governing,
                "facts": facts(member, lang),
                "length": member.length_mm if member.length_mm and member.length_mm < np.inf else 0,
                "sectionName": section_name(member, lang),
                "section": member.section and sections[member.section, member.section_source],
                "figures": [(figures[figure.title, figure.key], figure.value) for figure in member.figures],
                "notes": [tables.notes[note] for note in (member.out_of_scope, *member.notes) if note],
                "advice": [printable(advice(lang)) for advice in member.advice],
                "forces": [(diagram.state.value, diagram.stations, diagram.cases) for diagram in own],
            }
        )
        first += len(member.checks)
    view, solids = geometry(ranked, digest.result.slabs_and_plates, mesh)
    data = tables.tables() | view
    data |= {
        "lang": lang,
        "words": words,
        "statuses": {key.value: text(lang) for key, text in MEMBER_STATUS.items()},
        "checkStatuses": {key.value: text(lang) for key, text in CHECK_STATUS.items()},
        "states": {key.value: text(lang) for key, text in STATES.items()},
        "colours": {entry.key: f"#{entry.hex}" for entry in LEGEND},
        "bands": [*((top, entry.key) for top, entry in UP_TO), (None, FULL.key)],
        "caseColours": CASE_COLOURS,
        "components": captions(lang),
        "trace": TRACE,
        "facts": [caption(lang) for caption in FACTS],
        "figures": [(title(lang), figure_unit(key, lang)) for title, key in figures],
        "sections": [_section(section, source, lang) for section, source in sections],
        "members": members,
    }
    rows = {"envelope": forces.envelope.astype(np.float32), "caseRows": forces.rows.astype(np.float32)}
    return pack(data, arrays | solids | rows)


def _section(section: Section, source: str, lang: Lang) -> dict[str, Any]:
    return {"drawing": section_svg(section, lang), "facts": section_facts(section, source, lang)}
