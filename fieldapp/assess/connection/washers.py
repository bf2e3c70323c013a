"""Checks steel rods in tension, and the timber under their washers."""

from collections.abc import Iterator

from fieldapp.assess.connection.service import Service
from fieldapp.assess.field_checks import at_least, blanks, must_hold
from fieldapp.assess.findings import Result
from fieldapp.codes.gb50005.strength import bearing_at_angle
from fieldapp.codes.gbj5 import washers
from fieldapp.codes.gbj5.washers import NUTS, RODS, WASHERS
from fieldapp.survey.connection.base import Rod
from fieldapp.survey.connection.washers import ClampingWasher, Outline, TensionWasher
from fieldapp.working import Finding, Note, NoteKind, Standard, Step, Text, at_most, given, less_than
from fieldapp.working.units import DEGREE, MM, MM2, MPA

_THIN_ROD = Text("A rod or bolt in tension should be 12 mm or more.", "该受拉杆件偏细，直径宜达到 12 mm。")
_ROUND_WASHER = Text(
    "The thickness formula is for square washers. Confirm its use for this round one.",
    "垫板厚度公式针对方形垫板，请确认可用于该圆形垫板。",
)


def rod_resistance(rod: Rod, *factors: Step) -> Step | None:
    if rod.net_area_mm2 is None or rod.strength_MPa is None:
        return None
    area = given("A_e", rod.net_area_mm2, MM2, Text("Net area at the thread", "螺纹处净截面面积"))
    strength = given(
        "f_t,b", rod.strength_MPa, MPA, Text("Steel strength, as entered", "钢材抗拉强度设计值（输入值）")
    )
    return washers.rod_resistance(area, strength, *factors)


def rod_detailing(rod: Rod, is_main: bool = False) -> Iterator[Result]:
    if rod.d_mm < washers.LEAST_ROD:
        yield Note("thin_rod", NoteKind.ADVISORY, _THIN_ROD, WASHERS)
    if is_main or rod.d_mm >= washers.DOUBLE_NUTS_FROM:
        yield must_hold(rod, "double_nuts", NUTS)


def judge_tension_washer(item: TensionWasher, service: Service) -> Iterator[Result]:
    is_round = item.outline is Outline.ROUND
    force = service.force
    values = service.values
    bearing = plate = None
    if values:
        across = values.f_c90_washer if item.away_from_end else values.f_c90_local
        f_alpha = bearing_at_angle(values.f_c, across, given("α", item.angle_deg, DEGREE), Standard.GBJ5)
        bearing = washers.bearing_resistance(given("a", item.size_mm, MM), is_round, f_alpha)
    if item.plate_strength_MPa is not None:
        title = Text("Steel strength, as entered", "钢材抗弯强度设计值（输入值）")
        strength = given("f", item.plate_strength_MPa, MPA, title)
        plate = washers.plate_resistance(given("t", item.thickness_mm, MM), strength, is_round)
    yield service.capacity(
        "bearing", Text("Timber under the washer", "垫板下木材承压"), WASHERS, force, bearing
    )
    needs = blanks(item, "plate_strength_MPa")
    yield service.capacity(
        "plate", Text("Bending of the washer", "垫板受弯"), WASHERS, force, plate, needs, of_steel=True
    )
    rod = rod_resistance(item.rod, *([washers.TWO_RODS] if item.paired else []))
    needs = blanks(item.rod, "net_area_mm2", "strength_MPa")
    if force and rod and not at_most(force.value, washers.TWO_RODS.value * rod.value):
        needs += blanks(item, "paired")
    yield service.capacity("rod", Text("Rod in tension", "拉杆受拉"), RODS, force, rod, needs, of_steel=True)
    yield from rod_detailing(item.rod, is_main=bool(item.main_rod))
    if item.main_rod is None and not item.rod.double_nuts and item.rod.d_mm < washers.DOUBLE_NUTS_FROM:
        yield must_hold(item, "main_rod", NUTS)
    if is_round:
        yield Note("round_washer", NoteKind.CONFIRM, _ROUND_WASHER, WASHERS)


def clamping_washer(item: ClampingWasher) -> Finding:
    d = given("d", item.d_mm, MM)
    size = at_least(
        item, "size_mm", washers.least_clamping_size(d, item.outline is Outline.ROUND), WASHERS, "a"
    )
    least = washers.least_clamping_thickness(d).value
    words = Text("The washer should be {least} mm thick or more.", "垫板厚度不宜小于 {least} mm。")
    thin = Note("thin_washer", NoteKind.ADVISORY, words.format(least=least), WASHERS)
    return Finding(id=item.id, checks=(size,), notes=(thin,) if less_than(item.thickness_mm, least) else ())
