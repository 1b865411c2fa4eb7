"""The files that an analysis writes: its force table and its page."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ...checks.core.results import AnalysisResult, MemberResult
from ...common.text import Lang

if TYPE_CHECKING:
    from .running import Analysed


def write_analysis(
    done: Analysed, result: AnalysisResult, model: Path, folder: Path, lang: Lang, members: Sequence[MemberResult] = ()
) -> dict[str, Path]:
    """An analysis that gave no forces removes the table of an earlier one, which could be taken for its own."""
    from ...mapping.forces.writing import write_table
    from ...report.analysis.page import write_page
    from .drawing import scene_of

    table, page = (folder / f"{model.stem}.analysis.{ending}" for ending in ("csv", "html"))
    notes = [(remark.note, remark.at_mm is not None) for remark in done.remarks]
    write_page(page, model.name, result, notes, scene_of(done, members), lang)
    if done.effects is None:
        table.unlink(missing_ok=True)
        return {"analysis": page}
    write_table(done.effects.table, table)
    return {"csv": table, "analysis": page}
