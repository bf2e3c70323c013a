"""The input schema, shared by forms, files and the store."""

from fieldapp.survey.document import Survey
from fieldapp.survey.schema.problems import BadInput

__all__ = ["BadInput", "Survey"]
