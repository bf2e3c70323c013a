"""fieldapp records: write out the issued PDFs."""

from pathlib import Path

import click

from fieldapp.cli._installation import session_in
from fieldapp.cli._options import data_option, language_option
from fieldapp.issuing.judgement import verdict_named
from fieldapp.issuing.status import status_of
from fieldapp.store.issued.records import file_name, issued_records, pdf_of
from fieldapp.store.issued.seal_keys import CERTIFICATE_FILE, certificates_pem
from fieldapp.store.people.projects import all_projects
from fieldapp.working import Language, Text

_WRITTEN = Text("Records written to {out}: {count}.", "已将 {count} 份记录写入 {out}。")


@click.command()
@data_option
@click.option(
    "--out", required=True, type=click.Path(file_okay=False, path_type=Path), help="The folder to write to."
)
@language_option
def command(data: Path, out: Path, language: Language) -> None:
    """Write every issued PDF, and the certificate that verifies them."""
    count = 0
    with session_in(data, language) as session:
        out.mkdir(parents=True, exist_ok=True)
        for project in all_projects(session):
            for record in issued_records(session, project):
                file = out / file_name(record)
                file.write_bytes(pdf_of(session, record))
                about = (file, record.subject_name, verdict_named(record.verdict), status_of(session, record))
                click.echo(Text.join(filter(None, about), "  ", "  ")(language))
                count += 1
        if certificates := certificates_pem(session):
            (out / CERTIFICATE_FILE).write_bytes(certificates)
            click.echo(out / CERTIFICATE_FILE)
    click.echo(_WRITTEN.format(out=out, count=count)(language))
