"""The Flask app. Routes are in `views`, and what every request needs is in `plumbing`."""

from fieldapp.web.app import create_app

__all__ = ["create_app"]
