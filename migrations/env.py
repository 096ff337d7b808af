"""Migrations run on the connection that `sites.storage.schema` passes in, inside its transaction."""

from alembic import context

from sites.records import Record

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=Record.metadata,
    render_as_batch=True,
    transactional_ddl=True,
)
with context.begin_transaction():
    context.run_migrations()
