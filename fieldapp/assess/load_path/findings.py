"""What the load path has to say of a member: what is missing, what lifts, and what was assumed."""

from collections.abc import Iterator, Sequence

from fieldapp.assess.load_path.equilibrium import SUPPORT_LETTERS
from fieldapp.assess.load_path.reactions import Force, reactions_of
from fieldapp.assess.load_path.take_down import MOST_NAMED, TakeDown, fits
from fieldapp.mechanics.beam import Stiffness
from fieldapp.survey.building.links import Links
from fieldapp.survey.members.load_path import Seat
from fieldapp.survey.members.loads import DEAD_FACTOR, LIVE_FACTOR, Axial
from fieldapp.survey.members.member import Member, Role
from fieldapp.working import Basis, Check, Note, NoteKind, Text, Verdict, given
from fieldapp.working.units import KN

LEAST_PULL_N = 0.5
_MOVED_REACTION = 1.05

_FROM_ABOVE = Text(
    "characteristic dead and live loads for {names}, whose load reaches this member",
    "上方构件 {names} 的恒荷载与活荷载标准值（其荷载传至本构件）",
)
_A_DECK = Text("the roof or floor that it carries", "其承受的屋面或楼面")
_ITS_PLACE = Text(
    "a place for {upper} within the length of {lower}", "{upper} 在 {lower} 长度范围内的支承位置"
)
_ABSENT = Text("the member {id}, which it rests on", "其下方的构件 {id}（工程中尚无该构件）")
_ITS_SUPPORT = Text("what it rests on at support {letter}", "支座 {letter} 的支承情况")
_TWISTED = Text(
    "a check of the fixing moment of {id}, {moment} kN·m, which a level member has no rule for",
    "{id} 的嵌固弯矩（{moment} kN·m）对本构件的验算（水平构件无相应验算方法）",
)
_NOT_PULLED = Text(
    "a force that agrees with the load path: tension is typed, but members rest on it",
    "与传力路径相符的轴力（已填写拉力，但其上有构件支承）",
)
_UPLIFT = Text("Uplift at a support", "支座抗拔")
_PULL = Text("Design uplift", "上拔力设计值")
_LIFTS = Text("support {letter} is lifted by {force} kN", "支座 {letter} 的上拔力为 {force} kN")
_UPLIFT_CASE = Text(
    "With 1.3 × the dead load that lifts, 1.0 × that which holds down, and 1.5 × live load at its "
    "worst: {lifts}.",
    "起上拔作用的恒荷载乘 1.3，起压重作用的乘 1.0，活荷载按最不利布置乘 1.5：{lifts}。",
)
_HOLD_DOWN = Text(
    "a fixing that holds support {letter} down against {force} kN; then mark that support as held down",
    "支座 {letter} 处能承受 {force} kN 上拔力的拉结（具备后请勾选“有抗拔拉结”）",
)
_PULLED = Text(
    "{id} pulls upwards on this member with up to {force} kN. The checks take its load downwards only. "
    "Confirm that this member and its fixings can take the pull.",
    "{id} 对本构件有最大 {force} kN 的上拔力，各项验算仅计其向下的荷载。请确认本构件及其连接能承受该上拔力。",
)
_ONLY_ITSELF = Text(
    "No roof, floor or typed load reaches this member, so it is checked for the weight of timbers alone. "
    "Confirm that it carries nothing else.",
    "没有屋面、楼面或手填荷载传至本构件，故仅按木构件自重验算。请确认其不承受其他荷载。",
)
_NO_DEAD_LOAD = Text(
    "Live load is typed, but no dead load beyond its own weight. Confirm that it carries no roof or floor.",
    "已填写活荷载，但除自重外没有恒荷载。请确认其不承受屋面或楼面。",
)
_UNDER_ITS_WEIGHT = Text(
    "The typed dead load, {typed} kN/m, is less than the member's own weight of {weight} kN/m, which is used "
    "instead. A typed dead load includes that weight.",
    "手填恒荷载 {typed} kN/m 小于构件自重 {weight} kN/m，已改按自重计算。手填恒荷载应含自重。",
)
_NOT_PASSED_DOWN = Text(
    "Typed design actions cannot be split into dead and live reactions, so the members beneath are "
    "incomplete.",
    "手填的内力设计值无法分解为恒、活荷载反力，故其下方构件为资料不全。",
)
_ACROSS = Text(
    "Loads typed on a column act across it, and are not passed down.",
    "柱上手填的荷载按横向作用计，不向下传递。",
)
_RAFTER = Text(
    "The rafter is worked as a level member. Give its length along the slope, which is on the safe side.",
    "椽按水平构件计算，其长度应沿坡面量取（偏于安全）。",
)
_FACTORS = Text(
    "The typed load factors are under 1.3 and 1.5. Those are used instead, as throughout the load path.",
    "手填的分项系数小于 1.3、1.5，已与整个传力路径一致，改用 1.3 和 1.5。",
)
_FIXING = Text(
    "The fixing moment of {names} is added as a design moment and shear.",
    "{names} 的嵌固弯矩已作为弯矩和剪力设计值计入。",
)
_MOVED = Text(
    "As found, support {letter} takes {found} kN, but {passed} kN is passed down, as for a sound and even "
    "beam. Confirm that {id} can take the difference.",
    "按现状刚度，支座 {letter} 的反力设计值为 {found} kN，而向下传递的是按完好等截面算得的 {passed} kN。"
    "请确认 {id} 能承受该差值。",
)


def path_needs(take_down: TakeDown, links: Links) -> Iterator[Text]:
    """What is missing before the loads of this member, or their way down, are known."""
    member = take_down.member
    if not take_down.is_linked:
        return
    if names := take_down.unknown_above:
        yield _FROM_ABOVE.format(names=Text.join([*names[:MOST_NAMED], "…"] if names[MOST_NAMED:] else names))
    for _, deck in take_down.strips:
        yield from deck.needs
    if take_down.carries_nothing:
        yield _A_DECK
    for one in take_down.misplaced:
        yield _ITS_PLACE.format(upper=one.upper.member.id, lower=member.id)
    for one in () if member.stands else take_down.moments_from_above:
        yield _TWISTED.format(id=one.upper.member.id, moment=one.upper.fixing_moment / 1e6)
    if member.stands and take_down.arriving and member.actions and member.actions.axial is Axial.TENSION:
        yield _NOT_PULLED
    for letter, seat in zip(SUPPORT_LETTERS, member.rests_on, strict=False):
        if seat.unknown:
            yield _ITS_SUPPORT.format(letter=letter)
        elif seat.member and seat.member not in links.members:
            yield _ABSENT.format(id=seat.member)
        elif seat.member and not fits(seat, links.members[seat.member]):
            yield _ITS_PLACE.format(upper=member.id, lower=seat.member)


def path_findings(take_down: TakeDown, as_found: Stiffness | None) -> Iterator[Check | Note]:
    """`as_found` is the stiffness of two spans that are not even, which moves their reactions."""
    member = take_down.member
    if not (take_down.in_path or member.given_loads):
        return
    if (typed := take_down.typed.dead_kN_per_m) and take_down.own_weight:
        words = _UNDER_ITS_WEIGHT.format(typed=typed, weight=take_down.own_weight)
        yield Note("under_its_own_weight", NoteKind.INFO, words)
    moved = take_down.reactions
    if as_found and not member.stands:
        moved = reactions_of(member, take_down.line, take_down.points, as_found)
    if check := _uplift(member, take_down.reactions, moved):
        yield check
    if take_down.is_linked:
        yield from _pulls(take_down)
        yield from _assumptions(take_down)
        yield from _moved_reactions(member, take_down.reactions, moved)


def _seats(member: Member) -> Sequence[Seat]:
    return member.rests_on or [Seat()] * len(SUPPORT_LETTERS)


def _uplift(member: Member, as_built: Sequence[Force], as_found: Sequence[Force]) -> Check | None:
    pulls = [-min(one.least, other.least) for one, other in zip(as_built, as_found, strict=True)]
    if max(pulls) < LEAST_PULL_N:
        return None
    supports = zip(SUPPORT_LETTERS, _seats(member), pulls, strict=False)
    lifted = [(letter, seat, pull / 1e3) for letter, seat, pull in supports if pull >= LEAST_PULL_N]
    lifts = Text.join((_LIFTS.format(letter=letter, force=force) for letter, _, force in lifted), "; ", "；")
    needs = [
        _HOLD_DOWN.format(letter=letter, force=force) for letter, seat, force in lifted if not seat.held_down
    ]
    return Check(
        key="uplift",
        title=_UPLIFT,
        clause=None,
        demand=given("F_up", max(pulls), KN, _PULL, basis=Basis.MECHANICS),
        outcome=None if needs else Verdict.PASS,
        reason=_UPLIFT_CASE.format(lifts=lifts),
        needs=tuple(needs),
    )


def _pulls(take_down: TakeDown) -> Iterator[Note]:
    pulling = [one for one in take_down.arriving if -one.force.least >= LEAST_PULL_N]
    if pulling:
        names = Text.join(dict.fromkeys(one.upper.member.id for one in pulling))
        force = -sum(one.force.least for one in pulling) / 1e3
        # A column that stays in compression is none the worse for it.
        is_harmless = take_down.member.stands and take_down.reactions[0].least >= 0
        kind = NoteKind.INFO if is_harmless else NoteKind.CONFIRM
        yield Note("pulled_from_above", kind, _PULLED.format(id=names, force=force))


def _assumptions(take_down: TakeDown) -> Iterator[Note]:
    member = take_down.member
    is_explained = take_down.has_imposed_load or take_down.has_typed_actions or take_down.unknown_above
    if not is_explained and member.role in (Role.BEAM, Role.COLUMN, Role.POST):
        yield Note("own_weight_alone", NoteKind.CONFIRM, _ONLY_ITSELF)
    if member.given_loads and not (member.stands or take_down.typed.has_dead_load or take_down.brings_load):
        yield Note("no_dead_load", NoteKind.CONFIRM, _NO_DEAD_LOAD)
    if take_down.has_typed_actions and any(seat.member for seat in member.rests_on):
        yield Note("actions_not_passed_down", NoteKind.INFO, _NOT_PASSED_DOWN)
    if member.stands and member.given_loads:
        yield Note("loads_across_a_column", NoteKind.INFO, _ACROSS)
    if member.role is Role.RAFTER and member.carries:
        yield Note("rafter_as_level", NoteKind.INFO, _RAFTER)
    loads = member.loads
    is_lower = loads and (loads.dead_factor < DEAD_FACTOR or loads.live_factor < LIVE_FACTOR)
    if is_lower and take_down.brings_load and not member.stands:
        yield Note("factors_of_the_path", NoteKind.INFO, _FACTORS)
    if member.stands and (fixed := take_down.moments_from_above):
        names = Text.join(one.upper.member.id for one in fixed)
        yield Note("fixing_moment", NoteKind.INFO, _FIXING.format(names=names))


def _moved_reactions(member: Member, as_built: Sequence[Force], as_found: Sequence[Force]) -> Iterator[Note]:
    for letter, seat, passed, found in zip(
        SUPPORT_LETTERS, member.rests_on, as_built, as_found, strict=False
    ):
        if seat.member and found.design > max(0.0, _MOVED_REACTION * passed.design):
            words = _MOVED.format(
                letter=letter, found=found.design / 1e3, passed=passed.design / 1e3, id=seat.member
            )
            yield Note(f"reaction_as_found_{letter}", NoteKind.CONFIRM, words)
