"""What people call the items that entries refer to by number."""

from fieldapp.survey.document import Survey
from fieldapp.survey.project import Building
from fieldapp.survey.schema.fields import FieldSpec
from fieldapp.survey.site_work.material_batch import Batch


def by_name(spec: FieldSpec, value: object, survey: Survey) -> object:
    """The field's value, with the name of each building and batch in place of its bare number."""
    if isinstance(value, list):
        return [by_name(spec, element, survey) for element in value]
    named = survey.find(spec.refers_to.key, value) if spec.refers_to and isinstance(value, str) else None
    if isinstance(named, Batch):
        return f"{named.id} {named.name_and_lot}".strip()
    return named.name if isinstance(named, Building) and named.name else value
