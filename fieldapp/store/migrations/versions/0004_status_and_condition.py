"""Status and condition of each member and joint"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    for name in ("status", "condition", "seen"):
        op.add_column("summary", sa.Column(name, sa.String(), nullable=False, server_default="stale"))
    op.create_index(
        op.f("ix_summary_project_id_status_condition_seen"),
        "summary",
        ["project_id", "status", "condition", "seen"],
    )
    op.execute("UPDATE summary SET verdict = 'stale'")
