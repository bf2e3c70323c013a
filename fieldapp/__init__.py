"""Survey, assessment, FRP strengthening and acceptance of heritage timber buildings."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fieldapp.library import BadInput, Survey, check, design, read_survey, render

__all__ = ["BadInput", "Survey", "check", "design", "read_survey", "render"]
__version__ = "1.2.0"

if not TYPE_CHECKING:  # A type checker would take any misspelt name for one of these.

    def __getattr__(name: str) -> object:
        """The library is loaded on first use, so that `import fieldapp` costs nothing."""
        if name not in __all__:
            raise AttributeError(f"module 'fieldapp' has no attribute {name!r}")
        return getattr(importlib.import_module("fieldapp.library"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
