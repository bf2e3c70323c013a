"""fieldapp design: propose FRP strengthening for a survey file or a spreadsheet."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import click

from fieldapp.assess.retrofit.bill import bill_of
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.design import chosen, with_proposals
from fieldapp.assess.retrofit.options import Outcome, Proposal
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.cli._files import answer_options, survey_in
from fieldapp.cli._options import language_option, reporting
from fieldapp.cli._output import out_option, refuse_replacing, write_json
from fieldapp.exchange.answers import Answers
from fieldapp.survey import Survey
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Language, Text, rounded

_BILL = Text("Quantities, with the first option of each proposal", "工程量（按各构件的首选方案）")
_EMPTY = Text("The file holds no members or joints.", "文件中没有构件或节点。")


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the survey file with the schemes filled in.")
@out_option
@language_option
@answer_options
def command(file: Path, as_json: bool, out: Path | None, language: Language, answers: Answers) -> None:
    """Propose the least FRP that makes each failing member or joint pass with a margin.

    The margin is the project's target_utilisation, 0.95 by default. With --json, standard error lists
    those that FRP cannot mend, that lack data, or that pass without the margin.
    Exits 0 whatever was proposed, and 2 on bad input.
    """
    with reporting(language):
        survey = survey_in(file, answers, language)
        if as_json or out:
            refuse_replacing(file, out)
            write_json(with_proposals(survey, partial(_tell_if_unsettled, language)).as_data(), out)
        else:
            for line in _table(survey, language):
                click.echo(line)


def _heading(subject: AnySubject, proposal: Proposal, language: Language) -> str:
    return f"{subject.title(language)} {subject.id}: {proposal.outcome.label(language)}"


def _tell_if_unsettled(language: Language, subject: AnySubject, proposal: Proposal) -> None:
    """A scheme that was in the file and is replaced, or still fails, is reported too."""
    unsolved = proposal.outcome in (Outcome.NOT_POSSIBLE, Outcome.INCOMPLETE)
    has_cautions = any(option.cautions for option in proposal.options[:1])
    if unsolved or has_cautions or (subject.frp and (proposal.options or proposal.reasons)):
        click.echo(f"{_heading(subject, proposal, language)}. {proposal.summary(language)}", err=True)


def _table(survey: Survey, language: Language) -> Iterator[str]:
    designed = []
    subjects: list[AnySubject] = [*survey.members, *survey.joints]
    for subject in subjects:
        proposal = propose(subject, survey)
        designed.append(chosen(subject, proposal))
        yield _heading(subject, proposal, language)
        for rank, option in enumerate(proposal.options, start=1):
            yield f"  {rank}. {option.summary(language)}"
            yield from (f"     {words(language)}" for words in (option.intervention, *option.cautions))
        yield from (f"  {reason(language)}" for reason in proposal.reasons)
        for repair in repair_list(designed[-1], survey, proposal):
            yield f"  - {repair.text(language)}"
        yield ""
    if bill := bill_of(designed, survey):
        yield _BILL(language)
    for line in bill:
        item = f"{line.item(language)} {line.specification(language)}".rstrip()
        yield f"  {rounded(line.amount, 3):>8} {line.unit_name(language):<3}  {item}"
    if not subjects:
        yield _EMPTY(language)
