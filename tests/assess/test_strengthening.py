"""Members with FRP. The default beam, 120 × 240 TC13A, resists 14.976 kN·m and 28.8 kN bare."""

import math

import pytest

from fieldapp.survey import BadInput
from fieldapp.working import Basis, NoteKind, Verdict
from tests.support.members import assessed, cavity, crack, knot, log, note_keys, rect, resistance, rot, udl
from tests.support.schemes import HYBRID, WITH_HYBRID, bonded, embedded, shear_sheet, wrap

BARE_M, BARE_V = 14.976, 28.8
COLUMN = {"role": "column", "section": log(250)}
approx = pytest.approx


def gain(key, survey=None, **keys):
    check = assessed(survey, **keys).check(key)
    return check.resistance.value / check.bare.value


def to_confirm(finding):
    notes = (note for note in finding.all_notes if note.kind is NoteKind.CONFIRM)
    return {note.key for note in notes if note.key.startswith("frp_")}


def elastic_gain(area):
    """A transformed area at the soffit of the default beam."""
    axis = 28_800 * 120 / (28_800 + area)
    return (120 * 240**3 / 12 + 28_800 * (120 - axis) ** 2 + area * axis**2) / axis / 1.152e6


def test_carbon_sheet_shows_mechanics_and_warns_when_only_the_difference_passes():
    finding = assessed(frp=[bonded()], actions={"M_kNm": 16.3})
    bending = finding.check("bending")
    assert bending.mechanics.in_unit == approx(BARE_M * elastic_gain(23 * 0.167 * 120))
    assert (bending.verdict, bending.basis) == (Verdict.PASS, Basis.PRINTED)
    assert "frp_bending_empirical_margin" in note_keys(finding)
    assert not to_confirm(finding)
    assert "frp_bending_empirical_margin" not in note_keys(assessed(frp=[bonded()], actions={"M_kNm": 15.5}))


@pytest.mark.parametrize(
    ("product", "t", "k", "has_printed"),
    [("hybrid", 0.2, 16, True), ("aramid_sheet", 0.193, 11, False), ("carbon_plate_I", 1.2, 16, False)],
)
def test_other_products_get_the_elastic_gain(product, t, k, has_printed):
    finding = assessed(WITH_HYBRID, frp=[bonded(product=product, t_mm=t)])
    bending = finding.check("bending")
    assert bending.resistance.in_unit == approx(BARE_M * elastic_gain(k * t * 120))
    assert (bending.printed is not None) == has_printed
    assert ("frp_bending_sheet_flexure_beyond_clause" in to_confirm(finding)) != has_printed


def test_sheet_on_a_log_is_summed_over_its_arc():
    r, width, pieces = 120, 300, 600
    area = 23 * 0.167 * width / pieces
    depths = [r * math.cos((n + 0.5) / pieces * width / r - width / r / 2) for n in range(pieces)]
    shift = area * sum(depths) / (math.pi * r**2 + area * pieces)
    inertia = math.pi * r**4 / 4 + math.pi * r**2 * shift**2 + area * sum((y - shift) ** 2 for y in depths)
    expected = inertia / (r - shift) / (math.pi * r**3 / 4)
    assert gain("bending", section=log(240), frp=[bonded(width_mm=width)]) == approx(expected, rel=1e-6)


def test_a_log_with_a_slight_flat_behaves_as_its_circle():
    for scheme in (embedded(), bonded(), embedded(face="top")):
        keys = {"section": log(240), "frp": [scheme], "actions": {"M_kNm": -1 if "face" in scheme else 1}}
        assert gain("bending", **keys, defects=[rot("left", 0.5)]) == approx(
            gain("bending", **keys), rel=2e-3
        )
        assert gain("bending", **keys) > 1.03


def test_embedded_bars_are_confirmed_or_taken_as_printed():
    keys = {"section": rect(140, 280)}
    assert to_confirm(assessed(**keys, frp=[embedded()])) == {"frp_bending_nsm_flexure_above_printed"}
    chosen = assessed(**keys, frp=[embedded(use_printed=True)])
    assert chosen.check("bending").resistance.in_unit == approx(16.1128, rel=1e-5)
    assert not to_confirm(chosen)
    assert gain("bending", frp=[bonded(product="glass_sheet", use_printed=True)]) == 1


def test_grooves_can_cost_more_than_glass_rods_give():
    finding = assessed(frp=[embedded(product="glass_rod", area_mm2=50)])
    assert finding.check("bending").resistance.in_unit < BARE_M
    assert "frp_bending_weakened" in note_keys(finding)


def test_frp_in_compression_is_not_credited_and_its_grooves_still_count():
    hogging = {"actions": {"M_kNm": -16}}
    assert assessed(frp=[bonded()], **hogging).check("bending").verdict is Verdict.FAIL
    assert assessed(frp=[bonded(face="top")], **hogging).check("bending").verdict is Verdict.PASS
    assert gain("bending", frp=[embedded()], **hogging) < 1
    assert gain("bending", frp=[bonded(prestrain=0.002)], **hogging) < 1
    assert gain("bending", frp=[bonded()], supports="cantilever", loads=udl(1, 0.5)) == 1


class TestExtentAndAnchorage:
    """q = 8.0 kN/m gives 16 kN·m, over the bare resistance from x = 1494 to 2506 mm."""

    LOADS = udl(20 / 13, 4)
    LENGTH = 23 * 13 * 0.167 / 0.8 + 200

    @pytest.mark.parametrize(("start", "verdict"), [(1228, "pass"), (1236, "fail"), (1900, "fail")])
    def test_a_cut_off_needs_its_anchorage_beyond_the_last_overloaded_section(self, start, verdict):
        finding = assessed(loads=self.LOADS, frp=[bonded(from_mm=start, to_mm=4000 - start)])
        anchorage = finding.check("frp_anchorage")
        assert anchorage.demand.value == approx(self.LENGTH)
        assert anchorage.resistance.value == approx(max(0, 1494 - start), abs=2)
        assert anchorage.verdict == finding.check("bending").verdict == verdict

    def test_frp_needed_too_near_a_support_fails_anchorage_but_not_bending(self):
        loads = {"dead_kN_per_m": 0.1, "points": [{"x_mm": 250, "live_kN": 45}]}
        finding = assessed(loads=loads, frp=[bonded()])
        assert finding.check("bending").verdict is Verdict.PASS
        assert finding.check("frp_anchorage").verdict is Verdict.FAIL
        assert assessed(loads=loads, frp=[bonded(beyond_ends_mm=50)]).check("frp_anchorage").verdict == "pass"

    def test_a_cantilever_is_anchored_only_beyond_its_fixed_end(self):
        keys = {"supports": "cantilever", "actions": {"M_kNm": 16}}
        for beyond, verdict in ((0, "fail"), (270, "pass")):
            finding = assessed(**keys, frp=[bonded(face="top", beyond_ends_mm=beyond)])
            assert finding.check("frp_anchorage").verdict == verdict

    def test_without_positions_part_length_frp_must_take_in_every_loss_and_gives_no_more_than_sound_timber(
        self,
    ):
        keys = {"actions": {"M_kNm": 10}, "defects": [rot("top", 10, 1800, 2200)]}
        assert resistance("bending", **keys, frp=[bonded(layers=2, from_mm=1400, to_mm=2600)]) == approx(
            BARE_M
        )
        assert gain("bending", **keys, frp=[bonded(layers=2, from_mm=1700, to_mm=2600)]) == 1
        assert gain("bending", actions={"M_kNm": 16}, frp=[bonded(from_mm=100)]) == 1


@pytest.mark.parametrize(
    ("keys", "scheme", "field", "short"),
    [
        ({}, bonded(), "end_hoops", 0),
        ({}, bonded(), "hoop_width_mm", 99),
        ({}, bonded(), "lap_mm", 99),
        ({}, shear_sheet(layout="closed", lap_mm=100), "lap_mm", 99),
        (COLUMN, wrap(), "lap_mm", 99),
    ],
)
def test_detailing_fails_when_short_and_is_incomplete_when_unstated(keys, scheme, field, short):
    keys = keys | {"actions": {"N_kN": 10} if keys else {"M_kNm": 1, "V_kN": 1}, "bearing_length_mm": 100}
    for value, verdict in ((scheme[field], "pass"), (short, "fail"), (None, "incomplete")):
        finding = assessed(**keys, frp=[scheme | {field: value}])
        assert finding.verdict == verdict
        assert all(check.verdict == "pass" for check in finding.checks if check.is_capacity)


def test_schemes_on_one_stretch_are_not_added_up():
    assert gain("bending", frp=[bonded(), bonded(layers=2)]) == approx(18.1151 / BARE_M, rel=1e-5)
    assert gain("bending", frp=[bonded(layers=2), embedded(area_mm2=10)]) < 18.1151 / BARE_M
    assert "frp_layers_sheet_flexure" in note_keys(assessed(frp=[bonded(layers=3), bonded(layers=2)]))


def test_load_left_on_reduces_the_working_area_and_is_flagged_above_30_percent():
    plate = {"product": "carbon_plate_I", "t_mm": 1.2}
    half = assessed(frp=[bonded(**plate, left_on_kNm=BARE_M / 2)])
    assert half.check("bending").resistance.in_unit == approx(BARE_M * elastic_gain(16 * 1.2 * 60))
    assert "frp_bending_much_left_on" in note_keys(half)
    assert "frp_bending_much_left_on" not in note_keys(assessed(frp=[bonded(left_on_kNm=0.3 * BARE_M)]))
    assert gain("bending", frp=[bonded(**plate, left_on_kNm=20)]) == approx(1)
    assert gain("shear", frp=[shear_sheet(left_on_kN=BARE_V / 2)]) == approx(1 + 23 * 0.167 / 120)


def test_prestress_adds_its_moment_about_the_kern():
    force = 230_000 * 0.001 * 0.167 * 120
    finding = assessed(frp=[bonded(prestrain=0.001)])
    assert finding.check("bending").resistance.in_unit == approx(16.5199 + force * (120 + 40) / 1e6, rel=1e-5)
    assert to_confirm(finding)
    excessive = assessed(frp=[bonded(prestrain=0.006)])
    assert "frp_prestrain" in note_keys(excessive)
    assert excessive.check("frp_stress").verdict is Verdict.FAIL


def test_the_prestress_alone_must_not_overstress_the_timber():
    plate = bonded(product="carbon_plate_I", t_mm=1.4, prestrain=0.004)
    transfer = assessed(frp=[plate]).check("frp_transfer")
    assert transfer.demand.value == approx(160_000 * 0.004 * 1.4 * 120 * 160)
    assert transfer.verdict is Verdict.FAIL


def test_bars_outside_the_printed_range_are_confirmed_whatever_the_printed_value():
    for m in (0.3, 1.2):
        assert to_confirm(assessed(frp=[embedded(m=m)])) == {"frp_bending_nsm_flexure_beyond_clause"}


def test_grooves_and_sideways_bending_bring_the_need_for_frp_nearer_the_ends():
    def room(scheme, **keys):
        return assessed(loads=udl(20 / 13, 4), frp=[scheme], **keys).check("frp_anchorage").resistance.value

    # At 10°, the timber alone carries 14.976 / (cos 10° + 2 sin 10°) = 11.24 kN·m, reached at x = 909 mm.
    assert room(bonded(), roof_slope_deg=10) == approx(909, abs=3)
    assert room(embedded()) < 1400 < room(bonded())


class TestShear:
    ONE_LAYER = 1 + 2 * 23 * 0.167 / 120

    def test_a_second_carbon_layer_adds_nothing_and_says_so(self):
        assert gain("shear", frp=[shear_sheet(layers=2)]) == approx(self.ONE_LAYER)
        assert "frp_second_shear_layer" in note_keys(assessed(frp=[shear_sheet(layers=2)]))

    def test_hybrid_takes_the_one_layer_factor_and_never_loses(self):
        check = assessed(WITH_HYBRID, frp=[shear_sheet(product="hybrid", layers=2, t_mm=0.3)]).check("shear")
        assert check.resistance.in_unit == approx(BARE_V * 0.988 * 1.08)
        assert check.printed.in_unit == approx(BARE_V * 1.702 * 1.08)
        assert gain("shear", WITH_HYBRID, frp=[shear_sheet(product="hybrid", t_mm=0.01)]) == 1

    def test_sheet_must_cross_the_neutral_axis_and_any_governing_crack(self):
        low = assessed(frp=[shear_sheet(height_mm=120)])
        assert (low.check("shear").resistance.in_unit, low.check("frp_height").verdict) == (
            approx(BARE_V),
            "fail",
        )
        assert gain("shear", frp=[shear_sheet(height_mm=132)]) == approx(1 / (1 - 0.1**2))
        assert gain("shear", frp=[shear_sheet(height_mm=200)]) == approx(self.ONE_LAYER, rel=1e-3)
        assert (
            gain("shear", frp=[shear_sheet(height_mm=170)], defects=[crack("left", 70, height_mm=180)]) == 1
        )

    def test_a_log_gains_by_its_wider_neutral_plane(self):
        assert gain("shear", section=log(240), frp=[shear_sheet()]) == approx(
            1 + 2 * 23 * 0.167 / 240, rel=2e-3
        )


class TestColumns:
    TWO_LAYERS = 0.369 * 2 * 1600 * 0.334 / 250

    def test_the_printed_value_uses_the_ultimate_strength(self):
        check = assessed(**COLUMN, frp=[wrap()]).check("compression")
        assert check.printed.value == approx((13.8 + self.TWO_LAYERS * 3500 / 1600) * math.pi * 125**2)

    @pytest.mark.parametrize("key", ["compression", "stability"])
    def test_no_credit_over_an_unfilled_cavity(self, key):
        assert gain(key, **COLUMN, frp=[wrap()], defects=[cavity(60, to_mm=500)]) == 1
        assert gain(key, **COLUMN, frp=[wrap()], defects=[cavity(60, filled=True)]) > 1.1
        assert gain(key, **COLUMN, frp=[wrap(cavity_filled=True)], defects=[cavity(60)]) > 1.1

    @pytest.mark.parametrize(("strength_class", "knee"), [("TC13A", 91), ("TC17A", 75)])
    def test_no_stability_credit_above_the_knee(self, strength_class, knee):
        keys = COLUMN | {"strength_class": strength_class, "frp": [wrap()]}
        assert gain("stability", **keys, length_mm=knee * 62.5) > 1.1
        assert gain("stability", **keys, length_mm=knee * 62.5 + 1) == 1

    def test_other_fibres_need_their_own_factor(self):
        assert gain("compression", **COLUMN, frp=[wrap(product="aramid_sheet")]) == 1
        own = wrap(product="aramid_sheet", alpha_short=0.3)
        assert gain("compression", **COLUMN, frp=[own]) == approx(1 + 0.3 * 2 * 950 * 0.334 / 250 / 13.8)
        assert gain("stability", **COLUMN, frp=[own]) == 1

    def test_a_local_wrap_does_not_mend_a_bow(self):
        keys = COLUMN | {"frp": [wrap(to_mm=900)], "actions": {"N_kN": 100}}
        foot = rot("all", 5, 0, 500, treated=True)
        assert gain("stability", **keys, defects=[foot]) > 1.1
        assert gain("stability", **keys, defects=[foot, {"kind": "bow", "offset_mm": 30}]) == 1

    def test_sparse_hoops_count_pro_rata(self):
        assert gain("compression", **COLUMN, frp=[wrap(strip_spacing_mm=800)]) == approx(
            1 + self.TWO_LAYERS / 4 / 13.8
        )

    @pytest.mark.parametrize(("section", "diameter"), [(log(300), 300), (rect(140, 140), 140 * 2**0.5)])
    def test_hoops_go_round_the_original_section_where_rot_is_made_good(self, section, diameter):
        keys = {"role": "column", "section": section, "defects": [rot("all", 35, 0, 600, treated=True)]}
        assert gain("compression", **keys, frp=[wrap()]) == approx(
            1 + 0.369 * 2 * 1600 * 0.334 / diameter / 12
        )

    def test_a_damaged_column_credited_above_intact_is_flagged(self):
        finding = assessed(
            role="column", section=rect(140, 140), frp=[wrap()], defects=[rot("all", 1, treated=True)]
        )
        assert "frp_compression_above_intact" in note_keys(finding)

    def test_embedded_bars_work_at_the_timbers_strain_and_buckle_with_it(self):
        keys = {"role": "column", "section": rect(140, 140), "length_mm": 2500}
        bars = embedded("nsm_column", area_mm2=314, groove_w_mm=64, grooves=4)
        squash = 12 * (140**2 - 64 * 20) + 0.65 * 140_000 * 12 / 10_000 * 314
        phi = 1 / (1 + (2500 * math.sqrt(12) / 140 / 65) ** 2)
        assert resistance("compression", **keys, frp=[bars]) == approx(squash / 1000)
        assert resistance("stability", **keys, frp=[bars]) == approx(phi * squash / 1000)
        assert "frp_compression_nsm_column_beyond_clause" in to_confirm(assessed(**keys, frp=[bars]))
        assert gain("compression", **keys, frp=[bars | {"product": "glass_rod"}]) == approx(1 - 1280 / 140**2)


@pytest.mark.parametrize(
    ("keys", "note"),
    [
        ({"frp": [bonded(layers=5)]}, "frp_layers_sheet_flexure"),
        ({"frp": [bonded(product="carbon_plate_I", layers=3, t_mm=1.2)]}, "frp_layers_sheet_flexure"),
        ({"frp": [bonded(product="carbon_plate_I", t_mm=2.1)]}, "frp_plate_size"),
        ({"frp": [shear_sheet(layers=3)]}, "frp_layers_sheet_shear"),
        ({"frp": [bonded(product="glass_sheet")]}, "frp_glass_in_main_member"),
        ({"frp": [bonded()], "face_stays_visible": True}, "frp_visible_face"),
        ({"frp": [bonded()], "defects": [knot("bottom", 2000, 15)]}, "frp_tension_edge"),
        ({"frp": [bonded()], "defects": [rot("left", 5)]}, "frp_wider_than_timber"),
        ({"frp": [bonded()], "actions": {"M_kNm": 21}}, "frp_bending_cap_not_enough"),
        ({"frp": [wrap(layers=1)], **COLUMN}, "frp_wrap_layers"),
        ({"frp": [wrap(strip_spacing_mm=100)], **COLUMN}, "frp_full_wrap"),
    ],
)
def test_advice(keys, note):
    assert note in note_keys(assessed(**keys))
    assert note not in note_keys(assessed(frp=[bonded()]))


def test_an_own_product_must_suit_the_scheme_and_meet_its_table():
    plate = {"products": [HYBRID | {"form": "plate"}]}
    wrong = assessed(plate, frp=[shear_sheet(product="hybrid")])
    assert (wrong.check("frp_product").verdict, wrong.check("shear").resistance.in_unit) == (
        "fail",
        approx(BARE_V),
    )
    weak = {"products": [HYBRID | {"fibre": "carbon"}]}
    assert assessed(weak, frp=[bonded(product="hybrid")]).check("frp_product").verdict is Verdict.FAIL


@pytest.mark.parametrize(
    ("scheme", "field"),
    [
        (bonded(width_mm=121), "width_mm"),
        (bonded(to_mm=4001), "to_mm"),
        (bonded(from_mm=900, to_mm=900), "to_mm"),
        (bonded(t_mm=1.2), "t_mm"),
        (bonded(product="carbon_rod"), "product"),
        (bonded(product="unheard_of"), "product"),
        (embedded(area_mm2=700), "area_mm2"),
        (embedded(groove_d_mm=90), "groove_d_mm"),
        (shear_sheet(height_mm=250), "height_mm"),
        (wrap(), "scheme"),
    ],
)
def test_a_scheme_that_does_not_fit_is_refused_at_its_field(scheme, field):
    with pytest.raises(BadInput) as refused:
        assessed(frp=[scheme])
    assert refused.value.problems[0].path == ("members", 0, "frp", 0, field)
