"""All that the plugins use of the rest of the product. It is internal, and changes together with them."""

from typing import Any

from ..checks.core import Status
from ..checks.core.inputs import Role
from ..checks.core.results import CheckResult, MemberResult, MemberStatus, ModelResult
from ..ifc_io import psets
from ..ifc_io.bcf.tree import Version
from ..ifc_io.data.relations import instances
from ..ifc_io.model_file import open_model, save_model
from ..ifc_io.psets import INPUT_SET, RESULT_SET, Entity, write_sets
from ..ifc_io.reader import Reader
from ..ifc_io.records import MemberRecord, Mesh
from ..ifc_io.selection import Selector
from ..ifc_io.structural.members import ANALYTICAL
from ..mapping.catalogues.tables import read_catalogues
from ..mapping.project.file import read_project
from ..report import numbers, working
from ..report.bcf_topics.export import write_bcf
from ..report.numbers import number
from ..report.pictures.colours import FAIL, INCOMPLETE, LEGEND, OUT_OF_SCOPE, Band, band, band_of
from ..report.properties import result_properties
from ..report.words import (
    CHECK_STATUS,
    HAS_WAIVED,
    MEMBER_STATUS,
    NOTE_KIND,
    grade_of,
    label,
    place_of,
    reference_of,
    role_of,
    title_of,
)
from . import editing
from .advice.advising import advise
from .pipeline import Checked, check_open_file, remove_results, write_results
from .sidecar_files import forces_unless_analysed, project_beside

__all__ = [
    "ANALYTICAL",
    "CHECK_STATUS",
    "FAIL",
    "HAS_WAIVED",
    "INCOMPLETE",
    "INPUT_SET",
    "LEGEND",
    "MEMBER_STATUS",
    "NOTE_KIND",
    "OUT_OF_SCOPE",
    "RESULT_SET",
    "Band",
    "CheckResult",
    "Checked",
    "Entity",
    "MemberRecord",
    "MemberResult",
    "MemberStatus",
    "Mesh",
    "ModelResult",
    "Reader",
    "Role",
    "Selector",
    "Status",
    "Version",
    "advise",
    "band",
    "band_of",
    "check_open_file",
    "editing",
    "forces_unless_analysed",
    "grade_of",
    "instances",
    "label",
    "number",
    "numbers",
    "open_model",
    "place_of",
    "project_beside",
    "psets",
    "read_catalogues",
    "read_project",
    "reference_of",
    "remove_results",
    "result_properties",
    "role_of",
    "save_model",
    "title_of",
    "working",
    "write_bcf",
    "write_html",
    "write_results",
    "write_sets",
]


def write_html(*arguments: Any, **keywords: Any) -> None:
    """Write the report. jinja2, which a host may lack, is imported only now."""
    from ..report.html import page

    page.write_html(*arguments, **keywords)
