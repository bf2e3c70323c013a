"""Modules that have moved can still be imported by the names that they had in an earlier release."""

import importlib
import sys
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "assess.acceptance.coverage": "assess.acceptance.completeness",
    "assess.acceptance.records": "assess.acceptance.site_records",
    "assess.caveats": "assess.status",
    "assess.strengthening.placed": "assess.strengthening.fitted",
    "exchange.archive": "exchange.formats.archive",
    "exchange.cells": "exchange.recognise.cells",
    "exchange.decoding": "exchange.formats.decoding",
    "exchange.draft": "exchange.gathering.draft",
    "exchange.headers": "exchange.recognise.headers",
    "exchange.json_text": "exchange.formats.json_text",
    "exchange.layouts": "exchange.recognise.layouts",
    "exchange.limits": "exchange.formats.limits",
    "exchange.mapping": "exchange.recognise.mapping",
    "exchange.notation": "exchange.recognise.notation",
    "exchange.number_formats": "exchange.formats.number_formats",
    "exchange.rows": "exchange.gathering.rows",
    "exchange.sheets": "exchange.formats.sheets",
    "exchange.synonyms": "exchange.recognise.synonyms",
    "exchange.tables": "exchange.recognise.tables",
    "exchange.units": "exchange.recognise.units",
    "exchange.vocabulary": "exchange.recognise.vocabulary",
    "exchange.writing": "exchange.formats.writing",
    "exchange.xls": "exchange.formats.xls",
    "exchange.xlsx": "exchange.formats.xlsx",
    "issuing.coverage": "issuing.scope",
    "records.acceptance": "records.chapters.acceptance",
    "records.basis": "records.chapters.basis",
    "records.findings": "records.chapters.findings",
    "records.front": "records.chapters.front",
    "records.ink": "records.typesetting.ink",
    "records.inputs": "records.chapters.inputs",
    "records.items": "records.chapters.items",
    "records.members": "records.chapters.members",
    "records.outline": "records.typesetting.outline",
    "records.paper": "records.typesetting.paper",
    "records.pictures": "records.typesetting.pictures",
    "records.qr": "records.typesetting.qr",
    "records.retrofit": "records.chapters.retrofit",
    "records.signatures": "records.chapters.signatures",
    "records.sketches": "records.typesetting.sketches",
    "records.tables": "records.typesetting.tables",
    "records.typeset": "records.typesetting.lines",
    "records.work_records": "records.chapters.site_records",
    "store.accounts": "store.people.accounts",
    "store.attempts": "store.people.attempts",
    "store.authority": "store.installation.settings",
    "store.backup": "store.backups.backup",
    "store.bulk": "store.entries.bulk",
    "store.conflicts": "store.entries.conflicts",
    "store.copying": "store.backups.transfer",
    "store.database": "store.installation.database",
    "store.devices": "store.entries.devices",
    "store.edit": "store.entries.edit",
    "store.engines": "store.installation.engines",
    "store.failures": "store.installation.failures",
    "store.files": "store.installation.files",
    "store.history": "store.entries.history",
    "store.likeness": "store.entries.likeness",
    "store.locks": "store.installation.locks",
    "store.merging": "store.entries.merging",
    "store.moving": "store.backups.to_postgres",
    "store.oversight": "store.people.oversight",
    "store.photos": "store.entries.photos",
    "store.projects": "store.people.projects",
    "store.records": "store.issued.records",
    "store.restoring": "store.backups.restoring",
    "store.saving": "store.entries.saving",
    "store.schema": "store.installation.schema",
    "store.schemes": "store.entries.schemes",
    "store.seal_keys": "store.issued.seal_keys",
    "store.settings": "store.installation.settings",
    "store.snapshot": "store.entries.snapshot",
    "store.staleness": "store.results.staleness",
    "store.summaries": "store.results.summaries",
    "store.transactions": "store.entries.transactions",
    "store.trial": "store.entries.trial",
    "survey.base": "survey.schema.base",
    "survey.bond_survey": "survey.site_work.bond_survey",
    "survey.build_up": "survey.building.build_up",
    "survey.copies": "survey.members.duplicates",
    "survey.defects": "survey.members.defects",
    "survey.fields": "survey.schema.fields",
    "survey.frp": "survey.members.frp",
    "survey.grid": "survey.building.grid",
    "survey.joint": "survey.members.joint",
    "survey.loads": "survey.members.loads",
    "survey.material_batch": "survey.site_work.material_batch",
    "survey.member": "survey.members.member",
    "survey.moisture": "survey.members.moisture",
    "survey.parsing": "survey.schema.parsing",
    "survey.problems": "survey.schema.problems",
    "survey.pull_off": "survey.site_work.pull_off",
    "survey.section": "survey.members.section",
    "survey.site_log": "survey.site_work.site_log",
    "survey.timber": "survey.members.timber",
    "survey.work_inspection": "survey.site_work.work_inspection",
    "survey.work_record": "survey.site_work.work_record",
    "web.access": "web.plumbing.access",
    "web.comparison": "web.entry_forms.comparison",
    "web.context": "web.plumbing.context",
    "web.cookies": "web.plumbing.headers",
    "web.devices": "web.offline.devices",
    "web.downloads": "web.plumbing.downloads",
    "web.errors": "web.plumbing.errors",
    "web.forms": "web.entry_forms.fields",
    "web.headers": "web.plumbing.headers",
    "web.item_page": "web.pages.item_page",
    "web.jobs": "web.plumbing.jobs",
    "web.language": "web.plumbing.language",
    "web.passwords": "web.plumbing.passwords",
    "web.places": "web.plumbing.places",
    "web.record_work": "web.pages.record_work",
    "web.rescue": "web.offline.rescue",
    "web.script_words": "web.offline.script_words",
    "web.sizes": "web.plumbing.sizes",
    "web.submission": "web.entry_forms.submission",
    "web.survey_tab": "web.pages.survey_tab",
    "web.templating": "web.plumbing.templating",
    "web.views.copying": "web.views.duplicates",
}


class MovedModules:
    """Last on `sys.meta_path`, so it is asked only for modules that have no file."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        package, _dot, former = name.partition(".")
        if package != "fieldapp" or former not in MOVED:
            return None
        return ModuleSpec(name, self, loader_state=f"fieldapp.{MOVED[former]}")  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        assert placeholder.__spec__ is not None
        sys.modules[placeholder.__name__] = importlib.import_module(placeholder.__spec__.loader_state)


def moved_from(module: str, **homes: str) -> Callable[[str], object]:
    """A `__getattr__` for a module that names have left. `homes` gives the module that each is in now."""

    def find(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(importlib.import_module(homes[name]), name)

    return find
