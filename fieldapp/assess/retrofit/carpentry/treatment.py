"""What was chosen for a member: in words, and as work with its quantities. No check gives credit for it."""

import math
from collections.abc import Iterator

from fieldapp.assess.retrofit.carpentry import defect_repairs
from fieldapp.assess.retrofit.carpentry.defect_repairs import Repair
from fieldapp.assess.retrofit.frp import layout
from fieldapp.assess.retrofit.frp.need import Stretch
from fieldapp.assess.retrofit.quantities import CUBIC_METRE, METRE, NO_SPECIFICATION, PLACES, Quantity
from fieldapp.codes.cecs.design_limits import LEAST_LAP
from fieldapp.survey.members.defects import AnyDefect
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.members.treatment import Measure, Treatment, last_choice
from fieldapp.working import Standard, Text

_WORK = {
    Measure.WATCH: Text(
        "Leave the member as it is, and measure its defects again at each inspection.",
        "保持现状，每次勘察时复测其缺陷。",
    ),
    Measure.FILL: Text("Keep the member, and fill its defects in place.", "保留原构件，就地嵌补其缺陷。"),
    Measure.HOOP: Text(
        "Fill the defects, then clamp the member with iron hoops{where}.", "嵌补缺陷后加设铁箍{where}。"
    ),
    Measure.SPLICE: Text(
        "Prop the member, cut off the damaged part{where} and splice on sound timber of the same species.",
        "支顶后截去残损部分{where}，用同种完好木料墩接。",
    ),
    Measure.PROP: Text(
        "Prop the member{where}, and carry the prop down to firm support.",
        "加设支顶{where}，支顶应落在可靠的支承上。",
    ),
    Measure.FRP: Text("Strengthen the member with FRP.", "采用纤维材料加固。"),
    Measure.REPLACE: Text(
        "Prop what it carries, and replace the member to its original form, in the same species. "
        "Then record the day, and examine the new timber.",
        "支顶其上部构件后，按原形制、用同种木材更换；完成后记录日期，并重新勘察新构件。",
    ),
}
_WHERE = Text(" ({start} to {end} mm)", "（{start}～{end} mm）")
_NO_SCHEME = Text("No scheme has been adopted yet.", "目前尚未采用加固方案。")
_SCHEME_LEFT_OUT = Text("Its FRP scheme is left out of the quantities.", "其纤维加固方案不计入工程量。")
_SCHEME_STANDS = Text(
    "It still has an FRP scheme, which is listed until it is deleted.",
    "本构件仍有纤维加固方案，删除前仍予列出。",
)
_COUNT = Text("Use {count} in all.", "数量为 {count}。")
_NO_COUNT = Text("Their number is still to be given.", "铁箍数量尚待填写。")
_NO_LENGTH = Text("The part to cut off is still to be given.", "墩接范围尚待填写。")
_DONE = Text("{measure} (done on {day})", "{measure}（{day} 完成）")
_DRY_TIMBER = Text(
    "Use dry timber, of at least the grade that the member requires.",
    "新木料应干燥，材质等级不低于该构件的要求。",
)
_HOOP_IRON = Text("Iron hoops, by their girth", "铁箍（按周长计）")
_SPLICING = Text("Splicing", "墩接")
_PROPS = Text("Props", "支顶")
_REPLACING = Text("Replacing members", "更换构件")
_NEW_TIMBER = Text("New timber, finished size", "新木料（净料）")
_SPLICE = Text(
    "Glue the new timber to the old with structural adhesive, "
    "then hoop the splice with sheet lapped by at least {lap} mm.",
    "新旧木料之间先用结构胶粘结，再环向粘贴纤维布，搭接长度不小于 {lap} mm。",
)
GLUE_THE_SPLICE = Repair(_SPLICE.format(lap=LEAST_LAP), Standard.CECS.clause("4.6.6"))


def still_to_do(subject: AnySubject) -> Treatment | None:
    """The last choice, unless it has been carried out."""
    choice = last_choice(subject.as_it_stands.treatments) if isinstance(subject, Member) else None
    return None if choice is None or choice.done_on else choice


def is_to_be_replaced(subject: AnySubject) -> bool:
    choice = still_to_do(subject)
    return choice is not None and choice.measure is Measure.REPLACE


def treatment_of(subject: AnySubject) -> Text | None:
    """The last choice in a few words. None if none is recorded."""
    choice = last_choice(subject.as_it_stands.treatments) if isinstance(subject, Member) else None
    if choice is None:
        return None
    return (
        _DONE.format(measure=choice.measure, day=choice.done_on) if choice.done_on else choice.measure.label
    )


def repair_of(defect: AnyDefect, member: Member) -> Text | None:
    """How one defect is usually repaired, as a sentence. None where nothing is to be done to it."""
    repair = defect_repairs.repair_of(defect, member)
    if repair is None:
        return None
    return Text(repair.text.en[:1].upper() + repair.text.en[1:], repair.text.zh)


def chosen_work(choice: Treatment, member: Member) -> Iterator[Repair]:
    extent = choice.extent(member.length_mm)
    where = _WHERE.format(start=extent[0], end=extent[1]) if extent else Text.same("")
    sentences = [_WORK[choice.measure].format(where=where), *_particulars(choice, member)]
    if choice.remark:
        sentences.append(Text.same(choice.remark))
    yield Repair(Text.join(sentences, " ", ""), quantity=_quantity(choice, member))
    new_timber = (0.0, member.length_mm) if choice.measure is Measure.REPLACE else extent
    if new_timber and choice.measure in (Measure.REPLACE, Measure.SPLICE):
        species = Text.same(member.species or "")
        quantity = Quantity(_NEW_TIMBER, species, _volume_m3(member, new_timber), CUBIC_METRE)
        yield Repair(_DRY_TIMBER, quantity=quantity)
    if choice.measure is Measure.SPLICE:
        yield GLUE_THE_SPLICE


def _particulars(choice: Treatment, member: Member) -> Iterator[Text]:
    """Its count, and what it lacks or contradicts."""
    match choice.measure:
        case Measure.FRP if not member.frp:
            yield _NO_SCHEME
        case Measure.REPLACE if member.frp:
            yield _SCHEME_LEFT_OUT
        case Measure.WATCH if member.frp:
            yield _SCHEME_STANDS
        case Measure.HOOP | Measure.PROP if choice.count:
            yield _COUNT.format(count=choice.count)
        case Measure.HOOP:
            yield _NO_COUNT
        case Measure.SPLICE if not choice.extent(member.length_mm):
            yield _NO_LENGTH


def _quantity(choice: Treatment, member: Member) -> Quantity | None:
    match choice.measure:
        case Measure.HOOP if choice.count:
            girth = layout.girth_of(member, choice.extent(member.length_mm) or (0.0, member.length_mm))
            return Quantity(_HOOP_IRON, NO_SPECIFICATION, choice.count * girth / 1000, METRE)
        case Measure.SPLICE:
            return Quantity(_SPLICING, NO_SPECIFICATION, 1, PLACES)
        case Measure.PROP:
            return Quantity(_PROPS, NO_SPECIFICATION, choice.count or 1, PLACES)
        case Measure.REPLACE:
            return Quantity(_REPLACING, member.role.label, 1, PLACES)
    return None


def _volume_m3(member: Member, stretch: Stretch) -> float:
    b, h = layout.size_of(member, stretch)
    area = math.pi * h**2 / 4 if isinstance(member.section, Round) else b * h
    return area * (stretch[1] - stretch[0]) / 1e9
