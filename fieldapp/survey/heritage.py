"""A project's choice of the provisional heritage tables."""

from fieldapp.survey.base import Model


class HeritageTables(Model):
    pass
