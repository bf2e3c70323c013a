"""A small plan that says where in its building a member or joint is."""

from fieldapp.drawing.building.callouts import LEADER, RED
from fieldapp.drawing.building.drafting import Draft
from fieldapp.drawing.building.layout import Layout
from fieldapp.drawing.building.pieces import Piece, pieces_of
from fieldapp.drawing.building.views import Form, Shape, View
from fieldapp.drawing.sketch import (
    THIN,
    Circle,
    Pen,
    Sketch,
)
from fieldapp.survey import Survey
from fieldapp.survey.building.axes import Axis
from fieldapp.survey.members.member import Role
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text

_FRAMES_EACH_SIDE = 6
_KEY_PLAN = Text("Key plan", "位置示意图")


def key_plan(survey: Survey, subject: AnySubject, width: float = 200) -> Sketch | None:
    """The building's columns, with this member or joint picked out. None if it has no grid position."""
    subject = survey.placed(subject)
    own = pieces_of([subject])
    if not own:
        return None
    (piece,) = own

    def is_shown(axis: Axis) -> bool:
        is_near = axis.is_lettered or abs(axis.main - piece.start.numbered.main) <= _FRAMES_EACH_SIDE
        return axis in (*piece.start, *piece.end) or (is_near and not axis.sub)

    here = (member for member in survey.members if member.building == subject.building)
    columns = pieces_of(member for member in here if member.role is Role.COLUMN and member is not subject)
    near = [column for column in columns if is_shown(column.start.numbered)]
    layout = Layout(survey.find("buildings", subject.building), [*near, piece])
    shapes = [_on_key_plan(layout, each) for each in layout.pieces]
    across, up = (spacing.showing(is_shown) for spacing in (layout.numbered, layout.lettered))
    draft = Draft.filling(View("key", _KEY_PLAN, shapes, across, up, layout.north_deg), width)
    marks = (
        *draft.axes(),
        *draft.surroundings(),
        *(draft.outline(shape, THIN) for shape in shapes[:-1]),
        draft.outline(shapes[-1], Pen(stroke=RED, fill=RED)),
        *([] if piece.spans else [Circle(draft.along(shapes[-1]), 8, LEADER)]),
    )
    return Sketch(_KEY_PLAN, draft.width, draft.height, marks)


def _on_key_plan(layout: Layout, piece: Piece) -> Shape:
    start = layout.on_plan(piece.start)
    if piece.spans:
        return Shape(piece, Form.BAR, start, layout.on_plan(piece.end), (piece.width_mm, piece.width_mm))
    return Shape(piece, Form.CUT if piece.role else Form.MARK, start, start, (piece.width_mm, piece.depth_mm))
