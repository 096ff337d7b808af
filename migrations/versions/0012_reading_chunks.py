"""The packed copy of long histories. It starts empty: a point's next survey fills it."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.create_table(
        "reading_chunks",
        sa.Column("point_id", sa.Integer(), nullable=False),
        sa.Column("last_at", sa.BigInteger(), nullable=False),
        sa.Column("first_at", sa.BigInteger(), nullable=False),
        sa.Column("packed", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["point_id"], ["points.id"], name="fk_reading_chunks_point_id"),
        sa.PrimaryKeyConstraint("point_id", "last_at", name="pk_reading_chunks"),
    )
