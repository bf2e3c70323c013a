"""Survey, assessment, FRP strengthening and acceptance of heritage timber buildings."""

__version__ = "1.0.0"
