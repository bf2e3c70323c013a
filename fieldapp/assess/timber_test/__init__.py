"""Judges a laboratory test of the timber: of its strength class, or of its glue lines."""

from fieldapp.assess.timber_test.glue_line import assess_glue_line
from fieldapp.assess.timber_test.strength_class import assess_strength_class
from fieldapp.survey import Survey
from fieldapp.survey.timber_test import GlueLineTest, TimberTest
from fieldapp.working import Finding


def assess_timber_test(item: TimberTest, survey: Survey) -> Finding:
    return assess_glue_line(item) if isinstance(item, GlueLineTest) else assess_strength_class(item)
