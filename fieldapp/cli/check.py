"""fieldapp check: assess a survey file or a spreadsheet."""

from pathlib import Path

import click

from fieldapp.assess.results import results
from fieldapp.cli._files import answer_options, survey_in
from fieldapp.cli._options import language_option, reporting
from fieldapp.cli._output import out_option, refuse_replacing, write_json
from fieldapp.cli._table import report_lines
from fieldapp.exchange.answers import Answers
from fieldapp.survey.record_kinds import RecordKind
from fieldapp.working import Language

_OUT = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
@out_option
@click.option("--pdf", type=_OUT, metavar="OUT", help="Write a draft PDF of the document.")
@click.option(
    "--document",
    type=click.Choice([kind.value for kind in RecordKind]),
    help="The document that --pdf writes. By default it is report, the assessment report.",
)
@click.option(
    "--docx", type=_OUT, metavar="OUT", help="Write the survey report for Word, as an unsealed copy."
)
@click.option(
    "--dxf", type=_OUT, metavar="OUT", help="Write the plans and sections with their damage, for CAD."
)
@language_option
@answer_options
def command(
    file: Path,
    as_json: bool,
    out: Path | None,
    pdf: Path | None,
    document: str | None,
    docx: Path | None,
    dxf: Path | None,
    language: Language,
    answers: Answers,
) -> None:
    """Assess a survey file or a spreadsheet. From a project's archive, documents get its photos too.

    Exits 0 when it could be assessed, whatever the verdicts, and 2 on bad input.
    """
    documents = [path for path in (pdf, docx, dxf) if path]
    if (as_json or out) and documents:
        raise click.UsageError("Choose --json or --pdf, --docx and --dxf, not both.")
    if document and not pdf and not (docx and document == RecordKind.SURVEY_REPORT):
        raise click.UsageError("--document needs --pdf OUT. Only survey_report also comes as --docx.")
    if len({path.resolve() for path in documents}) < len(documents):
        raise click.UsageError("Give --pdf, --docx and --dxf different files.")
    with reporting(language):
        survey = survey_in(file, answers, language)
        for path in (out, *documents):
            refuse_replacing(file, path)
        if documents:
            from fieldapp.cli._documents import write_documents  # ReportLab is slow to load.

            write_documents(file, survey, language, RecordKind(document or RecordKind.REPORT), pdf, docx, dxf)
        elif as_json or out:
            write_json(results(survey, language), out)
        else:
            for line in report_lines(survey, language):
                click.echo(line)
