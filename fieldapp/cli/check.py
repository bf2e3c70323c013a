"""fieldapp check: assess a survey file or a spreadsheet."""

from pathlib import Path

import click

from fieldapp.assess.results import results
from fieldapp.cli._files import answer_options, survey_in
from fieldapp.cli._options import language_option, reporting
from fieldapp.cli._output import out_option, refuse_replacing, write_json
from fieldapp.cli._table import report_lines
from fieldapp.exchange.answers import Answers
from fieldapp.working import Language


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
@out_option
@click.option(
    "--pdf", type=click.Path(dir_okay=False, path_type=Path), metavar="OUT", help="Write a PDF report."
)
@language_option
@answer_options
def command(
    file: Path, as_json: bool, out: Path | None, pdf: Path | None, language: Language, answers: Answers
) -> None:
    """Assess a survey file or a spreadsheet.

    Exits 0 when it could be assessed, whatever the verdicts, and 2 on bad input.
    """
    if (as_json or out) and pdf:
        raise click.UsageError("Choose --json or --pdf, not both.")
    with reporting(language):
        survey = survey_in(file, answers, language)
        refuse_replacing(file, pdf or out)
        if pdf:
            from fieldapp.records import RecordKind, render  # ReportLab is slow to load.
            from fieldapp.records.rare_characters import rare_characters

            pdf.write_bytes(render(RecordKind.REPORT, survey, language))
            if warning := rare_characters(survey):
                click.echo(warning(language), err=True)
        elif as_json or out:
            write_json(results(survey, language), out)
        else:
            for line in report_lines(survey, language):
                click.echo(line)
