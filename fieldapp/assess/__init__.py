"""The engineering judgement: it takes a survey and gives each item's finding, with no database or page.

`items` is the way in, and `results` gives the same as JSON. docs/architecture.md maps the packages.
"""
