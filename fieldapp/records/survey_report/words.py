"""Short phrases that several chapters of the survey report use."""

from collections.abc import Iterable, Mapping, Sequence

from fieldapp.records.typesetting.paper import Style
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Round
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text, rounded
from fieldapp.working.text import bilingual

DENSE = Style(7.5)
DENSE_CENTRED = Style(7.5, align="middle")
MEMBER = Text("Member or joint", "构件或节点")

_MOST_NAMED = 150
_AND_MORE = Text("{names}, and {count} more", "{names}，另有 {count} 个")
_COUNTED = Text("{what}\xa0{count}", "{what}\xa0{count}")


def named(subject: AnySubject) -> Text:
    name = bilingual(subject.name)
    return Text(f"{subject.id} {name.en}".strip(), f"{subject.id} {name.zh}".strip())


def own_words(words: str) -> Text | None:
    """What a person typed, in the reader's language if it was given in both. None if it is empty."""
    return bilingual(words) if words else None


def size_of(subject: AnySubject) -> str:
    """In mm. A star marks one that is assumed."""
    if isinstance(subject, Joint):
        size = f"{rounded(subject.b_mm)}×{rounded(subject.h_mm)}"
    else:
        b, h = map(rounded, subject.least_size)
        size = f"Ø{b}" if isinstance(subject.section, Round) else f"{b}×{h}"
    return f"{size}*" if subject.needs_measuring else size


def numbers_of(subjects: Sequence[AnySubject], most: int = _MOST_NAMED) -> Text:
    names = Text.join(subject.id for subject in subjects[:most])
    return _AND_MORE.format(names=names, count=len(subjects) - most) if subjects[most:] else names


def tally(counts: Mapping[object, int] | Iterable[tuple[object, int]]) -> Text:
    """Such as "cracks 4, knots 2", without the noughts."""
    pairs = counts.items() if isinstance(counts, Mapping) else counts
    return Text.join((_COUNTED.format(what=what, count=count) for what, count in pairs if count), ", ", "，")
