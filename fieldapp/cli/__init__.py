"""The `fieldapp` command. Each subcommand is a module here, imported only when it runs."""

import importlib
import io
import pkgutil
import sys

import click

from fieldapp import __version__


class _Commands(click.Group):
    """The module `name.py` (`import_.py` for a Python keyword) holds `name` as its `command`."""

    def _modules(self) -> dict[str, str]:
        names = (module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_"))
        return {name.rstrip("_").replace("_", "-"): name for name in names}

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(self._modules())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self._modules():
            return None
        command: click.Command = importlib.import_module(f"{__name__}.{self._modules()[cmd_name]}").command
        return command


@click.group(cls=_Commands)
@click.version_option(__version__, prog_name="fieldapp")
def main() -> None:
    """Survey, assess, strengthen and accept heritage timber."""
    # Chinese output must survive a pipe on a system whose default encoding cannot hold it.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
