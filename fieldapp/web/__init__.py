"""The web app: a factory, what every request needs, and one blueprint per job under `views`."""

from fieldapp.web.app import create_app

__all__ = ["create_app"]
