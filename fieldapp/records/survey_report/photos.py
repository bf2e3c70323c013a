"""The report's photos, numbered in the order of the damage table that refers to them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from fieldapp.assess.damage_table import Damage
from fieldapp.records.job import Job, title_of
from fieldapp.records.survey_report.words import named
from fieldapp.records.typesetting.pictures import PHOTO, Captioned, captioned
from fieldapp.survey.kinds import KINDS, printed_in
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.record_kinds import RecordKind
from fieldapp.survey.schema.base import Attachment, Observation
from fieldapp.working import Text
from fieldapp.working.text import bilingual

_OF_DAMAGE = Text("{name}, {what} (no. {number})", "{name}，{what}（序号 {number}）")
_OF_PART = Text("{name}, {what}", "{name}，{what}")
_EARLIER = Text("{name}, {what}, {date}", "{name}，{what}，{date}")


class NumberedPhotos:
    def __init__(self, job: Job, subjects: Sequence[AnySubject], damage: Sequence[Damage]) -> None:
        self.captioned: list[Captioned] = []
        self._numbers: dict[int, list[int]] = {}
        """By the identity of the subject or observation that holds the photos."""
        rows: dict[int, list[Damage]] = defaultdict(list)
        for row in damage:
            rows[id(row.subject)].append(row)
        for subject in sorted(subjects, key=lambda subject: id(subject) not in rows):
            self._add_all_of(subject, rows.get(id(subject), []))
        for building in job.whole_buildings():
            self._add(building, building.attachments, bilingual(building.name or building.id))
        for key in printed_in(RecordKind.SURVEY_REPORT):
            if KINDS[key].is_attached:
                for record in job.items(key):
                    self._add(record, record.attachments, title_of(record))

    def shown_for(self, row: Damage) -> Text | None:
        """The numbers of its own photos, or failing that of its member's."""
        numbers = self._numbers.get(id(row.found)) or self._numbers.get(id(row.subject))
        return Text.join(numbers) if numbers else None

    def _add_all_of(self, subject: AnySubject, rows: Iterable[Damage]) -> None:
        if subject.attachments:
            self._add(subject, subject.attachments, named(subject))
        for row in rows:
            if row.found and row.found.attachments:
                what = _OF_DAMAGE.format(name=named(subject), what=row.title, number=row.number)
                self._add(row.found, row.found.attachments, what)
        for part in KINDS["members" if isinstance(subject, Member) else "joints"].parts:
            for seen in getattr(subject, part):
                if isinstance(seen, Observation) and seen.attachments and id(seen) not in self._numbers:
                    words = _EARLIER if seen.date else _OF_PART
                    what = words.format(name=named(subject), what=seen.title, date=seen.date)
                    self._add(seen, seen.attachments, what)

    def _add(self, holder: object, files: Iterable[Attachment], what: Text) -> None:
        for file in files:
            number = len(self.captioned) + 1
            self._numbers.setdefault(id(holder), []).append(number)
            self.captioned.append(captioned(PHOTO.format(number=number), what, file))
