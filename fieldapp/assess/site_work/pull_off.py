"""A pull-off group in, its finding out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from fieldapp.assess.field_checks import blanks
from fieldapp.assess.site_work.report_items import still_to_record
from fieldapp.codes.cecs import pull_off as code
from fieldapp.codes.cecs.design_limits import BOND_LENGTH
from fieldapp.codes.cecs.pull_off import FailureMode, Method
from fieldapp.codes.requirements import Limit, rule
from fieldapp.survey import Survey
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.working import (
    Check,
    Finding,
    Note,
    NoteKind,
    Standard,
    Step,
    Text,
    Verdict,
    at_most,
    less_than,
    minimum,
    step,
)
from fieldapp.working.units import KN, MPA, ONE

_clause = Standard.CECS.clause
_MEAN = Limit(
    "mean",
    Text("Mean bond strength", "正拉粘结强度平均值"),
    _clause("B.6.4"),
    "F_m",
    MPA,
    code.LEAST_MEAN_MPA,
)
_LOWEST = Limit(
    "lowest",
    Text("Lowest bond strength", "正拉粘结强度最小值"),
    _clause("B.6.4"),
    "F_min",
    MPA,
    code.LEAST_SINGLE_MPA,
)
_VALID = Limit(
    "valid_specimens",
    Text("Valid specimens", "有效试样数量"),
    _clause("A.5.3"),
    "n_v",
    ONE,
    least=code.LEAST_VALID,
    on_breach=Verdict.RETEST,
)
_IN_TIMBER = Text("Failure is in the timber", "破坏形式为木材内聚破坏")
_WEAK_TIMBER = Note(
    "weak_timber",
    NoteKind.ADVISORY,
    Text(
        "The bond outlasted the timber, but at a low stress: the timber's surface is poor. Look for decay.",
        "均为木材破坏，但强度偏低，说明木材表层材质较差，宜检查是否腐朽。",
    ),
    _clause("B.6.4"),
)
_OTHER_DOLLY = Text(
    "The dolly's area is given as {given} mm², but a Ø40 dolly has {standard} mm². Every strength is "
    "divided by this area. Correct it, or confirm that such a dolly was used.",
    "钢标准块面积填为 {given} mm²，而 Ø40 标准块应为 {standard} mm²。各试样强度均按该面积计算，"
    "请更正，或确认确实使用了该尺寸的标准块。",
)
_UNDER_THE_BOND_STRENGTH = Text(
    "The timber gave way at {lowest}, under the bond strength of {tau} MPa that anchorage lengths "
    "{may_assume}. Confirm that the FRP is still anchored.",
    "木材在 {lowest} 时即破坏，低于锚固长度计算{may_assume}的界面粘结强度 {tau} MPa。"
    "请确认纤维材料的锚固仍然可靠。",
)
_ASSUME = Text("assume", "所取")
_MAY_ASSUME = Text("may assume, as the group names no member", "可能采用（本组未指明构件）")
_TESTED_BEFORE_DELIVERY = Text(
    "The test is dated {tested}, but the batch came on {delivered}.",
    "试验日期为 {tested}，而该批次 {delivered} 才进场。",
)
_LEAST_TAU_MPA = 0.8
_GREATEST_TAU_MPA = 1.2
_REPORTED = (
    "date",
    "tested_by",
    "temperature_C",
    "humidity_percent",
    "loading_rate_N_per_min",
    "tester_model",
    "tester_range_kN",
    "preparation",
)


@dataclass(frozen=True)
class _Judged:
    checks: tuple[Check, ...]
    counted: list[Step]
    """The strengths behind the mean."""
    mean: Step | None = None


def groups_required(survey: Survey) -> int | None:
    """How many site groups B.4.2 asks for, whether or not they are waived. None without a bonded area."""
    area = survey.total_bonded_area_m2
    return None if area is None else code.groups_for(area)


def assess_pull_off(group: PullOffGroup, survey: Survey) -> Finding:
    area = code.dolly_area(group.area_mm2)
    strengths = [
        code.bond_strength(number, specimen.load_N, area, group.method)
        for number, specimen in enumerate(group.specimens, start=1)
    ]
    modes = [specimen.mode for specimen in group.specimens]
    on_site = group.method is Method.SITE
    if len(strengths) < code.SPECIMENS[group.method]:
        judged = _Judged((_too_few(group),), [])
    else:
        judged = _on_site(strengths, modes) if on_site else _in_laboratory(strengths, modes)
    mean = judged.mean
    summary = [mean] if mean else []
    if mean and mean.value > 0:
        summary.append(code.mean_deviation(judged.counted, mean))
    return Finding(
        id=group.id,
        checks=(*judged.checks, *_procedure(group), *_something_to_test(group, survey)),
        values=(*strengths, *summary),
        notes=(
            *_result(judged, strengths, modes),
            *_other_dolly(group),
            *_weaker_than_assumed(group, judged, survey),
            *still_to_record(_missing(group), _clause("B.6.5" if on_site else "A.5.5")),
        ),
        facts={
            "method": group.method.value,
            "mean_MPa": mean.value if mean else None,
            "strengths_MPa": [strength.value for strength in strengths],
            "counted": [strength in judged.counted for strength in strengths],
        },
    )


def _too_few(group: PullOffGroup) -> Check:
    need = Text("{least} specimens (there are {count})", "{least} 个试样（现有 {count} 个）")
    return Check(
        key="specimens",
        title=Text("Number of specimens", "试样数量"),
        clause=_clause("B.6.3" if group.method is Method.SITE else "A.5.3"),
        needs=(need.format(least=code.SPECIMENS[group.method], count=len(group.specimens)),),
    )


def _on_site(strengths: list[Step], modes: list[FailureMode]) -> _Judged:
    mean = code.mean_strength(strengths, Method.SITE)
    lowest = step("F_min", minimum(*strengths), MPA, _LOWEST.title)
    shortfall = code.site_shortfall(strengths, modes)
    checks = (
        replace(_MEAN, on_breach=shortfall).check(mean),
        replace(_LOWEST, on_breach=shortfall).check(lowest),
    )
    if set(modes) != {FailureMode.TIMBER}:
        return _Judged(checks, strengths, mean)
    is_weak = any(check.verdict is not Verdict.PASS for check in checks)
    in_timber = rule("failure_mode", _IN_TIMBER, _clause("B.6.4"), holds=True)
    return _Judged(
        (replace(in_timber, also=(mean,), notes=(_WEAK_TIMBER,) if is_weak else ()),), strengths, mean
    )


def _in_laboratory(strengths: list[Step], modes: list[FailureMode]) -> _Judged:
    measured = (FailureMode.TIMBER, FailureMode.INTERFACE)
    valid = code.valid_strengths([F for F, mode in zip(strengths, modes, strict=True) if mode in measured])
    tables = _clause("tables 3.5.3–3.5.5", "表3.5.3～表3.5.5")
    checks = (
        rule("failure_mode", _IN_TIMBER, tables, FailureMode.INTERFACE not in modes),
        _VALID.check(len(valid)),
    )
    if len(valid) < code.LEAST_VALID:
        return _Judged(checks, valid)
    mean = code.mean_strength(valid, Method.LAB)
    return _Judged((*checks, replace(_MEAN, clause=tables).check(mean)), valid, mean)


def _result(judged: _Judged, strengths: list[Step], modes: list[FailureMode]) -> Iterator[Note]:
    """A.5.4 and B.6.3: strength and failure mode are stated together."""
    if judged.mean is None:
        return
    seen = sorted({f"{mode.value}f" for F, mode in zip(strengths, modes, strict=True) if F in judged.counted})
    digits = max(check.digits for check in judged.checks)
    text = Text("Result: {mean}, {modes}.", "试验结果：{mean}，{modes}。")
    yield Note("result", NoteKind.INFO, text.format(mean=judged.mean.shown(digits), modes=Text.join(seen)))
    if dropped := [number for number, F in enumerate(strengths, start=1) if F not in judged.counted]:
        text = Text(
            "Left out for mode C or D, or as more than 15 % from the mean: specimen {numbers}.",
            "因 C、D 类破坏或偏离平均值超过 15% 而剔除：试样 {numbers}。",
        )
        yield Note("left_out", NoteKind.INFO, text.format(numbers=Text.join(dropped)), _clause("A.5.3"))


def _other_dolly(group: PullOffGroup) -> Iterator[Note]:
    """Appendix A fixes no area, so in the laboratory only one under the site's dolly is asked about."""
    area = group.area_mm2
    standard = code.dolly_area(None).value
    if area is None or code.is_site_dolly(area):
        return
    if group.method is Method.SITE or area < standard:
        words = _OTHER_DOLLY.format(given=area, standard=standard)
        yield Note("dolly_area", NoteKind.CONFIRM, words, _clause("B.4.3"))


def _weaker_than_assumed(group: PullOffGroup, judged: _Judged, survey: Survey) -> Iterator[Note]:
    """Failure in the timber passes at any stress, yet the anchorage counts on that timber."""
    if not judged.counted or any(check.verdict is not Verdict.PASS for check in judged.checks):
        return
    owner = survey.owner_of(group)
    tau = _GREATEST_TAU_MPA
    if owner:
        tau = max((getattr(scheme, "tau_MPa", _LEAST_TAU_MPA) for scheme in owner.schemes), default=0)
    lowest = min(judged.counted, key=float)
    if less_than(lowest.value, tau):
        words = _UNDER_THE_BOND_STRENGTH.format(
            lowest=lowest, tau=tau, may_assume=_ASSUME if owner else _MAY_ASSUME
        )
        yield Note("under_the_bond_strength", NoteKind.CONFIRM, words, BOND_LENGTH)


def _something_to_test(group: PullOffGroup, survey: Survey) -> Iterator[Check]:
    """There must have been FRP on the member, or resin of the batch, to pull at."""
    title = Text("What was tested", "试验对象")
    owner = survey.owner_of(group)
    if owner and not owner.schemes:
        need = Text("an FRP scheme on the member or joint", "所属构件或节点的加固方案")
        yield Check(key="tested_work", title=title, clause=_clause("B.4.2"), needs=(need,))
    batch = survey.find("material_batches", group.batch)
    if batch and batch.date and group.date and group.date < batch.date:
        yield Check(
            key="tested_batch",
            title=title,
            clause=_clause("6.1.1"),
            outcome=Verdict.INCOMPLETE,
            reason=_TESTED_BEFORE_DELIVERY.format(tested=group.date, delivered=batch.date),
        )


def _procedure(group: PullOffGroup) -> Iterator[Check]:
    """A test that was run against the rules proves nothing and is repeated."""
    on_site = group.method is Method.SITE
    yield from code.LOADING_RATE[group.method].check_if_given(group.loading_rate_N_per_min)
    if group.tester_range_kN is not None and group.specimens:
        title = Text("The loads are within the tester's range", "破坏荷载在仪器量程之内")
        holds = at_most(max(specimen.load_N for specimen in group.specimens), group.tester_range_kN * KN.size)
        yield rule("tester_range", title, _clause("B.4.1" if on_site else "A.2.1"), holds, Verdict.RETEST)
    if not on_site:
        yield from code.LAB_TEMPERATURE.check_if_given(group.temperature_C)
        yield from code.LAB_HUMIDITY.check_if_given(group.humidity_percent)
        return
    yield from code.SPACING.check_if_given(group.spacing_mm)
    if group.calibrated_on and group.date:
        title = Text("The tester was calibrated in the year before the test", "检测仪在试验前一年内检定")
        holds = code.calibration_holds(group.calibrated_on, group.date)
        yield rule("calibration", title, _clause("B.4.1"), holds, Verdict.RETEST)


def _missing(group: PullOffGroup) -> tuple[Text, ...]:
    if group.method is Method.SITE:
        return blanks(group, *_REPORTED, "spacing_mm", "calibrated_on")
    return blanks(group, *_REPORTED, "area_mm2", *(() if group.member or group.joint else ("batch",)))
