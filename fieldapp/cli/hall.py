"""fieldapp hall: make the survey file of a whole hall from a template."""

from pathlib import Path

import click

from fieldapp.cli._options import language_option, reporting
from fieldapp.cli._output import out_option, refuse_replacing, write_json
from fieldapp.exchange.files import read_json
from fieldapp.survey.building.hall import LEFT_OUT, HallTemplate, describe, hall_survey
from fieldapp.working import Language, Text

_MADE = Text(
    "Members: {members}; joints: {joints}. Sizes marked size_assumed are Qing proportions: measure them.",
    "共 {members} 个构件、{joints} 个节点。标有 size_assumed 的尺寸按清式权衡推算，须实测。",
)


@click.command()
@click.argument("template", type=click.Path(path_type=Path))
@out_option
@language_option
def command(template: Path, out: Path | None, language: Language) -> None:
    """Print the survey file of the hall that a JSON template describes.

    It has the columns, posts, beams, purlins, ties and joints, with their load path.
    What was made and what is left out go to standard error. Exits 2 on a bad template.
    """
    with reporting(language):
        refuse_replacing(template, out)
        hall = HallTemplate.read(read_json(template))
        survey = hall_survey(hall)
        write_json(survey.as_data(), out)
    made = _MADE.format(members=len(survey.members), joints=len(survey.joints))
    for words in (describe(hall), made, LEFT_OUT):
        click.echo(words(language), err=True)
