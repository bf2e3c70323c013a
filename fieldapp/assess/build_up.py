"""The load helper: from a roof or floor build-up to a member's characteristic line loads."""

from collections.abc import Iterator
from dataclasses import dataclass

from fieldapp.assess.load_path.decks import UNIT_WEIGHT, loads_of
from fieldapp.assess.load_path.working import own_weight
from fieldapp.codes.kgf import KGF_PER_M3, old_given
from fieldapp.codes.nitu.densities import unit_weight
from fieldapp.codes.textbook.roofs import ROOFS, TABLE_6_1
from fieldapp.survey.building.build_up import BuildUp
from fieldapp.survey.members.load_path import Strip
from fieldapp.survey.members.member import Member, Role, Round
from fieldapp.working import (
    Basis,
    Expression,
    Note,
    NoteKind,
    Step,
    Text,
    cos,
    given,
    step,
    working_of,
)
from fieldapp.working.units import DEGREE, KN_PER_M

_LIGHT_PRESET = Text(
    "These are light roofs of the 1950s. A traditional roof on mortar and clay is several times heavier.",
    "表中为 20 世纪 50 年代的轻屋面；带灰背、泥背的传统屋面要重数倍。",
)
_OFF_ITS_SLOPE = Text(
    "{covering}: this suits slopes of {least}° to {most}°.", "{covering}的适用坡度为 {least}°～{most}°。"
)
_RAFTER = Text(
    "These loads are square to the rafter, per metre along it. Its length must be measured along the slope.",
    "所得荷载垂直于椽身、按沿坡每米计，椽的长度应沿坡面量取。",
)
_TILTED = Text(
    "These loads are vertical. If the section is tilted with the roof, enter the roof slope on the member.",
    "所得荷载为竖向荷载。若截面随屋面斜放，请在构件上填写屋面坡度。",
)
_SPREAD = Text(
    "The load is spread evenly. Where it arrives through purlins or posts, let those rest on the beam.",
    "荷载按均布计。若荷载经檩条或瓜柱传来，应改为让这些构件支承于本梁。",
)


@dataclass(frozen=True)
class LineLoads:
    """In kN/m, as `Loads` takes them: own weight included, before any factor."""

    dead: Step
    live: Step
    notes: tuple[Note, ...]

    @property
    def steps(self) -> tuple[Step, ...]:
        return working_of(self.dead, self.live)


def line_loads(build_up: BuildUp, member: Member) -> LineLoads:
    """Vertical on a level member, which spans across the slope; square to a rafter, which runs down it."""
    deck = loads_of(build_up.deck("deck"))
    strip = Strip(deck="deck", width_mm=build_up.spacing_mm, slope_deg=build_up.slope_deg)
    name = build_up.name or Text("the roof or floor", "屋面或楼面")
    carried, imposed = deck.working(strip, 1, name)
    own = _own_weight(build_up, member)
    dead: Expression = carried + own
    live: Expression = imposed
    if member.role is Role.RAFTER and build_up.slope_deg:
        slope = given("θ", build_up.slope_deg, DEGREE)
        dead = carried * cos(slope) ** 2 + own * cos(slope)
        live = imposed * cos(slope) ** 2
    return LineLoads(
        step("g_k", dead, KN_PER_M, Text("Dead load", "恒荷载标准值"), basis=Basis.MECHANICS),
        step("q_k", live, KN_PER_M, Text("Live load", "活荷载标准值"), basis=Basis.MECHANICS),
        tuple(_notes(build_up, member)),
    )


def _own_weight(build_up: BuildUp, member: Member) -> Step:
    """By the density that the form gives, else as in the load path."""
    if build_up.density_kg_per_m3 is not None:
        title = Text("Unit weight, as measured", "实测容重")
        weight = old_given("γ", build_up.density_kg_per_m3, KGF_PER_M3, title)
    elif build_up.timber:
        weight = unit_weight(build_up.timber, build_up.dampness)
    else:
        return own_weight(member)
    return own_weight(
        member, given("γ", weight.in_unit, UNIT_WEIGHT, weight.title, weight.clause, weight.basis)
    )


def _notes(build_up: BuildUp, member: Member) -> Iterator[Note]:
    if build_up.covering:
        roof = ROOFS[build_up.covering]
        least = roof.least_slope_deg
        most = roof.greatest_slope_deg
        yield Note("light_preset", NoteKind.INFO, _LIGHT_PRESET, TABLE_6_1)
        if not least <= build_up.slope_deg <= most:
            words = _OFF_ITS_SLOPE.format(covering=build_up.covering, least=least, most=most)
            yield Note("slope", NoteKind.ADVISORY, words, TABLE_6_1)
    if member.role is Role.RAFTER:
        yield Note("rafter", NoteKind.INFO, _RAFTER)
    elif member.role in (Role.BEAM, Role.TIE_BEAM):
        yield Note("spread", NoteKind.INFO, _SPREAD)
    elif build_up.slope_deg and not member.roof_slope_deg and not isinstance(member.section, Round):
        yield Note("tilted", NoteKind.INFO, _TILTED)
