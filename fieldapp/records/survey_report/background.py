"""The buildings' history and form, and what the survey rests on."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from fieldapp.assess.findings import needs_of
from fieldapp.records.chapters.basis import editions_table
from fieldapp.records.chapters.inputs import stated
from fieldapp.records.survey_report.digest import Digest
from fieldapp.records.survey_report.words import own_words, tally
from fieldapp.records.typesetting.blocks import Block, Heading, Paragraph, Particulars, Table
from fieldapp.records.typesetting.tables import CENTRED, Column
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member, Role
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.project import Building, Inspection
from fieldapp.survey.schema.fields import field_of
from fieldapp.working import Text
from fieldapp.working.text import bilingual

_LABELLED = Text("{label}: {words}", "{label}：{words}")
_NEEDED = Text("Needed", "尚缺")
_NOT_RECORDED = Text("not recorded.", "未记录。")
_NO_BUILDING = Text("Members and joints in no named building", "未指明所在建筑的构件与节点")
_NO_VISITS = Text("No visit is recorded, nor its instruments.", "未记录勘察日期、人员及仪器。")
_METHOD = Text(
    "The findings rest on: {methods}. Capacity is calculated member by member, on the timber that is left. "
    "A member is damaged if its defects put it below the grade that its job requires or call for repair; "
    "defects within that grade are minor.",
    "本报告的依据为：{methods}。承载力按剩余截面逐件验算。"
    "缺陷使材质低于所需等级或须修补的构件记为“残损”，未超出该等级限值的记为“轻微缺陷”。",
)
_LOOKING = Text("looking and measuring", "目测与量测")
_MOISTURE = Text("moisture readings ({count})", "含水率测定（{count} 次）")
_DRILLS = Text("resistance-drill traces ({count})", "阻力仪检测（{count} 条曲线）")
_TESTS = Text("tests of the timber ({count})", "木材试验（{count} 组）")


def buildings(digest: Digest) -> Iterator[Block]:
    within: dict[str | None, list[AnySubject]] = defaultdict(list)
    for subject in digest.subjects:
        within[digest.job.survey.building_of(subject)].append(subject)
    if remark := digest.job.survey.project.remark:
        yield Paragraph(bilingual(remark), leads_in=True)
    for building in digest.job.items("buildings"):
        yield Heading(bilingual(building.name or building.id))
        facts = stated(building, "id", "protection", "period", "age_years")
        yield Particulars([*facts, *_made_of(digest, within[building.id])])
        yield from _story(building)
        if digest.job.subject is None:
            yield _verdict(digest, building)
    if within[None] or not digest.job.items("buildings"):
        yield Heading(_NO_BUILDING)
        yield Particulars(list(_made_of(digest, within[None])))
        yield from _story(Building(id="-"))


def _verdict(digest: Digest, building: Building) -> Table:
    columns = (
        Column(Text("Assessed", "评定项目"), 18),
        Column(Text("Findings", "情况"), 68),
        Column(Text("Verdict", "结论"), 14, CENTRED),
    )
    rows = []
    for check in digest.job.finding("buildings", building).checks:
        needs = _LABELLED.format(label=_NEEDED, words=needs_of([check])) if check.needs else None
        rows.append((check.title, list(filter(None, [check.reason, needs])), check.verdict))
    return Table(columns, rows)


def _story(building: Building) -> Iterator[Block]:
    for key in ("history", "form"):
        words = own_words(getattr(building, key)) or _NOT_RECORDED
        yield Paragraph(_LABELLED.format(label=field_of(building, key).title, words=words))
    if building.remark:
        yield Paragraph(bilingual(building.remark))


def _made_of(digest: Digest, subjects: Sequence[AnySubject]) -> Iterator[tuple[Text, object]]:
    members = [subject for subject in subjects if isinstance(subject, Member)]
    roles = Counter(member.role for member in members)
    counts = [*((role, roles[role]) for role in Role), (Joint.title, len(subjects) - len(members))]
    if subjects:
        yield Text("Recorded", "记录的构件（个）"), tally(counts)
    if timbers := Counter(filter(None, (member.species or member.strength_class for member in members))):
        yield Text("Timber", "用材（个）"), tally(timbers.most_common())
    for name in dict.fromkeys(strip.deck for member in members for strip in member.carries):
        deck = digest.job.survey.find("decks", name)
        layers = (own_words(layer.name) or layer.material for layer in deck.layers)
        if listed := list(filter(None, layers)):
            yield bilingual(deck.name or deck.id), Text.join(listed)


def basis(digest: Digest) -> Iterator[Block]:
    job = digest.job
    visits: list[Inspection] = job.items("inspections")
    columns = (
        Column(Text("Dates", "勘察日期"), 23, CENTRED),
        Column(Text("Inspectors", "勘察人员"), 20),
        Column(Text("Instruments", "仪器"), 34),
        Column(Text("Weather and remarks", "天气及备注"), 23),
    )
    yield Table(columns, map(_visit_row, visits)) if visits else Paragraph(_NO_VISITS)
    counts = {
        _MOISTURE: sum(len(member.moisture) for member in digest.members),
        _DRILLS: sum(len(member.drill_traces) for member in digest.members),
        _TESTS: len(job.items("timber_tests")),
    }
    methods = [_LOOKING, *(words.format(count=count) for words, count in counts.items() if count)]
    yield Paragraph(_METHOD.format(methods=Text.join(methods)))
    if digest.results:
        yield editions_table(job)


def _visit_row(visit: Inspection) -> tuple[object, ...]:
    days = Text("{a} to {b}", "{a} 至 {b}").format(a=visit.date, b=visit.until) if visit.until else visit.date
    remarks = [bilingual(words) for words in (visit.weather, visit.remark) if words]
    return days, own_words(visit.inspectors), own_words(visit.instruments), remarks
