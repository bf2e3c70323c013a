"""A needle that stops in decay has not measured it. The column is 600 mm thick, and the needle 300."""

import hashlib

import pytest

from fieldapp import Survey, check
from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.drill.review import first_offer
from fieldapp.assess.drill.suggestion import suggest
from fieldapp.survey.drill.curve import Curve
from fieldapp.survey.members.member import Member
from tests.support import drills
from tests.support.members import log, member_data

COLUMN = member_data(role="column", section=log(600), actions={"N_kN": 50})


def trace(face, *weak, drilled=300, decay="heart_decay", mirrored=False, **more):
    zones = [{"from_mm": start, "to_mm": end, "decay": decay} for start, end in weak]
    confirmed = {"entry_mm": 0, "exit_mm": drilled, "weak_zones": zones, "mirrored": mirrored}
    return {
        "x_mm": 400,
        "face": face,
        "sha256": hashlib.sha256(face.encode()).hexdigest(),
        "confirmed": confirmed,
    } | more


def shown(*traces):
    return [decay.as_data() for decay in decay_shown(Member.read(COLUMN | {"drill_traces": list(traces)}))]


def result(*traces, defects=None):
    member = COLUMN | {"drill_traces": list(traces), "defects": defects or shown(*traces)}
    return check(Survey.read({"members": [member]}))["members"]["B1"]


SHORT = trace("left", (100, 300))


@pytest.mark.parametrize(
    "traces",
    [
        [SHORT],
        [trace("left", (0, 300), decay="surface_decay")],
        [trace("left", (100, 298))],
        [SHORT, trace("top", (100, 300))],
        [SHORT, trace("top", drilled=600)],
        [SHORT, trace("right", x_mm=551)],
        [SHORT, trace("right", offset_mm=100)],
        [SHORT, trace("right", confirmed=None)],
    ],
)
def test_it_is_incomplete_while_nothing_closes_it(traces):
    drill = result(*traces)["checks"]["drill"]
    assert drill["verdict"] == "incomplete"
    assert "opposite face" in str(drill)


@pytest.mark.parametrize(
    ("traces", "diameter", "right"),
    [
        ([trace("left", (100, 250))], 150, -125),
        ([trace("left", (100, 300), mirrored=True)], 400, 0),
        ([trace("left", (100, 200), drilled=200, mirrored=True)], 400, 0),
        ([trace("left", (250, 400), drilled=400, mirrored=True)], 350, 125),
        ([trace("left", (100, 560), drilled=560)], 500, 50),
        ([SHORT, trace("right", (60, 300))], 440, 20),
        ([trace("left", (100, 300), mirrored=True), trace("right", (60, 300))], 440, 20),
        ([SHORT, trace("right", (60, 200), drilled=200)], 440, 20),
        ([SHORT, trace("right", (150, 350), drilled=400)], 350, -25),
        ([SHORT, trace("right", drilled=200)], 300, -50),
        ([trace(face, (30, 300), mirrored=True) for face in ("left", "top")], 540, 0),
    ],
)
def test_a_closed_zone_is_one_cavity_that_takes_in_all_that_was_not_seen(traces, diameter, right):
    (cavity,) = shown(*traces)
    assert (cavity["diameter_mm"], cavity.get("offset_right_mm", 0)) == (diameter, right)
    assert "drill" not in result(*traces)["checks"]


def test_decay_that_was_recorded_before_the_zone_was_closed_is_not_enough():
    facing = trace("right", (60, 300))
    assert result(SHORT, facing, defects=shown(SHORT) + shown(facing))["verdict"] == "incomplete"
    assert result(trace("left", (100, 300), mirrored=True), defects=shown(SHORT))["verdict"] == "incomplete"


@pytest.mark.parametrize(("drilled", "is_asked"), [(100, True), (600, False)])
def test_a_crossing_trace_that_stops_early_does_not_size_a_cavity(drilled, is_asked):
    notes = result(trace("left", (200, 280)), trace("top", drilled=drilled))["notes"]
    assert any(note["key"].startswith("drill_one_trace") for note in notes) == is_asked


@pytest.mark.parametrize(("after", "zones"), [(20, []), (240, [70, 310])])
def test_a_hollow_that_the_needle_never_left_is_offered_as_a_zone(after, zones):
    """To the curve, a shell of 60 mm looks like a thin member."""
    curve = Curve("IML", drills.PER_MM, tuple(drills.timber(60, air_after=after)))
    member = Member.read(COLUMN | {"drill_traces": [trace("left", confirmed=None)]})
    offer = first_offer(member, member.drill_traces[0], suggest(curve), curve.depth_mm)
    assert [mm for zone in offer.decayed for mm in (zone.from_mm, zone.to_mm)] == pytest.approx(zones, abs=2)
