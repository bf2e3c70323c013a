"""The dead load that is jacked out of a member while its FRP is bonded and cures (4.1.4, 5.2.4).

Characteristic values, in kN and kN·m. The jacks are taken to be spread as the load is, as 5.2.4 asks.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fieldapp.assess.member.demands.carried import DesignActions
from fieldapp.assess.member.demands.factored_loads import dead_load
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.cecs.design_limits import UNLOADING
from fieldapp.mechanics.beam import LoadedBeam
from fieldapp.survey.members.frp import (
    AnyScheme,
    NsmFlexure,
    SheetFlexure,
    SheetShear,
    TensionFace,
    extent_of,
)
from fieldapp.survey.members.loads import DEAD_FACTOR
from fieldapp.working import Note, NoteKind, Text

_JACK_OUT = Text(
    "Before bonding, take off the live load and jack out {force} kN of dead load, spread as that load lies. "
    "Hold it until the resin has cured, and record it in the site log.",
    "加固前卸除活荷载，并按恒荷载的分布顶升卸载 {force} kN；保持至胶体固化，并记入施工记录。",
)


class DeadLoad(NamedTuple):
    force: float
    """All of it that a jack can take off the member."""
    effect: float
    """The greatest moment, shear or axial force that it causes where the scheme lies."""

    def left_by(self, jacked: float) -> float:
        return self.effect * max(0.0, 1 - jacked / self.force) if self.force else self.effect


def left_on_key(scheme: AnyScheme) -> str:
    return "left_on_kNm" if isinstance(scheme, SheetFlexure | NsmFlexure) else "left_on_kN"


def dead_load_under(scheme: AnyScheme, model: MemberModel) -> DeadLoad:
    """Design actions with no dead load's share are taken as all dead load."""
    actions = model.demands.actions or DesignActions()
    dead = (1.0 if actions.dead_share is None else actions.dead_share) / DEAD_FACTOR
    if not isinstance(scheme, SheetFlexure | NsmFlexure | SheetShear):
        force = dead * (actions.axial_force or 0) / 1e3
        return DeadLoad(force, force)
    moment = dead * abs(actions.moment or 0)
    shear = dead * abs(actions.shear or 0)
    supports = model.member.supports_mm
    # The uniform load that would cause them.
    if len(supports) == 1:
        force = max(2 * moment / model.length, shear)
    else:
        force = (len(supports) - 1) * max(8 * moment / (supports[1] - supports[0]), 2 * shear)
    if loads := model.demands.loads:
        extent = extent_of(scheme, model.length)
        beam = LoadedBeam(model.length, supports, dead_load(model.member, loads))
        hogging, sagging = beam.moment_range(*extent)
        is_on_top = not isinstance(scheme, SheetShear) and scheme.face is TensionFace.TOP
        moment = max(moment, -hogging.value if is_on_top else sagging.value)
        shear = max(shear, beam.peak_shear(*extent).value)
        points = sum(point.dead for point in loads.points if point.x not in supports)
        force = max(force, loads.dead * model.length + points)
    return DeadLoad(force / 1e3, shear / 1e3 if isinstance(scheme, SheetShear) else moment / 1e6)


def force_to_jack(scheme: AnyScheme, model: MemberModel) -> float:
    """What leaves no more on than the scheme assumes, rounded up to a tenth."""
    force, effect = dead_load_under(scheme, model)
    left_on: float = getattr(scheme, left_on_key(scheme))
    return math.ceil(round(10 * force * (1 - left_on / effect), 6)) / 10 if effect > left_on else 0.0


def jacking_notes(schemes: Sequence[AnyScheme], model: MemberModel) -> Iterator[Note]:
    if force := max((force_to_jack(scheme, model) for scheme in schemes), default=0):
        yield Note("frp_jacking", NoteKind.INFO, _JACK_OUT.format(force=f"{force:.1f}"), UNLOADING)
