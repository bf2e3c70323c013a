"""Judges a batch of fibre or adhesive by its certificates and its tests."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.acceptance.site_work.pull_off import assess_pull_off
from fieldapp.assess.acceptance.site_work.report_items import left_to_record
from fieldapp.assess.acceptance.site_work.retests import Outcome, closures
from fieldapp.assess.field_checks import answered, blanks
from fieldapp.assess.findings import sentence
from fieldapp.codes.cecs import batches, coupons
from fieldapp.codes.cecs.products import PROPERTY_TABLES, Fibre, Material, tabulated_like
from fieldapp.codes.requirements import Limit, recorded_in_full, rule
from fieldapp.survey import Survey
from fieldapp.survey.site_work.material_batch import (
    WRONG_FORM,
    AdhesiveBatch,
    AnyBatch,
    Batch,
    FibreBatch,
    PlateBatch,
    PrimerBatch,
    PuttyBatch,
    ResinBatch,
    RodBatch,
    SheetBatch,
)
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.working import (
    Basis,
    Check,
    Clause,
    Finding,
    Note,
    NoteKind,
    Standard,
    Step,
    Text,
    Verdict,
    worst,
)

_clause = Standard.CECS.clause
_RESINS: dict[type[ResinBatch], tuple[tuple[Limit, ...], Clause]] = {
    PrimerBatch: (batches.PRIMER, batches.PRIMER_TABLE),
    PuttyBatch: (batches.PUTTY, batches.PUTTY_TABLE),
    AdhesiveBatch: (batches.ADHESIVE, batches.ADHESIVE_TABLE),
}
_PAPERS = {
    SheetBatch: ("t_mm",),
    PlateBatch: ("t_mm", "width_mm", "fibre_volume_percent"),
    RodBatch: ("d_mm",),
    PrimerBatch: ("use_from_C", "use_to_C"),
    PuttyBatch: ("use_from_C", "use_to_C"),
    AdhesiveBatch: ("use_from_C", "use_to_C", "matching_report"),
}
_USUAL_MASS = Note(
    "areal_mass",
    NoteKind.ADVISORY,
    Text(
        "300 g/m² is on the table's limit. It is accepted as the usual sheet; take care to wet it through.",
        "300 g/m² 恰在表中限值上，按常用规格予以接受，施工时宜注意充分浸透。",
    ),
    batches.AREAL_MASS_TABLE,
)
_UNTABULATED = Note(
    "untabulated_fibre",
    NoteKind.CONFIRM,
    Text(
        "Chapter 3 has no figures for this fibre. The batch is judged against the product's own.",
        "第 3 章未列此种纤维的指标，本批次按产品自身指标判定。",
    ),
    _clause("3.1.1"),
)


def assess_material_batch(batch: AnyBatch, survey: Survey) -> Finding:
    if isinstance(batch, ResinBatch):
        return Finding(id=batch.id, checks=(_papers(batch), *_resin(batch, survey)))
    product = survey.material_of(batch.product)
    from_coupons = _from_coupons(batch.coupons_MPa)
    advised = batches.ADVISED_FOR_PLATES if isinstance(batch, PlateBatch) else ()
    return Finding(
        id=batch.id,
        checks=(_papers(batch), *_tensile(batch, product, from_coupons), *_make_up(batch, product)),
        values=from_coupons,
        notes=(
            *(note for limit in advised for note in limit.advice(getattr(batch, limit.key))),
            *(() if tabulated_like(product) else (_UNTABULATED,)),
        ),
        facts={
            key: line.value
            for key, line in zip(
                ("mean_MPa", "deviation_MPa", "characteristic_MPa"), from_coupons, strict=False
            )
        },
    )


def _papers(batch: AnyBatch) -> Check:
    missing = blanks(batch, "name", "lot", "maker", "test_report", *_PAPERS[type(batch)])
    if not batch.attachments:
        missing += (Text("The certificate and test report, attached", "产品合格证及检测报告附件"),)
    title = Text("Certificates and reports", "合格证及检测报告")
    return recorded_in_full("papers", title, _clause("3.1.3, 3.1.4, 6.1.1", "3.1.3、3.1.4、6.1.1"), missing)


def _from_coupons(strengths: list[float]) -> tuple[Step, ...]:
    """Mean, deviation and characteristic strength, if there are coupons enough."""
    if len(strengths) < coupons.LEAST_COUPONS:
        return ()
    mean, deviation = coupons.mean_and_deviation(strengths)
    return mean, deviation, coupons.characteristic_strength(mean, deviation, len(strengths))


def _tensile(batch: FibreBatch, product: Material, from_coupons: tuple[Step, ...]) -> Iterator[Check]:
    strength, modulus, elongation = batches.tensile_limits(
        product, batch.d_mm if isinstance(batch, RodBatch) else None
    )
    if batch.coupons_MPa:
        title = Text(
            "Characteristic strength from two or more coupons", "由试件（不少于 2 个）确定的抗拉强度标准值"
        )
        yield replace(strength, key="coupons", title=title).check(from_coupons[-1] if from_coupons else None)
    if batch.strength_MPa is not None or not batch.coupons_MPa:
        yield strength.check(batch.strength_MPa)
    yield modulus.check(batch.modulus_MPa)
    yield elongation.check(batch.elongation_percent)


def _make_up(batch: FibreBatch, product: Material) -> Iterator[Check]:
    yield answered(batch, "fibre_permitted", _clause("3.1.1"))
    if product.form is not batch.form:
        form = rule("form", Text("Form of the product", "产品形式"), PROPERTY_TABLES[batch.form], holds=False)
        yield replace(form, reason=WRONG_FORM)
    if isinstance(batch, RodBatch):
        yield batches.ROD_VOLUME.check(batch.fibre_volume_percent)
    if isinstance(batch, SheetBatch) and product.fibre in batches.AREAL_MASS_G_PER_M2:
        limit = batches.areal_mass(product.fibre, batch.areal_mass_g_per_m2)
        notes = (_USUAL_MASS,) if limit.basis is Basis.CORRECTED else ()
        yield replace(limit.check(batch.areal_mass_g_per_m2), notes=notes)
    if isinstance(batch, SheetBatch):
        yield _thickness(batch, product.fibre)


def _thickness(batch: SheetBatch, fibre: Fibre) -> Check:
    """A hybrid is no denser than carbon: it needs its own density only if that bound is not enough."""
    tabulated = batches.FIBRE_DENSITY_KG_PER_M3
    density = max(tabulated.get(fibre, 0), batch.density_kg_per_m3 or 0)
    is_bound = not density and fibre is Fibre.HYBRID
    if is_bound:
        density = tabulated[Fibre.CARBON]
    missing = blanks(batch, "t_mm", "areal_mass_g_per_m2")
    if batch.t_mm and batch.areal_mass_g_per_m2 and density:
        check = batches.declared_thickness(
            batch.t_mm, batch.areal_mass_g_per_m2, batches.fibre_density(density)
        )
        if check.verdict is Verdict.PASS or not is_bound:
            return check
    missing = missing or blanks(batch, "density_kg_per_m3")
    return recorded_in_full(
        "thickness_from_mass", batches.DECLARED_THICKNESS, batches.NOMINAL_THICKNESS, missing
    )


def _resin(batch: ResinBatch, survey: Survey) -> Iterator[Check]:
    limits, table = _RESINS[type(batch)]
    yield from (limit.check(getattr(batch, limit.key)) for limit in limits)
    if isinstance(batch, AdhesiveBatch):
        yield answered(batch, "is_epoxy", _clause("3.5.2"))
    groups = lab_groups_of(batch, survey)
    if groups:
        yield _laboratory_bond(groups, table, survey)
    if not groups or batch.bond_MPa is not None:
        yield replace(batches.BOND, clause=table).check(batch.bond_MPa)
    if not groups or batch.fails_in_timber is not None:
        yield answered(batch, "fails_in_timber", table)


def lab_groups_of(batch: Batch, survey: Survey) -> list[PullOffGroup]:
    return [group for group in survey.attached_to(None, PullOffGroup) if group.batch == batch.id]


def _laboratory_bond(groups: list[PullOffGroup], table: Clause, survey: Survey) -> Check:
    findings = {group.id: assess_pull_off(group, survey) for group in groups}
    outcomes = {
        name: Outcome(finding.verdict, finding.verdict is Verdict.PASS and not left_to_record(finding))
        for name, finding in findings.items()
    }
    closed = closures(groups, lambda group: outcomes[group.id])
    standing = {name: finding.verdict for name, finding in findings.items() if name not in closed}
    results = (
        Text("{id}: {verdict}", "{id}：{verdict}").format(id=name, verdict=verdict)
        for name, verdict in standing.items()
    )
    return Check(
        key="laboratory_bond",
        title=Text("Laboratory pull-off tests", "试验室正拉粘结试验"),
        clause=table,
        outcome=worst(standing.values()),
        reason=sentence(Text.join(results, "; ", "；")),
    )
