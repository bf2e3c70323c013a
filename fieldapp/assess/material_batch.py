"""MaterialBatch in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.material_batch import MaterialBatch
from fieldapp.working import Finding


def assess_material_batch(item: MaterialBatch, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
