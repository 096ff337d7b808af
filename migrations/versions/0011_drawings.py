"""A site's drawings and photographs of its elevations."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    files = ("sha256", "sheet_sha256", "picture_sha256")
    op.create_table(
        "drawings",
        sa.Column("id", sa.Integer(), nullable=False),
        *(sa.Column(name, sa.Text(), nullable=False) for name in ("site_id", "name", "format", "fingerprint", "by")),
        *(sa.Column(name, sa.Text(), nullable=name == "picture_sha256") for name in files),
        sa.Column("page", sa.Integer(), nullable=False),
        sa.Column("at", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(["site_id"], ["sites.id"], name="fk_drawings_site_id"),
        *(sa.ForeignKeyConstraint([name], ["files.sha256"], name=f"fk_drawings_{name}") for name in files),
        sa.PrimaryKeyConstraint("id", name="pk_drawings"),
    )
    op.create_index("ix_drawings_site_id", "drawings", ["site_id"])
