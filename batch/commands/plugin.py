"""`bridgecheck plugin`."""

import tempfile
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ...common.text import Text
from ..console import LangOption, Language, exit_on_bad_input

_INSTALL = {
    "blender": Text(
        "In Blender: Edit > Preferences > Get Extensions > Install from Disk.",
        "В Blender: Правка > Настройки > Получить расширения > Установить с диска.",
    ),
    "freecad": Text(
        "Unpack it into FreeCAD's Mod folder and restart FreeCAD.",
        "Распакуйте архив в папку Mod программы FreeCAD и перезапустите её.",
    ),
}
_LACKING = Text(
    "Warning: the zip has no {name} for a host on Python {versions}. "
    "To add it, build again online, without --offline, where pip is installed.",
    "Предупреждение: в архиве нет {name} для программ на Python {versions}. "
    "Чтобы добавить его, повторите сборку с доступом к сети и с pip, без ключа --offline.",
)


class Host(StrEnum):
    blender = "blender"
    freecad = "freecad"


def command(
    host: Annotated[Host, typer.Argument(help="The program to build for.")],
    out: Annotated[Path, typer.Option(help="Output folder.")] = Path("."),
    platform: Annotated[
        str | None, typer.Option(help="linux, windows or macos, then -x64 or -arm64; or all. Default: this computer's.")
    ] = None,
    offline: Annotated[bool, typer.Option("--offline", help="Download nothing.")] = False,
    wheels: Annotated[Path | None, typer.Option(help="A folder that keeps the downloads, for later builds.")] = None,
    lang: LangOption = Language.en,
) -> None:
    """Build the Blender extension or the FreeCAD workbench as an installable zip."""
    from ...plugin.packing.build import build
    from ...plugin.packing.wheels import PLATFORMS, Store, this_platform

    if platform not in (None, "all", *PLATFORMS):
        raise typer.BadParameter(f"choose from {', '.join(PLATFORMS)}, all", param_hint="--platform")
    with exit_on_bad_input(lang.code), tempfile.TemporaryDirectory() as scratch:
        for target in PLATFORMS if platform == "all" else [platform or this_platform()]:
            built = build(host.value, out, target, Store(wheels or Path(scratch), offline))
            typer.echo(built.path)
            for name, pythons in (("pydantic", built.lacking), ("scipy", built.without_scipy)):
                if pythons:
                    typer.echo(_LACKING.format(name=name, versions=", ".join(pythons))(lang.code), err=True)
    typer.echo(_INSTALL[host.value](lang.code))
