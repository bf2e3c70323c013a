"""What was entered, printed from the schema's own labels."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from fieldapp.records.job import Job
from fieldapp.records.typesetting.pictures import ATTACHMENT, PHOTO, Captioned, attachments, captioned
from fieldapp.records.typesetting.tables import CENTRED, Column, fitted, particulars, table
from fieldapp.survey import Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.defects import numbered
from fieldapp.survey.members.faces import Stance
from fieldapp.survey.names import by_name
from fieldapp.survey.schema.base import Assessed, Attachment, Model
from fieldapp.survey.schema.fields import FieldSpec, Shape, fields_of, in_words, recorded, tag_of
from fieldapp.working import Text

NUMBER = Column(Text("No.", "序号"), 6, CENTRED)
_PHOTOS = KINDS["attachments"].title
_OF_PART = Text("{id}, {kind} (no. {number})", "{id}，{kind}（序号 {number}）")


def entered(
    job: Job,
    item: Model,
    without: Collection[str] = (),
    always: Collection[str] = (),
    more: Iterable[tuple[Text, object]] = (),
) -> None:
    """The item's fields, with the everyday defaults that apply, and a table for each list in it."""
    given = {*always, *(spec.key for spec, _ in recorded(item))}
    specs = [spec for spec in fields_of(type(item)) if spec.key not in ("id", *without)]
    keys = (s.key for s in specs if s.shape is not Shape.ROWS and (s.key in given or _is_everyday(s)))
    particulars(job.paper, [*stated(item, *keys, survey=job.survey), *more])
    for spec in specs:
        if spec.shape is Shape.ROWS:
            listed(job, spec.title, getattr(item, spec.key))


def _is_everyday(spec: FieldSpec) -> bool:
    return spec.shape in (Shape.CHOICE, Shape.NUMBER) and not (spec.label.advanced or spec.label.hidden)


def stated(item: Model, *keys: str, survey: Survey | None = None) -> Iterator[tuple[Text, Text]]:
    """Name and value of each of these fields that the item has and that is not empty.

    With `survey`, a building or a batch is given by its name.
    """
    specs = {spec.key: spec for spec in fields_of(type(item))}
    for key in keys:
        if key in specs and (value := getattr(item, key)) not in (None, "", []):
            yield (
                specs[key].title,
                in_words(specs[key], by_name(specs[key], value, survey) if survey else value),
            )


def listed(job: Job, title: Text | None, rows: Sequence[Model]) -> None:
    """A column for each field where the rows are alike and few fields are used; else each row in words."""
    if not rows:
        return
    if title:
        job.paper.heading(title)
    values = [{spec.title: words for spec, words in recorded(row)} for row in rows]
    names = list(dict.fromkeys(name for row in values for name in row))
    if len({type(row) for row in rows}) == 1 and 0 < len(names) <= 6 and tag_of(type(rows[0])) is None:
        cells = [[number, *map(row.get, names)] for number, row in enumerate(values, start=1)]
        table(job.paper, fitted(job.paper, [NUMBER.title, *names], cells), cells)
        return
    columns = [NUMBER, Column(Text("Kind", "类别"), 18), Column(Text("As recorded", "记录内容"), 76)]
    table(job.paper, columns, ([n, row.title, described(row)] for n, row in enumerate(rows, start=1)))


def described(item: Model, without: Collection[str] = (), stance: Stance | None = None) -> Text:
    pairs = (
        Text.join([spec.title, words], ": ", "：")
        for spec, words in (stance or Stance()).recorded(item)
        if spec.key not in without
    )
    return Text.join(pairs, "; ", "；")


def photos(job: Job, item: Assessed, full_size: bool = False) -> None:
    """The item's photos and files, and those of what was observed on it."""
    files = [_numbered(job, what, file, full_size) for what, file in _files_of(item)]
    if files:
        job.paper.heading(_PHOTOS)
        attachments(job, files, full_size)


def _files_of(item: Assessed) -> Iterator[tuple[object, Attachment]]:
    """Each with what it shows."""
    yield from ((item.id, file) for file in item.attachments)
    for kind in KINDS.values():
        parts = getattr(item, kind.key, ()) if kind.is_observation else ()
        for number, seen in numbered(parts) if kind.key == "defects" else enumerate(parts, start=1):
            what = _OF_PART.format(id=item.id, kind=seen.title, number=number)
            yield from ((what, file) for file in seen.attachments)


def _numbered(job: Job, what: object, file: Attachment, full_size: bool) -> Captioned:
    series = PHOTO if file.media_type.startswith("image/") and not full_size else ATTACHMENT
    job.paper.numbers[series] += 1
    return captioned(series.format(number=job.paper.numbers[series]), what, file)
