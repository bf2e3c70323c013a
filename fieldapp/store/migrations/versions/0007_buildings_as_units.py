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

    op.drop_table("link")
    op.drop_index("ix_summary_project_id_urgency_sort_key", "summary")
    op.alter_column("summary", "urgency", new_column_name="priority")
    op.add_column("summary", sa.Column("urgency", sa.String(), nullable=False, server_default="stale"))
    op.add_column("summary", sa.Column("names", sa.JSON(), nullable=True))
    op.add_column(
        "summary", sa.Column("leaves_building", sa.Boolean(), nullable=False, server_default=sa.false())
    )
    for indexed in (["priority", "sort_key"], ["leaves_building"]):
        op.create_index(
            op.f(f"ix_summary_project_id_{'_'.join(indexed)}"), "summary", ["project_id", *indexed]
        )
    op.execute("UPDATE summary SET verdict = 'stale', status = 'stale'")
    _list_supports()


def _list_supports() -> None:
    """No stored joint names a member yet."""
    entry = sa.table(
        "entry", *map(sa.column, ("id", "project_id", "kind", "label")), sa.column("body", sa.JSON)
    )
    summary = sa.table(
        "summary",
        sa.column("entry_id"),
        sa.column("names", sa.JSON),
        sa.column("leaves_building", sa.Boolean),
    )
    connection = op.get_bind()
    live = sa.select(entry).where(entry.c.kind == "members", entry.c.label.is_not(None))
    members = connection.execute(live).all()
    buildings = {(row.project_id, row.label): row.body.get("building") or "" for row in members}
    for row in members:
        if names := sorted({seat["member"] for seat in row.body.get("rests_on", ()) if seat.get("member")}):
            own = buildings[row.project_id, row.label]
            leaves = any(buildings.get((row.project_id, name)) != own for name in names)
            listed = summary.update().where(summary.c.entry_id == row.id)
            connection.execute(listed.values(names=names, leaves_building=leaves))
