# ruff: noqa: F401
"""All that the plugins use of the rest of the product. It is internal, and changes together with them."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..checks.core import LimitState, Source, Status
from ..checks.core.group import LEF_KEYS, NEED_FORCES
from ..checks.core.inputs import Role
from ..checks.core.results import CheckResult, MemberResult, MemberStatus, ModelResult
from ..checks.loads.traffic import classes as classes_of_traffic
from ..common.errors import InputError
from ..common.text import Lang
from ..ifc_io import psets
from ..ifc_io.bcf.tree import Version
from ..ifc_io.data.relations import instances
from ..ifc_io.model_file import open_model, save_model
from ..ifc_io.psets import INPUT_SET, RESULT_SET, Entity, write_sets
from ..ifc_io.reader import Reader
from ..ifc_io.records import MemberRecord, Mesh
from ..ifc_io.selection import Selector
from ..ifc_io.selector_writing import SelectorWriter
from ..ifc_io.structural.members import ANALYTICAL
from ..mapping.catalogues.tables import read_catalogues
from ..mapping.members.member import PreparedMember, PreparedModel
from ..mapping.project import places
from ..mapping.project.asked import lines_asked
from ..mapping.project.file import Project, project_of, read_project, read_toml, toml_text_of
from ..mapping.project.materials import STRENGTHS
from ..mapping.project.places import Key
from ..report import numbers, working
from ..report.analysis.scene import Layer, Scene
from ..report.bcf_topics.export import write_bcf
from ..report.findings_page import write_findings
from ..report.numbers import number
from ..report.pictures.colours import FAIL, INCOMPLETE, LEGEND, OUT_OF_SCOPE, Band, band, band_of
from ..report.properties import result_properties
from ..report.rating import wording as rating_words
from ..report.summary import questions
from ..report.toml_text import literal, quoted
from ..report.words import (
    CHECK_STATUS,
    HAS_WAIVED,
    MEMBER_STATUS,
    NOTE_KIND,
    grade_of,
    label,
    members_named,
    place_of,
    reference_of,
    role_of,
    title_of,
)
from ..report.working import SOURCES
from . import editing
from .advice.advising import advise
from .output_files import complaint
from .pipeline import Checked, check_open_file, remove_results, write_results
from .rating.rating import rate_open_file
from .sidecar_files import forces_unless_analysed, project_beside
from .sizing.applying import advised_change, apply_change
from .templates import project_text

if TYPE_CHECKING:
    from .analysis.running import Analysed


def write_html(*arguments: Any, **keywords: Any) -> None:
    """Write the report. jinja2, which a host may lack, is imported only now."""
    from ..report.html import page

    page.write_html(*arguments, **keywords)


def analysis_table(model: PreparedModel, lang: Lang) -> list[str]:
    """The proposed `[analysis]`. Here and below, scipy is imported only now."""
    from . import analysis_template

    return analysis_template.analysis_table(model, lang)


def scene_of(done: Analysed, members: Sequence[MemberResult]) -> Scene | None:
    from .analysis import drawing

    return drawing.scene_of(done, members)


def write_analysis(done: Analysed, result: ModelResult, model: Path, lang: Lang) -> Path:
    """Write the files of the analysis beside the model. Returns its page."""
    from .analysis import outputs

    assert result.analysis is not None
    written, unwritten = outputs.write_analysis(done, result.analysis, model, model.parent, lang, result.members)
    if unwritten:
        raise InputError(model.parent, complaint(unwritten))
    return written["analysis"]
