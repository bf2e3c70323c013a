"""Small things that many assessments do with their checks and notes."""

from collections.abc import Iterable

from fieldapp.working import Check, Finding, Note, Text, Verdict

Result = Check | Note


def finding_from(id: str, results: Iterable[Result]) -> Finding:
    listed = list(results)
    return Finding(
        id=id,
        checks=tuple(result for result in listed if isinstance(result, Check)),
        notes=tuple(result for result in listed if isinstance(result, Note)),
    )


def failures(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.verdict is Verdict.FAIL]


def needs_of(checks: Iterable[Check]) -> Text:
    """The data that these checks lack, each named once."""
    return Text.join(dict.fromkeys(need for check in checks for need in check.needs), "; ", "；")


def outcome_of(holds: bool | None) -> Verdict:
    return Verdict.INCOMPLETE if holds is None else Verdict.PASS if holds else Verdict.FAIL


def sentence(words: Text) -> Text:
    """A check's reason ends in a full stop, so that it can be joined to other text."""
    return Text("{words}.", "{words}。").format(words=words)
