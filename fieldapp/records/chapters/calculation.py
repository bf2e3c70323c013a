"""Members and joints as calculated: those that are alike are listed, and worked once."""

from collections.abc import Iterator, Sequence
from functools import partial

from fieldapp.assess.findings import sentence
from fieldapp.assess.joint.assessment import JointFinding
from fieldapp.assess.load_path import TakeDown
from fieldapp.assess.load_path.working import point_loads, working_of_take_down
from fieldapp.assess.member.checks.governing import StationCheck, rated
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.drawing.curves import curve_sketches
from fieldapp.drawing.diagrams import survey_sketches
from fieldapp.drawing.loads import load_sketch
from fieldapp.records.chapters import findings
from fieldapp.records.chapters.alike import DESCRIBING, Alike, named
from fieldapp.records.chapters.inputs import entered, listed, listed_for_each, photos
from fieldapp.records.chapters.items import LISTED_PLAINLY
from fieldapp.records.chapters.members import defects_of, history_of, traces_of
from fieldapp.records.chapters.repeats import Repeats
from fieldapp.records.chapters.working import Working
from fieldapp.records.issue import RecordKind
from fieldapp.records.job import Job
from fieldapp.records.typesetting.formulas import STACKED, Formula
from fieldapp.records.typesetting.paper import ACCENT, GAP, GREY, Style
from fieldapp.records.typesetting.sketches import beside, sketches
from fieldapp.records.typesetting.tables import CENTRED, Cell, Column, table
from fieldapp.records.typesetting.tiles import Tile, flow
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.faces import stance_in
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.base import Subject
from fieldapp.survey.schema.fields import field_of
from fieldapp.working import Check, Finding, Note, NoteKind, Text, given, working_of
from fieldapp.working.text import bilingual
from fieldapp.working.units import KN

_NAME = Style(6.2, GREY)
_WITH_DETAILS = Text("{name} ({details})", "{name}（{details}）")
_MOST_NAMED = 2
"""A longer list gives numbers alone."""
_WITH_ITS_INPUTS = 70.0
_FROM = Text("P{number}, from {id} {place}", "P{number}，来自 {id}，{place}")
_TYPED = Text("P{number}, typed, {place}", "P{number}，手填，{place}")
_AT = Text("at {x} mm", "距起端 {x} mm")
_ON_THE_HEAD = Text("on the head", "柱顶")
_NOTE = Text("{kind}: {words}", "{kind}：{words}")
_IN_PART = Text("{name} (in part)", "{name}（不完整）")


def as_calculated(job: Job, group: Alike, document: RecordKind = RecordKind.CALCULATION) -> None:
    item = group.worked
    finding = job.finding(group.key, item)
    job.paper.make_room(_WITH_ITS_INPUTS)
    _conclusion(job, group, finding, document)
    job.paper.y += GAP
    more: list[tuple[Text, object]] = []
    which = ["name", "size_assumed", *(DESCRIBING if group.each[1:] else ())]
    if job.subject is None and len(job.survey.buildings) == 1:
        which.append("building")
    if document is not RecordKind.REPORT:
        which += ["level_mm", "type_name"]
    elif group.each[1:] and (
        types := dict.fromkeys(each.item.type_name for each in group.each if each.item.type_name)
    ):
        more.append((field_of(item, "type_name").title, Text.join(map(bilingual, types))))
    if isinstance(item, Member) and isinstance(finding, MemberFinding):
        is_brief = document is RecordKind.CALCULATION
        repeats = Repeats(job, item) if is_brief else None
        _member(job, item, finding, which, more, repeats)
    else:
        entered(job, item, without=which, more=more, across=True)
        member = finding.tenon.member if isinstance(finding, JointFinding) else None
        repeats = Repeats(job, member) if member and document is RecordKind.CALCULATION else None
        Working(job, of_member=True, repeats=repeats).checks(finding.checks, finding.values)
    if finding.all_notes and not all(check.is_capacity for check in finding.checks):
        job.paper.y += GAP
    if document is RecordKind.CALCULATION:
        _notes_in_brief(job, item, finding.all_notes)
    else:
        findings.notes(job, item, finding.all_notes)
    items = [each.item for each in group.each]
    for part in (KINDS[key] for key in KINDS[group.key].parts if key in LISTED_PLAINLY):
        if document in part.printed_in:
            listed_for_each(job, part.title, [(each.id, getattr(each, part.key)) for each in items])


def in_full(job: Job, group: Alike) -> None:
    """With what was measured and photographed on each."""
    as_calculated(job, group, RecordKind.REPORT)
    items = [each.item for each in group.each]
    if group.key == "members" and items[1:]:
        listed_for_each(job, KINDS["moisture"].title, [(each.id, each.moisture) for each in items])
    elif group.key == "members":
        history_of(job, group.worked)
    for item in items:
        if isinstance(item, Member):
            traces_of(job, item)
        photos(job, item)


def _notes_in_brief(job: Job, item: Subject, notes: Sequence[Note]) -> None:
    """Those that ask nothing of the engineer need no frame."""
    decided = job.decided(item)
    plain = [note for note in notes if note.kind is NoteKind.INFO and note.key not in decided]
    findings.notes(job, item, (note for note in notes if note not in plain))
    lines = []
    for note in plain:
        words = _NOTE.format(kind=note.kind, words=note.text)
        clause = job.cite(note.clause)
        lines.append(_WITH_DETAILS.format(name=words, details=clause) if clause else words)
    if lines:
        job.paper.y -= 2
        job.paper.paragraph(lines, Style(7))


def _conclusion(job: Job, group: Alike, finding: Finding, document: RecordKind) -> None:
    """Those alike have the same checks, but may differ in what has been seen of them."""
    unmet = [*map(sentence, findings.shortcomings(finding))]
    is_alone = len(group.each) == 1
    rows = []
    for (status, reservations), items in group.by_status().items():
        outcome = unmet or [findings.none_unmet(finding, status)]
        words = [Text.join([*outcome, *reservations], " ", "")]
        if not is_alone:
            is_brief = document is not RecordKind.REPORT
            by_name = not is_brief or len(group.each) <= _MOST_NAMED
            words.append(Text.join((_which_one(item, by_name, not is_brief) for item in items), "; ", "；"))
        verdict = findings.verdict_cell(status, prominent=is_alone)
        rows.append((Cell(findings.OVERALL, Style(8, ACCENT), shaded=True), Cell(words, Style(7.5)), verdict))
    table(job.paper, (Column(None, 13), Column(None, 69), Column(None, 18, CENTRED)), rows)


def _which_one(item: Subject, by_name: bool, with_place: bool) -> Text:
    name = named(item) if by_name else Text.same(item.id)
    place = [item.grid, getattr(item, "towards", "")] if with_place else []
    details = [
        words for words in (Text.join(filter(None, place), " → ", " → "), Text.same(item.remark)) if words.en
    ]
    return _WITH_DETAILS.format(name=name, details=Text.join(details, "; ", "；")) if details else name


def _member(
    job: Job,
    member: Member,
    finding: MemberFinding,
    which: Sequence[str],
    more: Sequence[tuple[Text, object]],
    repeats: Repeats | None,
) -> None:
    take_down = finding.assessment.model.take_down
    if member.timber and not member.strength_class:
        more = [*more, (field_of(member, "strength_class").title, member.timber.strength_class)]
    if member.design_life_years is None:
        life = finding.assessment.model.timber.design_life_years
        more = [*more, (field_of(member, "design_life_years").title, life)]
    always = ["code"]
    if member.role.is_upright or not take_down.line.dead:  # A beam's load diagram shows its supports.
        always.append("ends" if member.role.is_upright else "supports")
    entered(job, member, without=(*which, "carries", "rests_on"), always=always, more=more, across=True)
    job.paper.y += GAP / 2
    seats = [seat for seat in member.rests_on if seat.area_mm2 or seat.held_down]
    if seats and not take_down.is_linked:
        listed(job, None, member.rests_on)
    if member.defects:
        defects_of(job, member)
        sketches(job.paper, survey_sketches(member, finding, stance_in(job.survey, member)), size=0.8)
    listed(job, KINDS["frp"].title, member.frp)
    # The decks' own lines are in the chapter on loads.
    decks = (line for _, deck in take_down.strips for line in working_of(deck.dead, deck.live, deck.snow))
    _loads(job, take_down, finding, Working(job, of_member=True, known=decks, repeats=repeats))
    Working(job, of_member=True, repeats=repeats).checks(
        finding.checks, finding.values, finding.as_found, partial(_other_cases, finding)
    )


def _other_cases(finding: MemberFinding, check: Check) -> dict[Text, float]:
    if not isinstance(check, StationCheck):
        return {}
    reinforcement = finding.reinforcement
    found: dict[Text, float] = {}
    for each in rated(finding.assessment.stations(check.station.mode, reinforcement.cuts), reinforcement):
        title = each.station.case.title
        if title != check.station.case.title and each.station.demand is not None:
            found[title] = max(found.get(title, 0.0), each.severity[0])
    return found


def _loads(job: Job, take_down: TakeDown, finding: MemberFinding, working: Working) -> None:
    drawn = [*filter(None, [load_sketch(take_down)]), *curve_sketches(finding)]
    tiles: list[Tile] = []
    if take_down.is_linked or take_down.own_weight or take_down.points:
        tiles += _point_loads(take_down)
    if take_down.in_path and drawn:
        tiles += working.tiles(working_of(*working_of_take_down(take_down)))
    if len(drawn) == 1:
        flow(job.paper, tiles, *beside(job.paper, drawn[0]))
    else:
        sketches(job.paper, drawn)
        job.paper.y += GAP / 2 if drawn else 0
        flow(job.paper, tiles)


def _point_loads(take_down: TakeDown) -> Iterator[Tile]:
    member = take_down.member
    for number, x, force, source in point_loads(take_down):
        place = _ON_THE_HEAD if member.stands and x == member.length_mm else _AT.format(x=x)
        name = _TYPED.format(number=number, place=place)
        if source:
            name = _FROM.format(number=number, id=source.upper.member.id, place=place)
            name = _IN_PART.format(name=name) if source.upper.unknown else name
        parts = [
            given(f"G_{number}", force.dead, KN),
            *([given(f"Q_{number}", force.live, KN)] if force.live else []),
        ]
        written = ", ".join(f"{STACKED.symbol(part.symbol)} = {STACKED.result(part)}" for part in parts)
        yield Tile(name, _NAME, Formula((written,)))
