"""The files that an analysis writes: its force table and its page."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...checks.core.results import AnalysisResult, MemberResult
from ...common.errors import strict
from ...common.text import Lang, info
from ..output_files import Unwritten, analysis_outputs, attempt

if TYPE_CHECKING:
    from .running import Analysed

_NOT_DRAWN = info(
    "analysis.not_drawn",
    "The program failed while drawing the frame ({error}): please report this.",
    "Сбой программы при построении схемы ({error}): сообщите о нём разработчикам.",
)


def write_analysis(
    done: Analysed, result: AnalysisResult, model: Path, folder: Path, lang: Lang, members: Sequence[MemberResult] = ()
) -> tuple[dict[str, Path], Unwritten]:
    """The files by kind, and those of them that could not be written.

    A table cannot say that its forces allow no pass, so such an analysis writes none, and removes an earlier one.
    """
    from ...mapping.forces.writing import write_table
    from ...report.analysis.page import write_page
    from .drawing import scene_of

    outputs, effects = analysis_outputs(model, folder), done.effects
    notes = [(remark.note, remark.at_mm is not None) for remark in done.remarks]
    try:
        scene = scene_of(done, members)
    except Exception as error:  # the results are worth more than their picture
        if strict():
            raise
        scene = None
        notes.append((_NOT_DRAWN.format(error=repr(error)), False))
    unwritten = attempt(outputs["analysis"], lambda page: write_page(page, model.name, result, notes, scene, lang))
    if effects is None or done.blockers:
        unwritten |= attempt(outputs.pop("csv"), lambda table: table.unlink(missing_ok=True))
    else:
        unwritten |= attempt(outputs["csv"], lambda table: write_table(effects.table, table))
    return outputs, unwritten
