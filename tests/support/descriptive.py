"""The keys of the survey that only describe. They are stored and printed, and no result depends on them."""

from fieldapp.assess.defect_rules import RULES, Graded, Takes

_WHEREVER = "id name remark cause location place mark by reason"
_LINKS = "tag date member joint rework bonded_again retest_of traces"
"""They tie one entry to another, so that one entry alone cannot show their effect."""
_WHOLE_MODELS = "Attachment PhotoMark Inspection GridLine Correction Wording Opinion"
_OF_ONE_MODEL = {
    "Project": "address authority designer supervisor time_zone",
    "Building": "north_deg period form history",
    # Stored projects may have them. Ratings are always given, and any heart decay is a danger point.
    "HeritageTables": "rating column_heart_decay",
    "Member": "grid level_mm towards type_name",
    "Joint": "grid level_mm towards type_name",
    "Product": "maker",
    "Preservative": "method",
    "PullOffGroup": "anomalies sampled_by",
    "GlueLineTest": "batch",
    "StrengthClassTest": "batch",
    # A trace's sizes count through the decay that is recorded when a person confirms it.
    "DrillTrace": "face offset_mm",
    "Suggestion": "entry_mm exit_mm",
    "Zone": "from_mm to_mm",
    "Confirmation": "entry_mm exit_mm from_mm to_mm",
    "DecayedZone": "from_mm to_mm",
}
_RULES = {kind.__name__: rule for kind, rule in RULES.items()}


def only_describes(model, key):
    listed = f"{_WHEREVER} {_LINKS} {_OF_ONE_MODEL.get(model, '')}".split()
    return key in listed or model in _WHOLE_MODELS.split() or _describes_a_defect(_RULES.get(model), key)


def _describes_a_defect(rule, key):
    if rule is None:
        return False
    if key == "at_joint":
        return rule.graded not in (Graded.KNOTS, Graded.CRACKS, Graded.PITH)
    # What takes no timber counts wherever it is, and whatever was done to it.
    return rule.takes is Takes.NOTHING and key in (
        "face",
        "x_mm",
        "from_mm",
        "to_mm",
        "place_unknown",
        "treated",
    )
