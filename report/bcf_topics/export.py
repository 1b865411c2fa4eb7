"""A result as a BCF file."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from ...checks.core.results import ModelResult
from ...common.progress import Progress, silent
from ...common.text import Lang, Note, info
from ...ifc_io.bcf.archive import Archive, write_archive
from ...ifc_io.bcf.convert import convert
from ...ifc_io.bcf.tree import Version
from ...ifc_io.bcf.viewpoint import View
from ..pictures.sweep import MeshSource
from .earlier import kept_before_conversion, starting_point
from .review import Review

_CONVERTED = info(
    "bcf.converted",
    "The earlier topics were converted from BCF {old} to BCF {new}.",
    "Прежние замечания преобразованы из BCF {old} в BCF {new}.",
)


def write_bcf(
    result: ModelResult,
    path: Path,
    *,
    version: Version = "2.1",
    lang: Lang = "en",
    mesh: MeshSource,
    previous: Path | None = None,
    group: bool = False,
    selection: bool = False,
    progress: Progress = silent,
) -> list[Note]:
    """Write a topic for each failing member, or with `group` for each cause, and return warnings for the user.

    The topics of `previous` are carried over and brought up to date. Raises InputError if it cannot be read.
    With `selection`, the result has only some of the model's members, and the topics of others are left alone.
    """
    draft = Draft(path, version=version, previous=previous)
    review = draft.review(result, lang=lang, mesh=mesh, group=group)
    draft.write(review, map(review.first_view, range(len(review.new))), selection=selection, progress=progress)
    return draft.warnings


class Draft:
    """The topics to start from. The warnings are known before the long work of drawing, for other outputs to carry."""

    def __init__(self, path: Path, *, version: Version, previous: Path | None) -> None:
        self._path = path
        self._earlier, self.warnings = starting_point(path, previous)
        self._archive = self._earlier or Archive(version)
        if (found := self._archive.found_version or self._archive.version) != version:
            self.warnings.append(_CONVERTED.format(old=found, new=version))
            self.warnings += kept_before_conversion(path, previous)
        if self._archive.version != version:
            convert(self._archive, version)

    def review(self, result: ModelResult, *, lang: Lang, mesh: MeshSource, group: bool) -> Review:
        return Review(self._archive, result, lang=lang, mesh=mesh, group=group)

    def write(
        self, review: Review, first_views: Iterable[View], *, progress: Progress, selection: bool = False
    ) -> None:
        review.run(first_views, selection=selection, progress=progress)
        write_archive(self._archive, self._path, "merged" if self._earlier else "fresh")
