"""The weight of a roof or floor, and the line loads of a strip of it. The working is in kN and m.

g_s is a deck's dead load per m² of its own surface; q_0 and s_0 are live load and basic snow pressure on
plan; s is a strip's width on plan, and θ its slope.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from fieldapp.codes.gb50009 import imposed
from fieldapp.codes.gb50009.weights import WEIGHTS
from fieldapp.codes.kgf import KGF_PER_M2
from fieldapp.codes.textbook.roofs import ROOFS, TABLE_6_1
from fieldapp.survey.building.decks import Deck, Layer
from fieldapp.survey.members.load_path import Strip
from fieldapp.working import Basis, Expression, Step, Text, cos, given, maximum, step, total
from fieldapp.working.text import bilingual
from fieldapp.working.units import DEGREE, KN_PER_M, KN_PER_M2, Unit

METRE = Unit("m")
SQUARE_METRE = Unit("m²")
KILONEWTON = Unit("kN")
AREA_LOAD, UNIT_WEIGHT = Unit("kN/m²"), Unit("kN/m³")
"""Held as they are shown, so that the figures in a formula can be added up as they are printed."""

_LAYER = Text("Layer {n}", "构造层 {n}")
_FRAMING = Text("Boards, rafters and purlins", "板、椽、檩")
_BESIDES = Text("Other dead load", "其他恒荷载")
_DEAD = Text("Dead load of the roof or floor", "屋面或楼面恒荷载")
_LIVE = Text("Live load, on plan", "活荷载（水平投影）")
_SNOW = Text("Basic snow pressure", "基本雪压")
_SNOW_SHARE = Text("Snow coefficient at {slope}°", "坡度 {slope}° 的积雪分布系数")
_UNEVEN = Text(
    "Snow coefficient at {slope}°, × 1.25 for uneven snow",
    "坡度 {slope}° 的积雪分布系数（不均匀分布，乘 1.25）",
)
_STRIP_DEAD = Text("Dead load from {deck}", "恒荷载（{deck}）")
_STRIP_LIVE = Text("Live load from {deck}", "活荷载（{deck}）")
_STRIP_GREATER = Text("Live load or snow from {deck}", "活荷载或雪荷载（{deck}）")
_NO_DEAD = Text("the dead load of {deck}", "“{deck}”的恒荷载")
_NO_LIVE = Text("the live load of {deck}, or 0 if there is none", "“{deck}”的活荷载（没有时填 0）")


class DeckLoads(NamedTuple):
    """A load that is not given is None."""

    deck: Deck
    dead: Step | None
    live: Step | None
    snow: Step | None

    @property
    def name(self) -> Text:
        return bilingual(self.deck.name or self.deck.id)

    @property
    def needs(self) -> list[Text]:
        lacking = ((self.dead, _NO_DEAD), (self.live, _NO_LIVE))
        return [words.format(deck=self.name) for load, words in lacking if load is None]

    def line_loads(self, strip: Strip) -> tuple[float, float]:
        """Dead and live, in N/mm. `working` gives the same with its formulas, which takes longer."""
        width = strip.width_mm / 1000
        dead = float(self.dead or 0) * width / math.cos(math.radians(strip.slope_deg))
        snow = float(self.snow or 0) * imposed.snow_coefficient(strip.slope_deg)
        return dead, width * max(float(self.live or 0), snow)

    def working(self, strip: Strip, number: int, name: object) -> tuple[Step, Step]:
        width = given("s", strip.width_mm / 1000, METRE)
        dead = (self.dead or given("g_s", 0, AREA_LOAD)) * width
        if strip.slope_deg:
            dead /= cos(given("θ", strip.slope_deg, DEGREE))
        live: Expression = self.live or given("q_0", 0, AREA_LOAD)
        title = _STRIP_LIVE
        clause = None
        if self.snow and self.snow.value:
            live = maximum(live, _snow_coefficient(strip.slope_deg) * self.snow)
            title = _STRIP_GREATER
            clause = imposed.GREATER_OF_LIVE_AND_SNOW
        return (
            step(f"g_{number}", dead, KN_PER_M, _STRIP_DEAD.format(deck=name)),
            step(f"q_{number}", width * live, KN_PER_M, title.format(deck=name), clause),
        )


def loads_of(deck: Deck) -> DeckLoads:
    dead = live = snow = None
    if weights := list(_weights(deck)):
        if deck.dead_kN_per_m2:
            weights.append(given("g_o", deck.dead_kN_per_m2, AREA_LOAD, _BESIDES))
        dead = step("g_s", total(weights), AREA_LOAD, _DEAD)
    elif deck.dead_kN_per_m2 is not None:
        dead = given("g_s", deck.dead_kN_per_m2, AREA_LOAD, _DEAD)
    if deck.use and deck.live_kN_per_m2 is None:
        title = Text.join([_LIVE, deck.use], ": ", "：")
        live = given("q_0", deck.live_load or 0, AREA_LOAD, title, imposed.LIVE_LOADS, Basis.PROVISIONAL)
    elif deck.live_kN_per_m2 is not None:
        live = given("q_0", deck.live_kN_per_m2, AREA_LOAD, _LIVE)
    if deck.snow_kN_per_m2 is not None:
        snow = given("s_0", deck.snow_kN_per_m2, AREA_LOAD, _SNOW)
    return DeckLoads(deck, dead, live, snow)


def _snow_coefficient(slope: float) -> Step:
    title = (_UNEVEN if imposed.snow_is_uneven(slope) else _SNOW_SHARE).format(slope=slope)
    return given("μ_r", imposed.snow_coefficient(slope), title=title, clause=imposed.SNOW_TABLE)


def _weights(deck: Deck) -> Iterator[Step]:
    if deck.covering:
        roof = ROOFS[deck.covering]
        in_kN = KGF_PER_M2.size / KN_PER_M2.size
        yield given("g_c", roof.covering_kgf_per_m2 * in_kN, AREA_LOAD, deck.covering.label, TABLE_6_1)
        if deck.framing:
            yield given("g_f", roof.framing_kgf_per_m2 * in_kN, AREA_LOAD, _FRAMING, TABLE_6_1)
    for number, layer in enumerate(deck.layers, start=1):
        yield _layer_weight(number, layer)


def _layer_weight(number: int, layer: Layer) -> Step:
    names = [name for name in (layer.name, layer.material) if name]
    title = Text.join(names) if names else _LAYER.format(n=number)
    from_the_code = layer.weight_kN_per_m2 is None and layer.unit_weight_kN_per_m3 is None
    clause = WEIGHTS if from_the_code else None
    basis = Basis.PROVISIONAL if from_the_code else Basis.PRINTED
    if layer.thickness_mm is None or layer.unit_weight is None:
        return given(f"g_L{number}", layer.weight, AREA_LOAD, title, clause, basis)
    weight = given("t", layer.thickness_mm / 1000, METRE) * given("γ", layer.unit_weight, UNIT_WEIGHT)
    return step(f"g_L{number}", weight, AREA_LOAD, title, clause, basis)
