"""Alembic's entry point. The caller supplies the connection."""

from alembic import context
from sqlmodel import SQLModel

import fieldapp.store.tables  # noqa: F401

context.configure(target_metadata=SQLModel.metadata, render_as_batch=True, **context.config.attributes)
with context.begin_transaction():
    context.run_migrations()
