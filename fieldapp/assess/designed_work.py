"""What the design asks the site to do to a member or joint."""

from fieldapp.codes.cecs.products import PRODUCTS, Form, Material
from fieldapp.survey import Survey
from fieldapp.survey.base import Attached, Subject
from fieldapp.survey.frp import Bonded, Embedded, Sheets
from fieldapp.survey.joint import Joint
from fieldapp.survey.member import Member
from fieldapp.survey.site_log import AnyLog, EmbeddedLog, PlateLog, SheetLog


def owner_of(record: Attached, survey: Survey) -> Member | Joint | None:
    owner: Member | Joint | None = survey.find("members", record.member) or survey.find(
        "joints", record.joint
    )
    return owner


def schemes_of(subject: Subject | None) -> list[Bonded]:
    if isinstance(subject, Member):
        return list(subject.frp)
    return [subject.frp] if isinstance(subject, Joint) and subject.frp else []


def surface_schemes_of(subject: Subject | None) -> list[Sheets]:
    return [scheme for scheme in schemes_of(subject) if isinstance(scheme, Sheets)]


def material_of(product: str, survey: Survey) -> Material:
    return PRODUCTS.get(product) or survey.find("products", product).material


def log_for(scheme: Bonded, survey: Survey) -> type[AnyLog]:
    """The kind of site log that records this scheme."""
    if isinstance(scheme, Embedded):
        return EmbeddedLog
    return SheetLog if material_of(scheme.product, survey).form is Form.SHEET else PlateLog
