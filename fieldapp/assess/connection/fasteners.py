"""Checks the capacity and the spacing of bolts and nails in shear."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from fieldapp.assess.connection.service import Service
from fieldapp.assess.field_checks import at_least, blanks, must_hold
from fieldapp.assess.findings import Result, outcome_of
from fieldapp.codes.gbj5 import fasteners
from fieldapp.codes.gbj5.fasteners import (
    BOLT_SPACING,
    NAIL_SPACING,
    RESISTANCE,
    THICKNESS,
    THIN_MEMBER,
    NailedWood,
    NailPattern,
    Pattern,
    Shear,
)
from fieldapp.codes.species import is_larch
from fieldapp.survey.connection.fasteners import Bolted, Fastened, Nailed
from fieldapp.survey.schema.fields import field_of
from fieldapp.working import (
    Check,
    Clause,
    Expression,
    Note,
    NoteKind,
    Standard,
    Step,
    Text,
    Verdict,
    given,
    less_than,
    step,
)
from fieldapp.working.units import KN, MM, ONE

_SPLICE = Standard.GBJ5.clause("6.3.4")
_SPACING_KEYS = {"s_0": "end_mm", "s_1": "along_mm", "s_2": "across_mm", "s_3": "edge_mm"}
_SIDE = Text("Side or thinner piece", "边部或较薄构件厚度")
_MAIN = Text("Middle or thicker piece", "中部或较厚构件厚度")
_TOO_THIN = Text("The formula does not hold for pieces this thin.", "构件厚度不足，承载力公式不适用。")
_THIN_SINGLE = Text(
    "The thicker piece is under {least} mm, so its crushing also limits the resistance.",
    "较厚构件的厚度小于 {least} mm，承载力另受其承压限制。",
)
_STEEL_PLATES = Text(
    "The steel plates are not checked. Confirm them to the steel code.",
    "未验算钢夹板自身的强度，请按钢结构规范确认。",
)
_NET_SECTION = Text(
    "The pieces' own net sections are not checked here: record the holes on those members.",
    "此处不验算被连接构件的净截面，请在相应构件上记录螺栓孔。",
)
_KIND_OF_WOOD = Text("a kind of timber that agrees with the strength class", "与强度等级相符的木材类别")
_NO_ANGLE_FACTOR = Text(
    "a factor for the angle to the grain: table 5.2.4 ends at 22 mm",
    "斜纹承压降低系数（表 5.2.4 仅列至 22 mm）",
)


@dataclass(frozen=True)
class _Pieces:
    a: Step | None
    """The side or thinner piece; None for steel plates."""
    c: Step

    @classmethod
    def of(cls, item: Fastened, side: Step, main: Step) -> "_Pieces":
        if item.steel_plates:
            return cls(None, step("c", main, MM, _MAIN))
        if item.shear is Shear.SINGLE and side.value > main.value:
            side, main = main, side
        return cls(step("a", side, MM, _SIDE), step("c", main, MM, _MAIN))


def _strength(
    item: Fastened,
    service: Service,
    pieces: _Pieces,
    least: tuple[Step, Step],
    plane: Callable[[Step, Step | None], Step] | None,
    needs: tuple[Text, ...] = (),
) -> Iterator[Result]:
    """The resistance, and the thicknesses that it rests on. `plane` takes f_c and a c that is too thin."""
    least_a, least_c = least
    thin = pieces.c if item.shear is Shear.SINGLE and less_than(pieces.c.value, least_c.value) else None
    rules = []
    if pieces.a:
        rules.append(
            Check(key="side_thickness", title=_SIDE, clause=THICKNESS, demand=least_a, resistance=pieces.a)
        )
    # Against a steel plate nothing else bounds c, so it keeps the least thickness of any timber piece.
    if not (thin and pieces.a):
        demand = least_a if thin else least_c
        rules.append(
            Check(key="main_thickness", title=_MAIN, clause=THICKNESS, demand=demand, resistance=pieces.c)
        )
    holds = all(rule.verdict is Verdict.PASS for rule in rules)
    resistance = None
    if holds and plane and service.values:
        planes = given("n_v", 1 if item.shear is Shear.SINGLE else 2)
        whole = given("n", item.count) * planes * plane(service.values.f_c, thin)
        resistance = step(
            "N_R", whole, KN, Text("Resistance of the connection", "连接的设计承载力"), RESISTANCE
        )
    check = _capacity(service, resistance, needs)
    yield check if holds else replace(check, reason=_TOO_THIN)
    yield from rules
    if thin:
        yield Note("thin_member", NoteKind.INFO, _THIN_SINGLE.format(least=least_c.value), THIN_MEMBER)
    if item.steel_plates:
        yield Note("steel_plates", NoteKind.CONFIRM, _STEEL_PLATES, Standard.GBJ5.clause("3.1.5"))


def _capacity(service: Service, resistance: Step | None, needs: tuple[Text, ...]) -> Check:
    return service.capacity(
        "shear", Text("Fasteners in shear", "连接受剪"), RESISTANCE, service.force, resistance, needs
    )


def _spacings(item: Bolted | Nailed, least: Mapping[str, Expression], clause: Clause) -> Iterator[Check]:
    """A spacing that the layout does not have is still judged if it was measured."""
    side_by_side = item.count <= 2 and item.pattern in (Pattern.ALIGNED, NailPattern.ALIGNED)
    absent = {"along_mm": side_by_side, "across_mm": item.pattern is NailPattern.ONE_ROW}
    for symbol, key in _SPACING_KEYS.items():
        if not absent.get(key) or getattr(item, key) is not None:
            yield at_least(item, key, least[symbol], clause, symbol)


def _layout(item: Bolted | Nailed, holds: bool, clause: Clause, reason: Text) -> Check:
    return Check(
        key="layout",
        title=field_of(item, "pattern").title,
        clause=clause,
        outcome=outcome_of(holds),
        reason=None if holds else reason,
        needs=blanks(item, "pattern"),
    )


def judge_bolts(item: Bolted, service: Service) -> Iterator[Result]:
    d = given("d", item.d_mm, MM)
    pieces = _Pieces.of(item, given("t_1", item.side_mm, MM), given("t_2", item.main_mm, MM))
    psi = None if item.angle_deg is None else fasteners.angle_factor(item.d_mm, item.angle_deg)
    needs = blanks(item, "angle_deg") or (() if psi else (_NO_ANGLE_FACTOR,))

    def plane(f_c: Step, thin: Step | None) -> Step:
        return fasteners.plane_resistance(
            fasteners.bolt_coefficient(pieces.a, d, service.wet), d, f_c, psi, thin
        )

    least = fasteners.least_bolted_thicknesses(d, item.shear)
    yield from _strength(item, service, pieces, least, plane if psi else None, needs)
    two_rows = item.pattern is not Pattern.OTHER and item.count >= 2
    yield _layout(
        item, two_rows, BOLT_SPACING, Text("Bolts must stand in two rows.", "螺栓应按两纵行齐列或错列布置。")
    )
    yield from _spacings(
        item, fasteners.bolt_spacings(d, item.pattern or Pattern.ALIGNED, service.wet), BOLT_SPACING
    )
    if item.steel_plates:
        end, edge = fasteners.steel_plate_distances(d)
        yield at_least(item, "plate_end_mm", end, BOLT_SPACING)
        yield at_least(item, "plate_edge_mm", edge, BOLT_SPACING)
    if item.chord_splice:
        yield from _splice(item)
    elif item.chord_splice is None and any(
        isinstance(rule, Check) and rule.verdict is Verdict.FAIL for rule in _splice(item)
    ):
        yield must_hold(item, "chord_splice", _SPLICE)
    yield Note("net_sections", NoteKind.INFO, _NET_SECTION)


def _splice(item: Bolted) -> Iterator[Result]:
    least = fasteners.least_splice_plate(given("b", item.main_mm, MM), item.steel_plates)
    plates = at_least(item, "side_mm", least, _SPLICE, "t")
    yield replace(plates, key="splice_plates", title=Text("Thickness of the splice plates", "接头夹板厚度"))
    title = Text("The splice carries its tension centrally", "接头轴心传递拉力")
    yield Check(
        key="splice_centred", title=title, clause=_SPLICE, outcome=outcome_of(item.shear is Shear.DOUBLE)
    )
    if item.count < fasteners.LEAST_SPLICE_BOLTS:
        words = Text(
            "A chord splice should have 6 bolts or more at each end.",
            "该下弦接头螺栓偏少，每一端宜有 6 个或更多。",
        )
        yield Note("few_splice_bolts", NoteKind.ADVISORY, words, _SPLICE)


def judge_nails(item: Nailed, service: Service) -> Iterator[Result]:
    d = given("d", item.d_mm, MM)
    if item.length_mm is None:
        yield _capacity(service, None, blanks(item, "length_mm"))
    else:
        yield from _nail_strength(item, service, d, given("L", item.length_mm, MM))
    yield at_least(item, "count", fasteners.LEAST_NAILS, NAIL_SPACING, "n", ONE)
    wood = _nailed_wood(item, service)
    if needs := blanks(item, "pattern") + (() if wood else (_KIND_OF_WOOD,)):
        yield Check(key="layout", title=field_of(item, "pattern").title, clause=NAIL_SPACING, needs=needs)
    # What is not known is already incomplete, and meanwhile judged by the mildest limits.
    wood = wood or NailedWood.CONIFER
    pattern = item.pattern or NailPattern.STAGGERED
    yield from _spacings(item, fasteners.nail_spacings(d, _pierced(item), pattern, wood), NAIL_SPACING)
    if fasteners.needs_pilot_holes(item.d_mm, wood):
        yield must_hold(item, "predrilled", Standard.GBJ5.clause("5.2.6, 7.3.3", "5.2.6、7.3.3"))


def _nailed_wood(item: Nailed, service: Service) -> NailedWood | None:
    """As answered, unless the species or the class says otherwise."""
    timber = service.timber.timber
    if is_larch(service.timber.item.species):
        return NailedWood.LARCH
    is_broadleaf = timber is not None and timber.strength_class.is_broadleaf
    return None if is_broadleaf and item.wood is NailedWood.CONIFER else item.wood


def _pierced(item: Nailed) -> float:
    """The thinnest piece of timber that the nails go right through."""
    if item.steel_plates:
        return item.main_mm
    stops_inside = item.shear is Shear.SINGLE and (item.length_mm or 0) < item.side_mm + item.main_mm
    return item.side_mm if stops_inside else min(item.side_mm, item.main_mm)


def _nail_strength(item: Nailed, service: Service, d: Step, length: Step) -> Iterator[Result]:
    side = given("t_1", item.side_mm, MM)
    main = given("t_2", item.main_mm, MM)
    if item.shear is Shear.SINGLE:
        pieces = _Pieces.of(item, side, fasteners.held_length(length - side, main, d))
    else:
        pieces = _Pieces.of(item, fasteners.held_length(length - side - main, side, d), main)

    def plane(f_c: Step, thin: Step | None) -> Step:
        return fasteners.plane_resistance(fasteners.nail_coefficient(pieces.a, d), d, f_c, None, thin)

    yield from _strength(item, service, pieces, fasteners.least_nailed_thicknesses(d, item.shear), plane)
    if item.steel_plates and item.shear is Shear.DOUBLE:
        yield at_least(item, "length_mm", 2 * side + main + 1.5 * d, THICKNESS, "L")
