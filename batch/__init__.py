"""The public Python API: the names in `__all__`. Everything else in the package is internal.

The names load on first use, so that the command line starts quickly and a host imports only what it calls.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..checks.core.results import CheckResult, MemberResult, ModelResult
    from ..common.errors import InputError
    from .many.run import BatchRun, check_many
    from .model_run import Run, check_file
    from .pipeline import check_model, remove_results, write_results
    from .rating.rating_run import RatingRun, rate_file
    from .sizing.sizing_run import SizingRun, size_file

__all__ = [
    "BatchRun",
    "CheckResult",
    "InputError",
    "MemberResult",
    "ModelResult",
    "RatingRun",
    "Run",
    "SizingRun",
    "check_file",
    "check_many",
    "check_model",
    "rate_file",
    "remove_results",
    "size_file",
    "write_results",
]

_HOMES = {
    "..checks.core.results": ("CheckResult", "MemberResult", "ModelResult"),
    "..common.errors": ("InputError",),
    ".model_run": ("Run", "check_file"),
    ".many.run": ("BatchRun", "check_many"),
    ".pipeline": ("check_model", "remove_results", "write_results"),
    ".rating.rating_run": ("RatingRun", "rate_file"),
    ".sizing.sizing_run": ("SizingRun", "size_file"),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(home, __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
