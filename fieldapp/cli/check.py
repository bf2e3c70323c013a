"""fieldapp check: assess a survey file or a spreadsheet."""

import json
from pathlib import Path

import click

from fieldapp.assess.results import results
from fieldapp.cli._files import answer_options, survey_in
from fieldapp.cli._options import language_option, reporting
from fieldapp.cli._table import report_lines
from fieldapp.exchange.answers import Answers
from fieldapp.survey import BadInput
from fieldapp.working import Language, Text

_SAME_FILE = Text(
    "The PDF would replace the file that is checked.", "输出的 PDF 会覆盖被检查的文件，请换一个文件名。"
)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
@click.option(
    "--pdf", type=click.Path(dir_okay=False, path_type=Path), metavar="OUT", help="Write a PDF report."
)
@language_option
@answer_options
def command(file: Path, as_json: bool, pdf: Path | None, language: Language, answers: Answers) -> None:
    """Assess a survey file or a spreadsheet.

    Exits 0 when it could be assessed, whatever the verdicts, and 2 on bad input.
    """
    if as_json and pdf:
        raise click.UsageError("Choose --json or --pdf, not both.")
    with reporting(language):
        survey = survey_in(file, answers, language)
        if pdf:
            if pdf.exists() and pdf.samefile(file):
                raise BadInput(_SAME_FILE)
            from fieldapp.records import RecordKind, render  # ReportLab is slow to load.

            pdf.write_bytes(render(RecordKind.REPORT, survey, language))
        elif as_json:
            click.echo(json.dumps(results(survey, language), ensure_ascii=False, indent=1))
        else:
            for line in report_lines(survey, language):
                click.echo(line)
