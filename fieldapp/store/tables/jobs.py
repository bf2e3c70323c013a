"""Long work and its results. They last a day, so they are neither migrated nor backed up."""

from sqlalchemy import JSON, Column, Float, ForeignKey, Integer, LargeBinary, MetaData, String, Table

SCRATCH = MetaData()

JOBS = Table(
    "job",
    SCRATCH,
    Column("id", String, primary_key=True),
    Column("account_id", String, nullable=False),
    Column("project_id", String),
    Column("title", JSON, nullable=False),
    Column("back", String, nullable=False),
    Column("state", String, nullable=False),
    Column("done", Integer, nullable=False, default=0),
    Column("total", Integer, nullable=False, default=0),
    Column("seen", Float, nullable=False, comment="When its process was last known to live, in Unix time"),
    Column("message", JSON),
    Column("address", String),
    Column("file", JSON),
)
PARTS = Table(
    "job_part",
    SCRATCH,
    Column("job_id", ForeignKey("job.id", ondelete="CASCADE"), primary_key=True),
    Column("number", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)
