"""Judges a group of pull-off tests by their bond strengths and by where each one broke."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from fieldapp.assess.acceptance.site_work.pull_off_doubts import (
    other_dolly,
    something_to_test,
    weaker_than_assumed,
)
from fieldapp.assess.acceptance.site_work.report_items import still_to_record
from fieldapp.assess.field_checks import blanks
from fieldapp.codes.cecs import pull_off as code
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
    passes = all(check.verdict is Verdict.PASS for check in judged.checks)
    mean = judged.mean
    summary = [mean] if mean else []
    if mean and mean.value > 0:
        summary.append(code.mean_deviation(judged.counted, mean))
    return Finding(
        id=group.id,
        checks=(*judged.checks, *_procedure(group), *something_to_test(group, survey)),
        values=(*strengths, *summary),
        notes=(
            *_result(judged, strengths, modes),
            *other_dolly(group),
            *weaker_than_assumed(group, judged.counted if passes else (), survey),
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
    text = Text("Result: mean {mean}, failure mode {modes}.", "试验结果：平均值 {mean}，破坏形式 {modes}。")
    yield Note("result", NoteKind.INFO, text.format(mean=judged.mean.shown(digits), modes=Text.join(seen)))
    if dropped := [number for number, F in enumerate(strengths, start=1) if F not in judged.counted]:
        text = Text(
            "Left out for mode C or D, or as more than 15 % from the mean: specimen {numbers}.",
            "因 C、D 类破坏或偏离平均值超过 15% 而剔除：试样 {numbers}。",
        )
        yield Note("left_out", NoteKind.INFO, text.format(numbers=Text.join(dropped)), _clause("A.5.3"))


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
