"""Survey, assessment, FRP strengthening and acceptance of heritage timber buildings."""

import sys

from fieldapp.former_names import MovedModules

__version__ = "1.1.0"

sys.meta_path.append(MovedModules())
