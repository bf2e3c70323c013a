"""Time zones and sign-ins"""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "signin",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("session_key", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_signin")),
    )
    with op.batch_alter_table("project", schema=None) as batch_op:
        batch_op.add_column(
            sa.Column("time_zone", sa.String(), server_default="Asia/Shanghai", nullable=False)
        )
        batch_op.add_column(sa.Column("assessed_on", sa.Date(), nullable=True))

    with op.batch_alter_table("record", schema=None) as batch_op:
        batch_op.add_column(sa.Column("time_zone", sa.String(), server_default="", nullable=False))
