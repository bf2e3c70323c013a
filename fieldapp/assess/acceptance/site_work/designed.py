"""What the design asks the site to do to a member or joint."""

from fieldapp.codes.cecs.products import Form
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import (
    Bonded,
    ColumnWrap,
    Embedded,
    ShearLayout,
    SheetFlexure,
    Sheets,
    SheetShear,
)
from fieldapp.survey.members.joint import JointSheet
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.base import Model
from fieldapp.survey.site_work.site_log import AnyLog, BaseLog, EmbeddedLog, PlateLog, SheetLog
from fieldapp.survey.site_work.work_inspection import BondedWork, EmbeddedWork
from fieldapp.survey.site_work.work_record import WorkRecord


def surface_schemes_of(subject: AnySubject | None) -> list[Sheets]:
    return [scheme for scheme in (subject.schemes if subject else ()) if isinstance(scheme, Sheets)]


def log_for(scheme: Bonded, survey: Survey) -> type[AnyLog]:
    """The kind of site log that records this scheme."""
    if isinstance(scheme, Embedded):
        return EmbeddedLog
    return SheetLog if survey.material_of(scheme.product).form is Form.SHEET else PlateLog


def records_due(subject: AnySubject, survey: Survey) -> set[type[WorkRecord]]:
    """The kinds of site log and inspection that its schemes call for."""
    due: set[type[WorkRecord]] = {log_for(scheme, survey) for scheme in subject.schemes}
    return due | {EmbeddedWork if isinstance(scheme, Embedded) else BondedWork for scheme in subject.schemes}


def moot_keys(model: type[Model], subject: AnySubject, survey: Survey) -> tuple[str, ...]:
    """What a record of this kind need not ask about its work."""
    if issubclass(model, BaseLog) and not isinstance(subject, Member):
        return ("jacked_kN",)
    is_sheet_alone = model is BondedWork and subject.schemes and PlateLog not in records_due(subject, survey)
    return ("plates", "lies_flat") if is_sheet_alone else ()


def has_closed_hoops(subject: AnySubject | None) -> bool:
    """A hoop that goes right round must lap onto itself."""
    is_log = isinstance(subject, Member) and isinstance(subject.section, Round)
    return any(
        isinstance(scheme, ColumnWrap | JointSheet)
        or (isinstance(scheme, SheetShear) and scheme.layout is ShearLayout.CLOSED)
        or (isinstance(scheme, SheetFlexure) and is_log)
        for scheme in surface_schemes_of(subject)
    )
