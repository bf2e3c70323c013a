"""One check with its working against efficalc, and a proposal against a check."""

import itertools
import statistics
from collections.abc import Iterator
from functools import partial

from efficalc import Calculation, Comparison, Input
from efficalc.report_builder import ReportBuilder
from flask import get_template_attribute

from benchmarks.bench import Bench
from benchmarks.measuring import Result, duration, in_turns
from benchmarks.palace import USUAL, palace
from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.retrofit.frp.member import assess_member
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member
from fieldapp.web import create_app
from fieldapp.working import Verdict

_BATCH = 100


def bending_check(bench: Bench) -> Iterator[Result]:
    """From raw numbers to HTML. Depth and moment change each time, so nothing comes from a cache."""
    numbers = ((240 + n / 100, 12 + n / 1000) for n in itertools.count())
    survey = Survey()

    def ours() -> str:
        h, moment = next(numbers)
        section = {"shape": "rect", "b_mm": 120, "h_mm": h}
        beam = {"id": "B1", "role": "beam", "strength_class": "TC13A", "section": section, "length_mm": 4000}
        (check,) = Assessment(Member.read(beam | {"actions": {"M_kNm": moment}}), survey).checks_of(
            Mode.BENDING
        )
        return str(get_template_attribute("parts/findings.html", "check_details")(check))

    def theirs() -> str:
        return str(ReportBuilder(partial(_in_efficalc, *next(numbers))).get_html_as_str())

    with create_app(bench.folder / "empty").test_request_context():
        batches = in_turns(
            lambda: [ours() for _ in range(_BATCH)], lambda: [theirs() for _ in range(_BATCH)], 5
        )
    mine, other = (taken / _BATCH for taken in batches)
    work = "One bending check with its working as HTML"
    yield Result(work, duration(mine), f"efficalc, {duration(other)}", other / mine, "× faster", None)


def _in_efficalc(depth: float, moment: float) -> None:
    b, h = Input("b", 120, "mm"), Input("h", depth, "mm")
    gamma_0 = Input(r"\gamma_0", 1.0, description="Importance factor", reference="4.1.7")
    action = Input("M", moment * 1e6, "Nmm", "Design moment")
    f_m = Input("f_m", 13, "MPa", "Bending strength", "table 4.2.1-3")
    demand = Calculation("M_d", gamma_0 * action, "Nmm")
    modulus = Calculation("W_n", b * h**2 / 6, "mm^3", "Net section modulus")
    Comparison(demand, "<=", Calculation("M_R", f_m * modulus, "Nmm", "Moment resistance", "5.2.1"))


def proposing(_bench: Bench) -> Iterator[Result]:
    survey = Survey.read(palace(USUAL))
    failing = [member for member in survey.members if assess_member(member, survey).verdict is Verdict.FAIL]
    times = [
        in_turns(partial(propose, one, survey), partial(assess_member, one, survey), 3) for one in failing
    ]
    ratios = sorted((ours / check, ours, check) for ours, check in times)
    for name, (ratio, ours, check) in (("median", statistics.median_low(ratios)), ("worst", ratios[-1])):
        work = f"Proposing for one member, {name} of {len(failing)} that fail"
        yield Result(work, duration(ours), f"its check, {duration(check)}", ratio, "×", 30)
