"""What the load path leaves out of a member's checks. It is to be confirmed only if it could fail them."""

from collections.abc import Iterator, Sequence

from fieldapp.assess.load_path.contacts import is_on_the_side
from fieldapp.assess.member.checks.governing import StationCheck
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.gbj5.combined import Bent, bending_reduction
from fieldapp.mechanics.section import Axis
from fieldapp.working import Check, Note, NoteKind, Text, given

_APART = Text(
    "The typed design actions and the loads of the load path are checked apart, and the worse counts. They "
    "are not added together.",
    "手填的内力设计值与传力路径传来的荷载分别验算，取较不利者，二者未叠加。",
)
_IF_ADDED = Text(
    " Added, they could fail it: confirm that the typed actions include those loads.",
    "若叠加则可能不满足，请确认手填内力已包含这些荷载。",
)
_OFF_CENTRE = Text(
    "Loads tenoned into its side are taken along its axis. At its face they would add a moment of "
    "{moment} kN·m.",
    "插入柱身的构件，其反力按作用于柱轴线计；若作用于柱边，将增加弯矩 {moment} kN·m。",
)
_IF_AT_THE_FACE = Text(
    " That could fail it: confirm that the tenons bear about its axis, or type the moment.",
    "计入该弯矩后可能不满足，请确认榫头在柱轴线附近承压，或填写该弯矩。",
)


def path_doubts(model: MemberModel, checks: Sequence[Check]) -> Iterator[Note]:
    take_down = model.take_down
    if take_down.brings_load and take_down.has_typed_actions:
        could_fail = any(check.is_capacity and (check.utilisation or 0) > 0.5 for check in checks)
        yield _note("actions_beside_the_path", _APART, _IF_ADDED, could_fail)
    on_the_side = (one for one in take_down.arriving if is_on_the_side(one.seat.x_mm, model.member))
    if force := sum(max(one.force.design, 0.0) for one in on_the_side):
        moment = model.timber.gamma_0.value * force * max(model.member.least_size) / 2
        could_fail = any(_fails_with(check, moment) for check in checks if isinstance(check, StationCheck))
        yield _note(
            "loaded_at_its_side", _OFF_CENTRE.format(moment=moment / 1e6), _IF_AT_THE_FACE, could_fail
        )


def _note(key: str, words: Text, warning: Text, could_fail: bool) -> Note:
    if could_fail:
        return Note(key, NoteKind.CONFIRM, Text.join([words, warning], "", ""))
    return Note(key, NoteKind.INFO, words)


def _fails_with(check: StationCheck, moment: float) -> bool:
    """About the weaker axis. φ_m is harsher than the sum of stresses, so it serves both checks."""
    station = check.station
    if station.mode not in (Mode.COMPRESSION, Mode.STABILITY) or not (station.demand and check.utilisation):
        return False
    modulus = min((station.residual.modulus(axis) for axis in Axis), key=float)
    if not modulus.value:
        return True
    bent = Bent(Axis.X, given("M", 0), given("e", moment / station.demand), modulus)
    values = station.values
    reduction = bending_reduction(
        given("N", station.demand), station.section.area, values.f_c, values.f_m, [bent]
    )
    return check.utilisation > reduction.value
