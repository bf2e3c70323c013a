"""Reading a survey file or a spreadsheet from the command line, with options that answer its questions."""

import functools
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from fieldapp.exchange.answers import Answers, Question, Topic
from fieldapp.exchange.files import read_survey
from fieldapp.exchange.formats.decoding import ENCODINGS
from fieldapp.exchange.recognise.notation import DATE_ORDERS, DECIMALS
from fieldapp.exchange.recognise.units import unit_named
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Language, Text

_FOR_THE_FILE = {
    Topic.ENCODING: (ENCODINGS, "The encoding of a CSV or JSON file, if the one detected is wrong."),
    Topic.DECIMAL: (DECIMALS, "The decimal mark, where 1,234 can be read two ways."),
    Topic.DATES: (DATE_ORDERS, "The order in dates such as 01/02/2026."),
}
_FOR_A_PART = {
    Topic.SHEET: ("SHEET=KIND", "What a sheet holds, such as members or defects; or skip."),
    Topic.COLUMN: (
        "HEADER=FIELD",
        "The field that a column fills; or damage for words about it, note to keep it as a remark, or skip.",
    ),
    Topic.UNIT: ("HEADER=UNIT", "The unit of a column, such as cm."),
    Topic.VALUE: ("WORDS=VALUE", "What words in a cell mean, such as 腐朽=surface_decay."),
    Topic.NOTE: ("WORDS=skip", "A title, note or remark that changes nothing in the table."),
    Topic.NUMBERS: (
        "PLACE=same|separate",
        "Whether a building or sheet means the same items by its numbers.",
    ),
    Topic.RESULT: ("HEADER=ours", "Go on, though the results in this column differ from ours."),
}
_OR_OPTION = Text(
    ' Or give --{topic} "{subject}…" with one of: {values}',
    '也可使用选项 --{topic} "{subject}…"，取值为：{values}',
)
_OPTION = Text(" The option is --{topic}.", "对应的选项为 --{topic}。")
_OPTIONS_SHOWN = 16


def answer_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options, and pass them to the command together as `answers`."""

    @functools.wraps(command)
    def with_answers(**options: Any) -> None:
        answers = {(topic, ""): value for topic in _FOR_THE_FILE if (value := options.pop(topic))}
        for topic in _FOR_A_PART:
            for subject, _, value in (pair.rpartition("=") for pair in options.pop(topic)):
                answers[topic, subject] = (topic is Topic.UNIT and unit_named(value)) or value
        command(**options, answers=answers)

    for topic, (metavar, words) in reversed(_FOR_A_PART.items()):
        click.option(f"--{topic}", multiple=True, metavar=metavar, help=words)(with_answers)
    for topic, (values, words) in reversed(_FOR_THE_FILE.items()):
        click.option(f"--{topic}", type=click.Choice(list(values)), help=words)(with_answers)
    return with_answers


def survey_in(file: Path, answers: Answers, language: Language) -> Survey:
    """Notices go to standard error."""
    with naming_options():
        return read_survey(file, answers, lambda notice: tell(notice, language))


def tell(notice: Problem, language: Language) -> None:
    """Print a notice on standard error, with the option that changes what it tells of."""
    option = _OPTION.format(topic=notice.topic.value)(language) if isinstance(notice, Question) else ""
    click.echo(notice.describe(language) + option, err=True)


@contextmanager
def naming_options() -> Iterator[None]:
    """Add to each question the option that answers it."""
    try:
        yield
    except BadInput as error:
        raise BadInput([_with_option(problem) for problem in error.problems]) from None


def _with_option(problem: Problem) -> Problem:
    if not isinstance(problem, Question):
        return problem
    values = list(problem.options)
    listed = ", ".join(values[:_OPTIONS_SHOWN]) + (", …" if values[_OPTIONS_SHOWN:] else "")
    subject = f"{problem.subject}=" if problem.subject else ""
    option = _OR_OPTION.format(topic=problem.topic.value, subject=subject, values=listed)
    return replace(problem, message=Text.join([problem.message, option], "", ""))
