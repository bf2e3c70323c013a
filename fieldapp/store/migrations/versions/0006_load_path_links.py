"""What each member rests on and carries"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "link",
        sa.Column("entry_id", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("label", sa.String(), nullable=False),
        sa.Column("project_id", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["project_id"], ["project.id"], name=op.f("fk_link_project_id")),
        sa.PrimaryKeyConstraint("entry_id", "kind", "label", name=op.f("pk_link")),
    )
    op.create_index(op.f("ix_link_project_id_kind_label"), "link", ["project_id", "kind", "label"])
