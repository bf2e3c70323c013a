"""The load helper: from a roof or floor build-up to a member's characteristic line loads."""

from collections.abc import Iterator
from dataclasses import dataclass

from fieldapp.codes.kgf import KGF_PER_M2, KGF_PER_M3, KN_PER_M3, old_given
from fieldapp.codes.nitu.densities import unit_weight
from fieldapp.codes.textbook.roofs import ROOFS, TABLE_6_1
from fieldapp.survey.building.build_up import BuildUp, Layer
from fieldapp.survey.members.member import Member, Role, Round
from fieldapp.working import PI, Basis, Note, NoteKind, Step, Text, cos, given, step, total, working_of
from fieldapp.working.units import DEGREE, KN_PER_M, KN_PER_M2, MM, MM2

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
    "The load is spread evenly. Where it arrives through a few purlins or posts, enter point loads instead.",
    "荷载按均布计。若荷载经少数檩条或瓜柱传来，应改按集中荷载输入。",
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
    width = given("s", build_up.spacing_mm, MM, Text("Width carried, on plan", "受荷宽度（水平投影）"))
    slope = given("θ", build_up.slope_deg, DEGREE, Text("Slope", "坡度"))
    surface = step("g_s", total(_weights(build_up)), KN_PER_M2, Text("Weight of the build-up", "构造层总重"))
    on_plan = given(
        "q_0",
        build_up.live_kN_per_m2 * KN_PER_M2.size,
        KN_PER_M2,
        Text("Live load, on plan", "活荷载（水平投影）"),
    )
    own = _own_weight(build_up, member)
    if not slope.value:
        dead, live = surface * width + own, on_plan * width
    elif member.role is Role.RAFTER:
        dead, live = (surface * width + own) * cos(slope), on_plan * width * cos(slope) ** 2
    else:
        dead, live = surface * width / cos(slope) + own, on_plan * width
    return LineLoads(
        step("g_k", dead, KN_PER_M, Text("Dead load", "恒荷载标准值"), basis=Basis.MECHANICS),
        step("q_k", live, KN_PER_M, Text("Live load", "活荷载标准值"), basis=Basis.MECHANICS),
        tuple(_notes(build_up, member)),
    )


def _weights(build_up: BuildUp) -> Iterator[Step]:
    if build_up.covering:
        roof = ROOFS[build_up.covering]
        yield old_given("g_c", roof.covering_kgf_per_m2, KGF_PER_M2, build_up.covering.label, TABLE_6_1)
        if build_up.framing:
            title = Text("Boards, rafters and purlins", "板、椽、檩")
            yield old_given("g_f", roof.framing_kgf_per_m2, KGF_PER_M2, title, TABLE_6_1)
    yield from (_layer_weight(number, layer) for number, layer in enumerate(build_up.layers, start=1))


def _layer_weight(number: int, layer: Layer) -> Step:
    title = (
        Text.join(filter(None, [layer.name, layer.material]))
        if layer.name or layer.material
        else Text("Layer {n}", "构造层 {n}").format(n=number)
    )
    if layer.thickness_mm is None or layer.unit_weight is None:
        return given(f"g_{number}", layer.weight * KN_PER_M2.size, KN_PER_M2, title)
    weight = given(f"γ_{number}", layer.unit_weight * KN_PER_M3.size, KN_PER_M3)
    return step(f"g_{number}", given(f"t_{number}", layer.thickness_mm, MM) * weight, KN_PER_M2, title)


def _own_weight(build_up: BuildUp, member: Member) -> Step:
    """Of the original section; a tapered log's at midspan."""
    if build_up.density_kg_per_m3 is None and build_up.timber:
        weight = unit_weight(build_up.timber, build_up.dampness)
    else:
        title = Text("Unit weight, as measured", "实测容重")
        weight = old_given("γ_w", build_up.density_kg_per_m3 or 0, KGF_PER_M3, title)
    b, h = member.section.size_at(member.length_mm / 2, member.length_mm)
    area = (
        PI * given("d", b, MM) ** 2 / 4
        if isinstance(member.section, Round)
        else given("b", b, MM) * given("h", h, MM)
    )
    section = step("A", area, MM2, Text("Area of the section", "截面面积"))
    return step("g_0", weight * section, KN_PER_M, Text("Own weight", "构件自重"))


def _notes(build_up: BuildUp, member: Member) -> Iterator[Note]:
    if build_up.covering:
        roof = ROOFS[build_up.covering]
        least, most = roof.least_slope_deg, roof.greatest_slope_deg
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
