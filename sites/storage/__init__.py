"""The database: connections and transactions, migrations, backups."""
