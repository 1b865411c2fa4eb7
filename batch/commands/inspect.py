"""`bridgecheck inspect`."""

from pathlib import Path
from typing import Annotated

import typer

from ..console import ForcesOption, LangOption, Language, ProjectOption, exit_on_bad_input, progress_bar, terminal


def command(
    model: Annotated[Path, typer.Argument(metavar="MODEL.ifc", help="An IFC file.")],
    forces: ForcesOption = None,
    project: ProjectOption = None,
    each: Annotated[bool, typer.Option("--each", help="List every member with its axes instead of groups.")] = False,
    lang: LangOption = Language.en,
) -> None:
    """Show what is read from a model, and what became of each thing supplied. Writes nothing."""
    from ...report.force_account import print_force_account
    from ...report.inventory import print_account, print_inventory
    from ...report.terminal import print_open_points
    from ..account import account_of
    from ..model_run import check_beside

    with exit_on_bad_input(lang.code), progress_bar(lang.code) as progress:
        _, checked = check_beside(model, forces=forces, project=project, progress=progress)
    console = terminal()
    print_inventory(checked.result, console, lang.code, each=each)
    print_account(account_of(checked.model, checked.result.members), console, lang.code, each=each)
    print_force_account(checked.force_account, checked.result.members, console, lang.code, each=each)
    print_open_points(checked.result, console, lang.code)
