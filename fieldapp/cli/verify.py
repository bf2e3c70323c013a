"""fieldapp verify: check a record's seal, and recompute it."""

from collections.abc import Iterator
from pathlib import Path

import click
from click.core import ParameterSource

from fieldapp.cli._installation import session_in
from fieldapp.cli._options import data_option, language_option, reporting
from fieldapp.issuing.lapsed import NO_LONGER_HOLDS
from fieldapp.issuing.printing import described
from fieldapp.issuing.status import FOR_THE_HOLDER
from fieldapp.issuing.verification import GENUINE, NOT_GENUINE, Genuine, verify, verify_here
from fieldapp.store.issued.seal_keys import read_certificates
from fieldapp.working import Language, Text

ALTERED = 1
_LINE = Text("{title}: {value}", "{title}：{value}")
_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("pdf", type=_FILE)
@data_option
@click.option("--cert", type=_FILE, help="The issuer's certificate, in place of its data folder.")
@language_option
@click.pass_context
def command(context: click.Context, pdf: Path, data: Path, cert: Path | None, language: Language) -> None:
    """Check an issued PDF's seal, and recompute its results.

    Exits 0 if it is genuine, 1 if it is not, and 2 if the check could not be made.
    """
    if cert and context.get_parameter_source("data") is ParameterSource.COMMANDLINE:
        raise click.UsageError("Choose --data or --cert, not both.")
    with reporting(language):
        content = pdf.read_bytes()
        if cert:
            found = verify(content, read_certificates(cert.read_bytes()))
        else:
            with session_in(data, language) as session:
                found = verify_here(session, content)
    if not isinstance(found, Genuine):
        click.echo(_LINE.format(title=NOT_GENUINE, value=found)(language))
        raise SystemExit(ALTERED)
    for line in _report(found, has_data=cert is None):
        click.echo(line(language))


def _report(found: Genuine, has_data: bool) -> Iterator[Text]:
    yield GENUINE
    for title, value in (*described(found.particulars), *found.seal):
        yield Text.join(["  ", _LINE.format(title=title, value=value)], "", "")
    if found.lapsed:
        yield NO_LONGER_HOLDS
        yield from (Text.join(["  ", verdict], "", "") for verdict in found.lapsed)
    yield found.recomputed
    yield from (Text.join(["  ", difference], "", "") for difference in found.differences)
    if has_data:
        yield FOR_THE_HOLDER[found.status]
