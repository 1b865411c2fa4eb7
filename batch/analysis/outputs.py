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

    table = folder / f"{model.stem}.analysis.csv"
    if done.effects is None:
        table.unlink(missing_ok=True)
        return {}
    write_table(done.effects.table, table)
    return {"csv": table}
