"""Options and error reporting that the commands share."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from fieldapp.survey import BadInput
from fieldapp.working import LANGUAGES, Language

BAD_INPUT = 2


def _system_language() -> Language:
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_MESSAGES") or os.environ.get("LANG", "")
    return "zh" if locale.startswith("zh") else "en"


language_option = click.option(
    "--lang",
    "language",
    type=click.Choice(LANGUAGES),
    default=_system_language,
    help="Language of the output. By default, the system's.",
)
data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    default=Path("data"),
    envvar="FIELDAPP_DATA",
    show_default=True,
    help="The data folder.",
)


@contextmanager
def reporting(language: Language) -> Iterator[None]:
    """Turn bad input and unusable files into a message on standard error and exit status 2."""
    try:
        yield
    except BadInput as error:
        click.echo(error.describe(language), err=True)
        raise SystemExit(BAD_INPUT) from None
    except OSError as error:
        click.echo(f"{error.filename or 'fieldapp'}: {error.strerror or error}", err=True)
        raise SystemExit(BAD_INPUT) from None
