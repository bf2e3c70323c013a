"""The glue-line test and its retest."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.field_checks import at_least, blanks, check_key
from fieldapp.codes.gbj5 import glue_test as rules
from fieldapp.codes.gbj5.glue_test import APPENDIX, State
from fieldapp.survey.schema.fields import field_of
from fieldapp.survey.timber_test import GlueLineTest, GlueSpecimen
from fieldapp.working import Check, Finding, Note, NoteKind, Text, Verdict
from fieldapp.working.units import Unit

_IN_THE_WOOD = Text(
    "{found}, under {least}, but {percent} % of the plane failed in the wood.",
    "强度 {found} 低于 {least}，但沿木材破坏面积达 {percent}%。",
)
_SUPERSEDED = Text(
    "Did not pass: {found}, under {least}. The retest decides.",
    "不合格：强度 {found} 低于 {least}，以复验结果为准。",
)
_SEVERAL_FAILED = Text(
    "{count} specimens failed the first test. Confirm that the retest may clear this batch.",
    "初次试验有 {count} 个试件不合格，请确认可凭复验结果判定该批胶合格。",
)
_UNFIT = Text("This batch must not be used in load-bearing work.", "该批胶不得用于承重结构。")


def assess_glue_line(item: GlueLineTest) -> Finding:
    first = list(_specimen_checks(item, item.specimens, "specimen", Text("Specimen", "试件"), Verdict.RETEST))
    second = list(
        _specimen_checks(item, item.retest, "retest", Text("Retest specimen", "复验试件"), Verdict.FAIL)
    )
    failed = [check for check in first if check.verdict is not Verdict.PASS]
    checks = [_sampling(item), *_conditions(item)]
    notes = []
    if failed and item.retest:
        # What failed stays on the record as a note, since a check would hold the verdict at "retest".
        checks.append(_retest_sampling(item))
        first = [check for check in first if check.verdict is Verdict.PASS]
        notes += [_superseded(check) for check in failed]
        if len(failed) > 1:
            notes.append(
                Note("several_failed", NoteKind.CONFIRM, _SEVERAL_FAILED.format(count=len(failed)), APPENDIX)
            )
    if any(check.verdict is Verdict.FAIL for check in second):
        notes.append(Note("unfit", NoteKind.INFO, _UNFIT, APPENDIX))
    return Finding(id=item.id, checks=(*checks, *first, *second), notes=tuple(notes))


def _specimen_checks(
    item: GlueLineTest, specimens: Sequence[GlueSpecimen], key: str, name: Text, on_breach: Verdict
) -> Iterator[Check]:
    for number, specimen in enumerate(specimens, start=1):
        least = rules.least_strength(item.wood, specimen.state)
        found = rules.shear_strength(specimen.load_N, specimen.area_mm2)
        title = Text("{name} {number}: {state}", "{name} {number}：{state}").format(
            name=name, number=number, state=specimen.state
        )
        check = Check(
            key=f"{key}_{number}",
            title=title,
            clause=APPENDIX,
            demand=least,
            resistance=found,
            on_breach=on_breach,
        )
        percent = specimen.wood_failure_percent
        if check.verdict is not Verdict.PASS and rules.failed_in_the_wood(percent):
            reason = _IN_THE_WOOD.format(found=found.shown(check.digits), least=least, percent=percent)
            check = replace(check, on_breach=Verdict.PASS, reason=reason)
        yield check


def _superseded(check: Check) -> Note:
    found = check.resistance and check.resistance.shown(check.digits)
    words = Text.join([check.title, _SUPERSEDED.format(found=found, least=check.demand)], ". ", "，")
    return Note(f"{check.key}_failed", NoteKind.INFO, words, APPENDIX)


def _sampling(item: GlueLineTest) -> Check:
    counts = Counter((specimen.strip, specimen.state) for specimen in item.specimens)
    states = [State.DRY] if item.waterproof else list(State)
    whole_strips = {
        strip
        for strip, _ in counts
        if all(counts[strip, state] >= rules.PER_STRIP_AND_STATE for state in states)
    }
    need = Text(
        "two strips, each with two specimens of each state: {states}", "两个试条，每个试条{states}各两个试件"
    )
    return Check(
        key="sampling",
        title=Text("Number of specimens", "试件数量"),
        clause=APPENDIX,
        outcome=Verdict.PASS,
        needs=() if len(whole_strips) >= rules.LEAST_STRIPS else (need.format(states=Text.join(states)),),
    )


def _retest_sampling(item: GlueLineTest) -> Check:
    first, second = (
        Counter(specimen.state for specimen in round_) for round_ in (item.specimens, item.retest)
    )
    need = Text("{count} retest specimens, {state}", "{state}复验试件 {count} 个")
    return Check(
        key="retest_sampling",
        title=Text("Number of retest specimens", "复验试件数量"),
        clause=APPENDIX,
        outcome=Verdict.PASS,
        needs=tuple(
            need.format(count=2 * count, state=state)
            for state, count in first.items()
            if second[state] < 2 * count
        ),
    )


def _conditions(item: GlueLineTest) -> Iterator[Check]:
    yield at_least(item, "pot_life_hours", rules.LEAST_POT_LIFE_HOURS, APPENDIX, "t", Unit("h"))
    yield _as_prescribed(item, "moisture_percent", 0, rules.MOST_MOISTURE_PERCENT)
    yield _as_prescribed(item, "dry_test_days", *rules.DRY_TEST_DAYS)
    if not item.waterproof or any(specimen.state is State.WET for specimen in item.specimens + item.retest):
        soak = at_least(item, "soak_hours", rules.SOAK_HOURS, APPENDIX, "t", Unit("h"))
        yield replace(soak, on_breach=Verdict.RETEST)


def _as_prescribed(item: GlueLineTest, key: str, least: float, most: float) -> Check:
    """A test made under other conditions says nothing either way, and has to be made again."""
    value = getattr(item, key)
    spec = field_of(item, key)
    reason = Text(
        "{value}{unit}; the method asks for {least} to {most}{unit}.",
        "实际 {value}{unit}，规定为 {least}～{most}{unit}。",
    )
    return Check(
        key=check_key(key),
        title=spec.title,
        clause=APPENDIX,
        outcome=None if value is None else Verdict.PASS if least <= value <= most else Verdict.RETEST,
        reason=None if value is None else reason.format(value=value, least=least, most=most, unit=spec.unit),
        needs=blanks(item, key),
    )
