"""The textbook's allowable-stress check of boards, joists, girders and bolsters."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.field_checks import blanks
from fieldapp.assess.findings import finding_from, sentence
from fieldapp.codes.kgf import (
    CM,
    CM2,
    CM3,
    KGF,
    KGF_CM,
    KGF_PER_CM2,
    KGF_PER_M,
    KGF_PER_M2,
    KGF_PER_M3,
    in_old_units,
    old_given,
    old_step,
)
from fieldapp.codes.textbook import floors
from fieldapp.codes.textbook.floors import BOLSTERS, EXAMPLE, FLOORS, Section, Spans
from fieldapp.survey.original_design import Boards, Bolster, Floor, FloorBeam, Girder, Joist, SawnSection
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import field_of
from fieldapp.working import Basis, Check, Clause, Finding, Note, NoteKind, Standard, Step, Text
from fieldapp.working.units import Unit

_BENDING = Text("Bending", "受弯")
_SHEAR_WAIVED = Note(
    "shear_waived",
    NoteKind.INFO,
    Text(
        "Shear is left unchecked, as the book does under ordinary loads.",
        "按书中做法，一般正常荷重下不验算剪力。",
    ),
    EXAMPLE,
)
_BOLSTER_ARM = Note(
    "bolster_arm",
    NoteKind.INFO,
    Text(
        "The bolster's working arm is taken as half its length less 10 cm. The book ties it to the stiffness "
        "of girder and bolster, but this chapter does not say how.",
        "托梁计算臂长取半长减 10 cm。书中指出该值与主梁、托梁的惯性矩有关，但本章未给出具体关系。",
    ),
    BOLSTERS,
)


def _entered(item: Model, key: str, symbol: str, unit: Unit) -> Step | None:
    """A field in old units. A floor of white pine takes the example's figure for a blank."""
    figure = getattr(item, key)
    title = field_of(item, key).title
    if figure is None and isinstance(item, Floor) and item.white_pine and key in floors.WHITE_PINE:
        return old_given(symbol, floors.WHITE_PINE[key], unit, title, EXAMPLE)
    return None if figure is None else old_given(symbol, figure, unit, title)


def _length(item: Model, key: str, symbol: str) -> Step:
    return old_given(symbol, getattr(item, key), CM, field_of(item, key).title)


def _missing(item: Model, *keys: str) -> tuple[Text, ...]:
    preset = floors.WHITE_PINE if isinstance(item, Floor) and item.white_pine else {}
    return blanks(item, *(key for key in keys if key not in preset))


def _check(
    key: str,
    title: Text,
    clause: Clause,
    demand: Step | None,
    resistance: Step | None,
    needs: tuple[Text, ...],
) -> Check:
    check = Check(
        key=key,
        title=title,
        clause=clause,
        demand=demand,
        resistance=resistance,
        needs=needs,
        is_capacity=True,
    )
    if demand is None or resistance is None or not demand.unit.name:
        return check
    return replace(
        check, reason=sentence(Text.same(f"{in_old_units(demand)} {check.sign} {in_old_units(resistance)}"))
    )


def _bending(
    key: str, title: Text, moment: Step | None, section: Section, item: Model, needs: tuple[Text, ...]
) -> Check:
    stress = _entered(item, "allowable_bending", "σ_u", KGF_PER_CM2)
    allowed = stress and old_step(
        "M_R", stress * section.modulus, KGF_CM, Text("Allowable moment", "许可弯矩"), FLOORS
    )
    clause = BOLSTERS if isinstance(item, Bolster) else FLOORS
    check = _check(key, title, clause, moment, allowed, needs + _missing(item, "allowable_bending"))
    if not (moment and stress):
        return check
    needed = old_step(
        "W_req", moment / stress, CM3, Text("Section modulus needed", "需要的截面模量"), EXAMPLE
    )
    return replace(check, also=(needed,))


class _Loaded:
    """A strip of floor of the given width, carried by one section."""

    def __init__(self, item: Floor, section: Section, width: Step, span: Step) -> None:
        self.item = item
        self.section = section
        self.span = span
        self.needs = _missing(item, "live_kgf_per_m2", "dead_kgf_per_m2", "density_kg_per_m3")
        self.dead: Step | None = None
        self.q: Step | None = None
        live = _entered(item, "live_kgf_per_m2", "p_0", KGF_PER_M2)
        dead = _entered(item, "dead_kgf_per_m2", "g_0", KGF_PER_M2)
        weight = _entered(item, "density_kg_per_m3", "γ_w", KGF_PER_M3)
        if live and dead and weight:
            title = Text("Dead load with own weight", "静荷重（含自重）")
            self.dead = old_step("g", dead * width + weight * section.area, KGF_PER_M, title)
            self.q = old_step(
                "q", self.dead + live * width, KGF_PER_M, Text("Whole load", "动静荷重"), FLOORS
            )

    def flexure(
        self, span: Step, spans: Spans = Spans.ONE, under_ceiling: bool = False, basis: Basis = Basis.PRINTED
    ) -> tuple[Check, Check]:
        """Bending and deflection."""
        modulus = _entered(self.item, "modulus", "E", KGF_PER_CM2)
        moment = self.q and floors.moment(self.q, span, spans, basis)
        ratio = (
            self.q and modulus and floors.deflection_ratio(self.q, span, modulus, self.section.inertia, spans)
        )
        limit = floors.deflection_limit(under_ceiling)
        needs = self.needs + _missing(self.item, "modulus")
        return (
            _bending("bending", _BENDING, moment, self.section, self.item, self.needs),
            _check("deflection", Text("Deflection", "挠度"), FLOORS, ratio, limit, needs),
        )


def assess_floor(item: Boards | Joist | Girder) -> Finding:
    span = _length(item, "span_cm", "l")
    if isinstance(item, Boards):
        strip = old_given("b", 100, CM, Text("Width of the strip", "计算板宽"))
        section = floors.rectangle(strip, _length(item, "thickness_cm", "t"), Basis.CORRECTED)
        checks = _Loaded(item, section, strip, span).flexure(span, item.spans, basis=Basis.CORRECTED)
        return Finding(id=item.id, checks=checks)
    if isinstance(item.section, SawnSection):
        section = floors.rectangle(_length(item.section, "b_cm", "b"), _length(item.section, "h_cm", "h"))
    else:
        section = floors.flattened_log(_length(item.section, "tip_cm", "d_0"), span)
    loaded = _Loaded(item, section, _length(item, "spacing_cm", "s"), span)
    results = [
        *(_joist(item, loaded) if isinstance(item, Joist) else _girder(item, loaded)),
        *_ends(item, loaded),
    ]
    return finding_from(item.id, results)


def _ends(item: FloorBeam, loaded: _Loaded) -> Iterator[Check | Note]:
    shear = loaded.q and floors.end_shear(loaded.q, loaded.span)
    section = loaded.section
    tau = _entered(item, "allowable_shear", "τ", KGF_PER_CM2)
    if tau is None and item.shear_waived:
        yield _SHEAR_WAIVED
    else:
        allowed = tau and old_step(
            "Q_R", tau * section.shear_area, KGF, Text("Allowable shear", "许可剪力"), FLOORS
        )
        needs = loaded.needs + _missing(item, "allowable_shear")
        yield _check("shear", Text("Shear", "受剪"), FLOORS, shear, allowed, needs)
    stress = _entered(item, "allowable_bearing", "σ_c", KGF_PER_CM2)
    needed = shear and stress and floors.bearing_length(shear, section.bearing_width, stress)
    seat = _entered(item, "seat_cm", "a_s", CM)
    needs = loaded.needs + _missing(item, "allowable_bearing", "seat_cm")
    yield _check("bearing", Text("Bearing at the seat", "搁置处承压"), EXAMPLE, needed, seat, needs)


def _joist(item: Joist, loaded: _Loaded) -> Iterator[Check | Note]:
    bending, deflection = loaded.flexure(loaded.span, under_ceiling=bool(item.ceiling))
    yield bending
    yield replace(deflection, needs=deflection.needs + blanks(item, "ceiling"))
    layout = Standard.TEXTBOOK.clause("6-1")
    if item.span_cm > floors.LONGEST_JOIST_CM:
        words = Text("A joist should not span more than 6 m.", "搁栅跨度不宜超过 6 m。")
        yield Note("long_joist", NoteKind.ADVISORY, words, layout)
    if isinstance(item.section, SawnSection) and item.section.b_cm < floors.NARROWEST_JOIST_CM:
        words = Text("The book's joists are 5 cm wide or more.", "书中搁栅的最小宽度为 5 cm。")
        yield Note("narrow_joist", NoteKind.ADVISORY, words, layout)


def _girder(item: Girder, loaded: _Loaded) -> Iterator[Check | Note]:
    bolster = item.bolster
    if bolster is None or loaded.q is None or loaded.dead is None:
        yield from loaded.flexure(loaded.span)
        return
    statics = floors.on_bolsters(loaded.q, loaded.dead, loaded.span, _length(bolster, "length_cm", "l_b"))
    yield from loaded.flexure(statics.girder_span)
    section = floors.rectangle(_length(bolster, "b_cm", "b_b"), _length(bolster, "h_cm", "h_b"))
    yield _bending(
        "bolster_bending",
        Text("Bending of the bolster", "托梁受弯"),
        statics.bolster_moment,
        section,
        bolster,
        (),
    )
    above = _entered(bolster, "upper_column_kgf", "N_u", KGF)
    stress = _entered(bolster, "allowable_bearing", "σ_c", KGF_PER_CM2)
    area = _entered(bolster, "column_contact_cm2", "A_c", CM2)
    load = above and old_step(
        "N",
        loaded.q * loaded.span + above,
        KGF,
        Text("Load on the column", "柱顶压力"),
        basis=Basis.MECHANICS,
    )
    allowed = (
        stress and area and old_step("N_R", stress * area, KGF, Text("Allowable load", "许可压力"), BOLSTERS)
    )
    needs = blanks(bolster, "allowable_bearing", "column_contact_cm2", "upper_column_kgf")
    yield _check(
        "bolster_bearing", Text("Bolster on the column", "托梁在柱顶的承压"), BOLSTERS, load, allowed, needs
    )
    yield _BOLSTER_ARM
