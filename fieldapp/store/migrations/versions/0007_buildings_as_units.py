"""Results are kept by building, and many edits at once are a bulk edit"""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "bulk_edit",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("project_id", sa.String(), nullable=False),
        sa.Column("title_en", sa.String(), nullable=False),
        sa.Column("title_zh", sa.String(), nullable=False),
        sa.Column("first_change_id", sa.String(), nullable=False),
        sa.Column("undone_by", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["project_id"], ["project.id"], name=op.f("fk_bulk_edit_project_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_bulk_edit")),
    )
    columns = "id, project_id, title_en, title_zh, first_change_id, undone_by"
    op.execute(f"INSERT INTO bulk_edit ({columns}) SELECT {columns} FROM step")
    op.drop_table("step")
    op.alter_column("change", "step_id", new_column_name="bulk_edit_id")
