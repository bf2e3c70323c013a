"""The three-bay hall with seven purlins and two verandas."""

from fieldapp.survey.building.hall import HallTemplate, hall_survey

TEMPLATE = {
    "frame": "post_and_beam",
    "bays_mm": [3300, 3900, 3300],
    "steps_mm": [1300, 1200, 1200],
    "rises": [0.5, 0.7, 0.9],
    "verandas": "both",
    "eave_overhang_mm": 900,
    "column_d_mm": 300,
    "column_height_mm": 3400,
    "species": "油松",
    "roof": {"dead_kN_per_m2": 3.5, "live_kN_per_m2": 0.5},
}
TYPED = {
    "bays_mm": "3300 3900 3300",
    "steps_mm": "1300 1200 1200",
    "rises": "0.5 0.7 0.9",
    "eave_overhang_mm": "900",
    "column_d_mm": "300",
    "column_height_mm": "3400",
    "species": "油松",
    "roof.dead_kN_per_m2": "3.5",
    "roof.live_kN_per_m2": "0.5",
}
"""Its text fields, as they are typed into the form."""


def hall(**changes):
    return hall_survey(HallTemplate.read(TEMPLATE | changes))
