"""What was entered, printed from the schema's own labels."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from fieldapp.records.job import Job
from fieldapp.records.typesetting.pictures import ATTACHMENT, PHOTO, Captioned, attachments, captioned
from fieldapp.records.typesetting.tables import CENTRED, Column, fitted, in_one_row, particulars, table
from fieldapp.survey import Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.defects import numbered
from fieldapp.survey.members.faces import Stance
from fieldapp.survey.members.loads import Actions, Loads
from fieldapp.survey.members.section import Rect, Round
from fieldapp.survey.names import by_name
from fieldapp.survey.project import Building
from fieldapp.survey.schema.base import Assessed, Attachment, Model
from fieldapp.survey.schema.fields import FieldSpec, Shape, fields_of, in_words, recorded, tag_of
from fieldapp.working import Text, rounded
from fieldapp.working.text import bilingual

NUMBER = Column(Text("No.", "序号"), 6, CENTRED)
_PHOTOS = KINDS["attachments"].title
_WHOSE = Text("Number", "编号")
_KIND = Text("Kind", "类别")
_MOST_COLUMNS = 6
_MOST_ACROSS = 10
_OF_PART = Text("{id}, {kind} (no. {number})", "{id}，{kind}（序号 {number}）")


def entered(
    job: Job,
    item: Model,
    without: Collection[str] = (),
    always: Collection[str] = (),
    more: Iterable[tuple[Text, object]] = (),
    across: bool = False,
) -> None:
    """The item's fields, with the everyday defaults that apply, and a table for each list in it.

    With `across`, few fields stand in one row under their names.
    """
    given = {*always, *(spec.key for spec, _ in recorded(item))}
    specs = [spec for spec in fields_of(type(item)) if spec.key not in ("id", *without)]
    keys = (s.key for s in specs if s.shape is not Shape.ROWS and (s.key in given or _is_everyday(s)))
    pairs = [*stated(item, *keys, survey=job.survey), *more]
    if across and 0 < len(pairs) <= _MOST_ACROSS:
        in_one_row(job.paper, pairs)
    else:
        particulars(job.paper, pairs)
    for spec in specs:
        if spec.shape is Shape.ROWS:
            listed(job, spec.title, getattr(item, spec.key))
        elif isinstance(group := getattr(item, spec.key), Model) and not isinstance(group, Loads):
            # Point loads are printed with the load diagram.
            for inner in (each for each in fields_of(type(group)) if each.shape is Shape.ROWS):
                listed(job, inner.title, getattr(group, inner.key))


def _is_everyday(spec: FieldSpec) -> bool:
    return spec.shape in (Shape.CHOICE, Shape.NUMBER) and not (spec.label.advanced or spec.label.hidden)


def stated(item: Model, *keys: str, survey: Survey | None = None) -> Iterator[tuple[Text, Text]]:
    """Name and value of each of these fields that the item has and that is not empty.

    With `survey`, a building or a batch is given by its name.
    """
    specs = {spec.key: spec for spec in fields_of(type(item))}
    for key in keys:
        if key not in specs or (value := getattr(item, key)) in (None, "", []):
            continue
        if isinstance(value, Rect | Round):
            yield from _section(specs[key].title, value)
        elif isinstance(value, Model):
            if len(specs[key].models) > 1:
                yield specs[key].title, value.title
            inner = (spec.key for spec, _ in recorded(value) if spec.shape is not Shape.ROWS)
            for name, words in stated(value, *inner, survey=survey):
                speaks_for_itself = isinstance(value, Loads | Actions) or len(specs[key].models) > 1
                yield name if speaks_for_itself else Text.join([specs[key].title, name], ": ", "："), words
        else:
            words = in_words(specs[key], by_name(specs[key], value, survey) if survey else value)
            # In a surveyor's remark, the words after a stroke may add something rather than translate.
            is_whole = words.en != words.zh or (key == "remark" and not isinstance(item, Building))
            yield specs[key].title, words if is_whole else bilingual(words.en)


def _section(title: Text, section: Rect | Round) -> Iterator[tuple[Text, Text]]:
    if isinstance(section, Rect):
        yield (
            Text.join([title, "b × h"], " ", " "),
            Text.same(f"{rounded(section.b_mm, 6)} × {rounded(section.h_mm, 6)} mm"),
        )
        return
    yield title, Text.same(f"Ø{rounded(section.d_mm, 6)} mm")
    yield from stated(section, *(spec.key for spec, _ in recorded(section) if spec.key != "d_mm"))


def listed(job: Job, title: Text | None, rows: Sequence[Model], without: Collection[str] = ()) -> None:
    """A column for each field where the rows are alike and few fields are used; else a table for each."""
    listed_for_each(job, title, [("", rows)], without)


def listed_for_each(
    job: Job, title: Text | None, owned: Sequence[tuple[str, Sequence[Model]]], without: Collection[str] = ()
) -> None:
    """The rows of several owners, each given by its id. What they have in common is printed once."""
    rows: list[tuple[object, Model]] = [(n, row) for _, own in owned for n, row in enumerate(own, start=1)]
    heading: object = NUMBER.title
    if owned[1:]:
        owners: dict[str, tuple[list[str], Model]] = {}
        for id, row in ((id, row) for id, own in owned for row in own):
            owners.setdefault(repr(recorded(row)), ([], row))[0].append(id)
        rows = [(Text.join(ids), row) for ids, row in owners.values()]
        heading = _WHOSE
    if not rows:
        return
    if title:
        job.paper.heading(title)
    fields = [[spec for spec, _ in recorded(row) if spec.key not in without] for _, row in rows]
    values = [
        dict(stated(row, *(spec.key for spec in specs))) for (_, row), specs in zip(rows, fields, strict=True)
    ]
    names = list(dict.fromkeys(name for row in values for name in row))
    is_flat = all(spec.shape is not Shape.ROWS for specs in fields for spec in specs)
    is_varied = len({type(row) for _, row in rows}) > 1 or tag_of(type(rows[0][1])) is not None
    if is_flat and 0 < len(names) + is_varied <= _MOST_COLUMNS:
        cells = [
            [whose, *([row.title] if is_varied else []), *map(found.get, names)]
            for (whose, row), found in zip(rows, values, strict=True)
        ]
        titles = [heading, *([_KIND] if is_varied else []), *names]
        table(job.paper, fitted(job.paper, titles, cells), cells)
        return
    for (whose, row), specs in zip(rows, fields, strict=True):
        plain = stated(row, *(spec.key for spec in specs if spec.shape is not Shape.ROWS), survey=job.survey)
        particulars(job.paper, [(heading, whose), *([(_KIND, row.title)] if is_varied else []), *plain])
        for spec in specs:
            if spec.shape is Shape.ROWS:
                listed(job, spec.title, getattr(row, spec.key))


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
