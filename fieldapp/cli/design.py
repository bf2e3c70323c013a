"""fieldapp design: propose FRP strengthening for a survey file or a spreadsheet."""

import json
from collections.abc import Iterator
from pathlib import Path

import click

from fieldapp.assess.retrofit.bill import bill_of
from fieldapp.assess.retrofit.options import Outcome, Proposal
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.assess.retrofit.repairs import repair_list
from fieldapp.cli._files import answer_options, survey_in
from fieldapp.cli._options import language_option, reporting
from fieldapp.exchange.answers import Answers
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.working import Language, Text, rounded

_BILL = Text("Quantities, with the first option of each proposal", "工程量（按各构件的首选方案）")
_EMPTY = Text("The file holds no members or joints.", "文件中没有构件或节点。")


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the survey file with the schemes filled in.")
@language_option
@answer_options
def command(file: Path, as_json: bool, language: Language, answers: Answers) -> None:
    """Propose the least FRP that makes each failing member or joint pass.

    With --json, those that FRP cannot mend, or that lack data, are listed on standard error.
    Exits 0 whatever was proposed, and 2 on bad input.
    """
    with reporting(language):
        survey = survey_in(file, answers, language)
        if as_json:
            click.echo(json.dumps(_designed(survey, language).as_data(), ensure_ascii=False, indent=1))
        else:
            for line in _table(survey, language):
                click.echo(line)


def _chosen(subject: Member | Joint, proposal: Proposal) -> Member | Joint:
    return proposal.options[0].subject if proposal.options else subject


def _heading(subject: Member | Joint, proposal: Proposal, language: Language) -> str:
    return f"{subject.title(language)} {subject.id}: {proposal.outcome.label(language)}"


def _designed(survey: Survey, language: Language) -> Survey:
    """A scheme that was in the file and is replaced, or still fails, is reported too."""

    def designed(subject: Member | Joint) -> Member | Joint:
        proposal = propose(subject, survey)
        unsolved = proposal.outcome in (Outcome.NOT_POSSIBLE, Outcome.INCOMPLETE)
        if unsolved or (subject.frp and (proposal.options or proposal.reasons)):
            click.echo(f"{_heading(subject, proposal, language)}. {proposal.summary(language)}", err=True)
        return _chosen(subject, proposal)

    lists = {key: getattr(survey, key) for key in ("members", "joints")}
    return survey.replaced(**{key: list(map(designed, items)) for key, items in lists.items() if items})


def _table(survey: Survey, language: Language) -> Iterator[str]:
    chosen = []
    subjects: list[Member | Joint] = [*survey.members, *survey.joints]
    for subject in subjects:
        proposal = propose(subject, survey)
        chosen.append(_chosen(subject, proposal))
        yield _heading(subject, proposal, language)
        for rank, option in enumerate(proposal.options, start=1):
            yield f"  {rank}. {option.summary(language)}"
            yield f"     {option.intervention(language)}"
        yield from (f"  {reason(language)}" for reason in proposal.reasons)
        for repair in repair_list(chosen[-1], survey, proposal):
            yield f"  - {repair.text(language)}"
        yield ""
    if bill := bill_of(chosen, survey):
        yield _BILL(language)
    for line in bill:
        item = f"{line.item(language)} {line.specification(language)}".rstrip()
        yield f"  {rounded(line.amount, 3):>8} {line.unit:<2}  {item}"
    if not subjects:
        yield _EMPTY(language)
