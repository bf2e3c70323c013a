"""From gains to the resistance adopted at a station: bare resistance × min(gain, cap)."""

import math
from collections.abc import Iterator, Sequence

from fieldapp.assess.member.checks.axial import TITLES
from fieldapp.assess.member.checks.buckling import buckling_with
from fieldapp.assess.member.checks.reinforcement import Credit, Mode, Station
from fieldapp.assess.retrofit.frp.fitted import FittedScheme
from fieldapp.assess.retrofit.frp.gain import Gain
from fieldapp.codes.cecs.columns import LONG
from fieldapp.codes.cecs.design_limits import (
    BENDING_CAP,
    COMPRESSION_CAP,
    LEFT_ON,
    LIMITS,
    NEGLIGIBLE_LOAD_LEFT_ON,
    SHEAR_CAP,
)
from fieldapp.survey.members.frp import NsmFlexure, SheetFlexure
from fieldapp.working import (
    Basis,
    Expression,
    Note,
    NoteKind,
    Step,
    Text,
    at_most,
    given,
    less_than,
    minimum,
    product,
    step,
)
from fieldapp.working.units import MPA

CAPS = {
    Mode.BENDING: BENDING_CAP,
    Mode.SHEAR: SHEAR_CAP,
    Mode.COMPRESSION: COMPRESSION_CAP,
    Mode.STABILITY: COMPRESSION_CAP,
}

_STRENGTHENED = Text("Resistance with FRP", "加固后承载力")
_RAISED_STRENGTH = Text(
    "Compressive strength with the FRP; the bending strength is unchanged", "加固后的抗压强度（抗弯强度不变）"
)
_UNCREDITED = Text("Resistance where the FRP is not credited", "不计纤维作用处的承载力")
_AS_PRINTED = Text("Resistance by the printed formula, uncapped", "按规程原式的承载力（未计上限）")
_BY_MECHANICS = Text("Resistance by elastic mechanics, uncapped", "按弹性力学的承载力（未计上限）")
_BEYOND_THE_FRP = Text("Resistance of the sound timber beyond the FRP", "加固范围以外完好截面的承载力")

_CONFIRM_HIGHER = Text(
    "The resistance used here is higher than the draft's printed formula gives. Confirm it, or tick "
    "“Take no more than the printed value” in the scheme.",
    "此处采用的承载力高于规程草案原式的计算值。请予确认，或在方案中勾选“不超过规程原式计算值”。",
)
_CONFIRM_UNREACHED = Text(
    "No printed formula covers this case, so confirm the resistance used here. If you tick “Take no more "
    "than the printed value” in the scheme instead, the FRP gets no credit.",
    "规程草案的公式未涵盖此情形，请确认此处采用的承载力；如改为在方案中勾选“不超过规程原式计算值”，则不计纤维的作用。",
)
_NOT_RELIED_ON = Text(
    "The draft's printed formula does not give the resistance shown here, but the member passes without it.",
    "此处所列承载力并非由规程草案原式得出，但构件不依赖该值即可满足要求。",
)
_IN_THE_CHECK = Text("{check}:", "{check}：")
_PRINTED_CHOSEN = Text(
    "The engineer chose to take no more than the printed value.", "工程师已选定不超过原式计算值。"
)
_CAPPED = Text(
    "The FRP would give more, but the draft limits the gain that may be counted.",
    "纤维材料的计算提高幅度已超过规程上限，按上限取值。",
)
_CAP_IS_NOT_ENOUGH = Text(
    "Even the greatest gain allowed is not enough: the member needs splicing, propping or replacing.",
    "即使达到提高幅度上限仍不满足要求，构件需墩接、支顶或更换。",
)
_BY_THE_DIFFERENCE = Text(
    "The member passes by the draft's empirical formula, but would fail by elastic mechanics.",
    "构件按规程草案的经验公式满足要求，但按弹性力学计算不满足。",
)
_ABOVE_INTACT = Text(
    "The damaged column is credited with more than it would resist if it were intact.",
    "残损柱加固后的承载力高于其完好时的承载力。",
)
_WEAKENED = Text("The grooves cost more strength than the FRP adds.", "开槽的削弱大于纤维材料的贡献。")
_MUCH_LEFT_ON = Text(
    "The load left on during bonding is over 30 % of the bare resistance. Unload further if you can.",
    "加固时未卸除的内力超过未加固承载力的 30%，宜进一步卸载。",
)
_LEFT_ON = Text(
    "The FRP counts only for the strain added after bonding.", "纤维材料仅按加固后新增的应变计入。"
)
_ONLY_THE_BEST = Text(
    "The draft has no rule for adding schemes up, so only the best one here is credited.",
    "规程未规定多种方案的叠加方法，此处仅计效果最好的一种。",
)
_OVER_A_GAP = Text(
    "No FRP is credited where this check governs, because an open notch or uncut rot lies under the FRP "
    "there or within its anchorage length. Fill it and mark the defect as treated, or say in the scheme "
    "that it is filled first.",
    "控制截面处或其锚固长度范围内，粘贴面上有未嵌补的切口或未剔除的腐朽，故不计纤维作用。"
    "请嵌补后将该缺陷标记为已处理，或在方案中注明先行嵌补。",
)
_NOT_HERE = Text(
    "No FRP is credited where this check governs. Either none lies there, or it is too near its end to be "
    "anchored, or it is on the compression side. FRP on part of the length also counts only where the "
    "position of the actions is known.",
    "控制截面处不计纤维作用：该处无纤维材料、锚固长度不足或位于受压区，或内力位置未知而纤维仅覆盖部分长度。",
)


def credit_at(station: Station, schemes: Sequence[FittedScheme]) -> Credit | None:
    relevant = [each for each in schemes if station.mode in each.modes]
    if not relevant or not station.bare.value:
        return None
    present = [each for each in relevant if each.reaches(station.from_mm, station.to_mm)]
    credits = [_credit(station, each, present) for each in present if each.is_credited(station)]
    if not credits:
        losses = [loss for each in present for loss in each.losses(station)]
        reduced = (
            _resistance(station, ",f", product([station.bare, *losses]), _UNCREDITED)
            if losses
            else station.bare
        )
        is_over_a_gap = any(each.is_in_tension(station) and each.is_over_a_gap(station) for each in present)
        why = _OVER_A_GAP if is_over_a_gap else _NOT_HERE
        return Credit(reduced, notes=(_note(station, "not_credited", NoteKind.INFO, why),))
    best = max(credits, key=lambda credit: credit.resistance.value)
    if len(credits) > 1:
        return best._replace(notes=(*best.notes, _note(station, "best_only", NoteKind.INFO, _ONLY_THE_BEST)))
    return best


def _credit(station: Station, fitted: FittedScheme, present: Sequence[FittedScheme]) -> Credit:
    gain = fitted.gain(station)
    cap = CAPS[station.mode]
    factor = minimum(gain.adopted, cap, *(_printed_limits(gain) if fitted.scheme.use_printed else ()))
    of_others = [loss for other in present if other is not fitted for loss in other.losses(station)]
    formula = product([station.bare, factor, *of_others])
    if station.mode is Mode.STABILITY:
        formula = _where_it_also_bends(station, fitted, product([factor, *of_others]), formula)
    if station.x_mm is None and not fitted.is_whole_length:
        sound = given(_symbol(station, ",0"), station.intact.value, station.bare.unit, _BEYOND_THE_FRP)
        formula = minimum(formula, product([sound, *of_others, *fitted.losses(fitted.sound(station))]))
    resistance = _resistance(station, ",f", formula, _STRENGTHENED)
    printed = gain.printed and _resistance(station, ",p", station.bare * gain.printed, _AS_PRINTED)
    mechanics = gain.mechanics and _resistance(station, ",m", station.bare * gain.mechanics, _BY_MECHANICS)
    notes = (
        *_basis_notes(station, fitted, gain, factor.value, present),
        *_result_notes(station, gain, resistance.value, mechanics),
        *_left_on_notes(station, fitted),
    )
    return Credit(resistance, printed, mechanics, notes)


def _where_it_also_bends(
    station: Station, fitted: FittedScheme, gain: Expression, straight: Expression
) -> Expression:
    """The gain is in f_c alone. With f_m unchanged, φ_m falls, and so the column gains less."""
    f_c = step("f_c,f", gain * station.values.f_c, MPA, _RAISED_STRENGTH, LONG, Basis.CORRECTED)
    bent = buckling_with(fitted.model, station, f_c)
    return bent if less_than(bent.value, straight.value) else straight


def _printed_limits(gain: Gain) -> Iterator[Step | float]:
    """Where the draft's formula does not reach, it gives no gain."""
    if gain.printed:
        yield gain.printed
    if gain.printed is None or not gain.is_in_range:
        yield 1.0


def _symbol(station: Station, mark: str) -> str:
    return station.bare.symbol + mark


def _resistance(station: Station, mark: str, formula: Expression, title: Text) -> Step:
    return step(_symbol(station, mark), formula, station.bare.unit, title, LIMITS if mark == ",f" else None)


def _note(station: Station, key: str, kind: NoteKind, text: Text) -> Note:
    return Note(f"frp_{station.mode}_{key}", kind, text)


def _basis_notes(
    station: Station, fitted: FittedScheme, gain: Gain, factor: float, present: Sequence[FittedScheme]
) -> Iterator[Note]:
    """Why the adopted value is not the printed one. It is to be confirmed if the member needs it."""
    key, kind, advice = _standing_to_the_print(gain, factor, use_printed=fitted.scheme.use_printed)
    if kind is NoteKind.CONFIRM and _is_spare(station, fitted, gain, present):
        kind = NoteKind.INFO
        advice = _NOT_RELIED_ON
    agrees = gain.printed is not None and abs(gain.printed.value - gain.adopted.value) < 1e-9
    why = None if agrees else gain.why
    if words := [sentence for sentence in (why, advice) if sentence]:
        if kind is NoteKind.CONFIRM and station.mode in TITLES:
            # A column has this note for each of its two checks.
            words.insert(0, _IN_THE_CHECK.format(check=TITLES[station.mode]))
        name = f"frp_{station.mode}_{fitted.scheme.scheme}_{key}"
        yield Note(name, kind, Text.join(words, " ", ""), gain.adopted.clause)


def _is_spare(station: Station, fitted: FittedScheme, gain: Gain, present: Sequence[FittedScheme]) -> bool:
    """Whether the member passes without FRP, and this station with its grooves or by the printed formula."""
    if station.demand is None or not fitted.assessment.needs_no_frp:
        return False
    grooved = math.prod(loss.value for each in present for loss in each.losses(station))
    least = min(1.0, grooved, gain.printed.value if gain.printed else 1.0)
    return at_most(station.demand, station.bare.value * least)


def _standing_to_the_print(
    gain: Gain, factor: float, *, use_printed: bool
) -> tuple[str, NoteKind, Text | None]:
    """The note's key and kind, and what it asks of the engineer."""
    if (gain.printed is None or not gain.is_in_range) and less_than(1, factor):
        return "beyond_clause", NoteKind.CONFIRM, gain.to_check or _CONFIRM_UNREACHED
    if gain.printed and less_than(gain.printed.value, factor):
        return "above_printed", NoteKind.CONFIRM, _CONFIRM_HIGHER
    return "reading", NoteKind.INFO, _PRINTED_CHOSEN if use_printed else None


def _result_notes(station: Station, gain: Gain, resistance: float, mechanics: Step | None) -> Iterator[Note]:
    cap = CAPS[station.mode].value
    demand = station.demand or 0.0
    bare = station.bare.value
    if not at_most(demand, cap * bare):
        yield Note(f"frp_{station.mode}_cap_not_enough", NoteKind.INFO, _CAP_IS_NOT_ENOUGH, LIMITS)
    elif gain.adopted.value > cap:
        yield Note(f"frp_{station.mode}_capped", NoteKind.INFO, _CAPPED, LIMITS)
    if less_than(gain.adopted.value, 1):
        yield _note(station, "weakened", NoteKind.ADVISORY, _WEAKENED)
    if mechanics and at_most(demand, resistance) and not at_most(demand, mechanics.value):
        yield _note(station, "empirical_margin", NoteKind.ADVISORY, _BY_THE_DIFFERENCE)
    is_column = station.mode in (Mode.COMPRESSION, Mode.STABILITY)
    if is_column and less_than(bare, station.intact.value) and less_than(station.intact.value, resistance):
        yield _note(station, "above_intact", NoteKind.ADVISORY, _ABOVE_INTACT)


def _left_on_notes(station: Station, fitted: FittedScheme) -> Iterator[Note]:
    scheme = fitted.scheme
    load = (
        scheme.left_on_kNm * 1e6 if isinstance(scheme, SheetFlexure | NsmFlexure) else scheme.left_on_kN * 1e3
    )
    if load:
        yield Note(f"frp_{station.mode}_left_on", NoteKind.INFO, _LEFT_ON, LEFT_ON)
    if not at_most(load, NEGLIGIBLE_LOAD_LEFT_ON * station.bare.value):
        yield Note(f"frp_{station.mode}_much_left_on", NoteKind.ADVISORY, _MUCH_LEFT_ON, LEFT_ON)
