"""The front door: what `import fieldapp` offers. docs/library.md has examples."""

from collections.abc import Mapping
from os import PathLike
from typing import Any

from fieldapp.assess.results import results
from fieldapp.assess.retrofit.design import with_proposals
from fieldapp.exchange.files import read_survey
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text, language_named

__all__ = ["BadInput", "Survey", "check", "design", "read_survey", "render"]

Source = Survey | Mapping[str, Any] | str | PathLike[str]
"""A survey, its plain data, or the path of a file that holds one."""

_NO_SUBJECT = Text("There is no member or joint {id}.", "没有编号为 {id} 的构件或节点。")
_TWO_SUBJECTS = Text(
    "{id} names both a member and a joint. Pass the one that you mean.",
    "{id} 既是构件编号，也是节点编号。请直接传入所指的对象。",
)


def check(survey: Source, language: str = "en") -> dict[str, Any]:
    """Every item's results, as `fieldapp check --json` prints them."""
    return results(_survey_of(survey), language_named(language))


def design(survey: Source) -> Survey:
    """The survey with the best proposed FRP scheme on each member and joint that needs one.

    What FRP cannot mend is left as it was, so `check` the result.
    """
    return with_proposals(_survey_of(survey))


def render(
    kind: str,
    survey: Source,
    language: str = "en",
    subject: AnySubject | str | None = None,
    **options: Any,
) -> bytes:
    """A PDF of one kind, such as "calculation", on the whole survey or on the member or joint `subject`.

    It is marked as a draft. `options` are the further arguments of `fieldapp.records.render`.
    """
    from fieldapp import records  # ReportLab is slow to load.

    whole = _survey_of(survey)
    if isinstance(subject, str):
        subject = _subject_named(whole, subject)
    return records.render(kind, whole, language, subject, **options)


def _survey_of(source: Source) -> Survey:
    if isinstance(source, Survey):
        return source
    return read_survey(source) if isinstance(source, str | PathLike) else Survey.read(source)


def _subject_named(survey: Survey, id: str) -> AnySubject:
    member: Member | None = survey.find("members", id)
    joint: Joint | None = survey.find("joints", id)
    if member and joint:
        raise BadInput(_TWO_SUBJECTS.format(id=id))
    if subject := member or joint:
        return subject
    raise BadInput(_NO_SUBJECT.format(id=id))
