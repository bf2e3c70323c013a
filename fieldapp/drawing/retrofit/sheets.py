"""Sheets for an A4 page: the drawings of one member or joint, over its key plan and the title block."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.retrofit.carpentry.treatment import is_to_be_replaced
from fieldapp.drawing.building.key_plan import key_plan
from fieldapp.drawing.retrofit.elevation import BAND
from fieldapp.drawing.retrofit.paper import UNTITLED, WIDTH, beside, note, numbered_notes, placed_at, stacked
from fieldapp.drawing.retrofit.repairs import NEW_TIMBER, drawn_choice, repair_blocks
from fieldapp.drawing.schemes import scheme_blocks
from fieldapp.drawing.sketch import FRP, LOSS, OUTLINE, THIN, TIMBER, Line, Sketch, Words, box, legend
from fieldapp.drawing.title_block import TitleBlock, ems_at_most, shortened, title_block
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text
from fieldapp.working.text import bilingual

HEIGHT = 700.0
_KEY_PLAN_WIDTH = 150.0
_TALLEST_KEY_PLAN = 150.0
_PAD = 6.0
_NAME_SIZE = 11.0
_RED = "#a3261c"
_REPAIRS = Text("Repairs to the timber", "木构件修补")
_REPAIRS_FIRST = Text("Repairs to the timber, before the FRP", "木构件修补（先于纤维加固）")
_CONTINUED = Text("{title} (continued)", "{title}（续）")
_TITLE = Text("{name}: strengthening and repair", "{name} 加固修缮图")
_AS_SHOWN = Text("As shown", "见图")
_NO_KEY_PLAN = Text(
    "There is no key plan, because no grid position is recorded.", "未填写轴线位置，无位置示意图。"
)
_SCALES = Text(
    "Dimensions are in mm. Scales are true on A4 printed at 100 %. Sheet and plate are drawn thicker.",
    "尺寸单位为 mm。按 A4 实际大小打印时比例准确；纤维布（板）的厚度为示意。",
)
_CHECK = Text(
    "Check every size on site before cutting. Work in the order of this member's list of repairs.",
    "下料前应现场复核全部尺寸，并按本构件修补清单的顺序施工。",
)
_PROTECT = Text(
    "Keep the member propped until the adhesive has cured, then protect the FRP's surface.",
    "胶黏剂完全固化后方可拆除支顶，并对纤维材料表面作防护处理。",
)
_KEYS = (
    (TIMBER, Text("Timber", "原木料")),
    (FRP, Text("Strip, bar", "条带、筋")),
    (BAND, Text("Hoop", "纤维箍")),
    (LOSS, Text("Repair", "修补处")),
    (NEW_TIMBER, Text("New timber", "新木料")),
)


def has_drawings(subject: AnySubject) -> bool:
    return bool(subject.frp or drawn_choice(subject))


def sheets_of(
    subject: AnySubject, survey: Survey, block: TitleBlock, warning: Text | None = None
) -> list[Sketch]:
    """Empty if there is nothing to draw. A second sheet adds its own figure to the block's number.

    `warning` says why the drawings must not be built from as they are.
    """
    drawings = list(_drawings(subject, survey))
    if not drawings:
        return []
    foot = _foot(subject, survey)
    name = Text.join(filter(None, [subject.id, subject.name and bilingual(subject.name)]), " ", " ")
    block = replace(block, title=_TITLE.format(name=name), scale=_AS_SHOWN)
    heading = [_heading(shortened(name, (WIDTH - 16) / _NAME_SIZE, ems_at_most), _NAME_SIZE)]
    if warning:
        heading.append(note(warning, colour=_RED))
    room = HEIGHT - foot.height - title_block(block, WIDTH).height - 2 * _PAD
    bodies = _filled(drawings, room - sum(each.height for each in heading))
    sheets = []
    for number, rows in enumerate(bodies, start=1):
        own = Text.join([block.number, number], ".", ".") if len(bodies) > 1 else block.number
        sheets.append(
            _sheet(
                stacked([*heading, *rows]), stacked([foot, title_block(replace(block, number=own), WIDTH)])
            )
        )
    return sheets


def _drawings(subject: AnySubject, survey: Survey) -> Iterator[tuple[Text, list[Sketch]]]:
    if isinstance(subject, Member) and (rows := repair_blocks(subject, survey)):
        yield _REPAIRS_FIRST if subject.frp and not is_to_be_replaced(subject) else _REPAIRS, rows
    if not is_to_be_replaced(subject):
        yield from scheme_blocks(subject, survey)


def _filled(drawings: list[tuple[Text, list[Sketch]]], room: float) -> list[list[Sketch]]:
    """A drawing starts a new sheet if it does not fit on this one, and is split only if it fits on none."""
    bodies: list[list[Sketch]] = [[]]

    def fits(*rows: Sketch) -> bool:
        return sum(row.height for row in (*bodies[-1], *rows)) <= room

    for title, rows in drawings:
        if bodies[-1] and not fits(_heading(title), *rows):
            bodies.append([])
        bodies[-1] += [_heading(title), rows[0]]
        for row in rows[1:]:
            if not fits(row):
                bodies.append([_heading(_CONTINUED.format(title=title))])
            bodies[-1].append(row)
    return bodies


def _heading(title: Text, size: float = 9.5) -> Sketch:
    return Sketch(UNTITLED, WIDTH, 18, (Words((8, 12), title, "start", size, colour="#10304f"),))


def _foot(subject: AnySubject, survey: Survey) -> Sketch:
    plan = key_plan(survey, subject, _KEY_PLAN_WIDTH)
    if plan and plan.height > _TALLEST_KEY_PLAN:
        plan = key_plan(survey, subject, _KEY_PLAN_WIDTH * _TALLEST_KEY_PLAN / plan.height)
    if plan:
        caption = Words((plan.width / 2, plan.height + 6), plan.title, size=7.5)
        plan = replace(plan, height=plan.height + 10, marks=(*plan.marks, caption))
    left = plan or note(_NO_KEY_PLAN, _KEY_PLAN_WIDTH)
    room = WIDTH - left.width - _PAD
    notes = numbered_notes([_SCALES, _CHECK, _PROTECT] if subject.frp else [_SCALES, _CHECK], room)
    keys = Sketch(UNTITLED, room, 16, tuple(legend(_KEYS, room, 11)))
    row = beside([left, stacked([*notes, keys])])
    return Sketch(
        UNTITLED,
        WIDTH,
        row.height + _PAD,
        (Line(((0, 0), (WIDTH, 0)), THIN), *placed_at(row, _PAD, _PAD / 2)),
    )


def _sheet(body: Sketch, foot: Sketch) -> Sketch:
    marks = (
        *placed_at(body, (WIDTH - body.width) / 2, _PAD),
        *placed_at(foot, 0, HEIGHT - foot.height),
        box(0, 0, WIDTH, HEIGHT, OUTLINE),
    )
    return Sketch(UNTITLED, WIDTH, HEIGHT, marks)
