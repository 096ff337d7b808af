"""Internal: which sites the scheduler works out on a tick, so that a firm's quiet jobs do not keep it busy."""

from collections.abc import Collection

from sites.backups import stopped_sites
from sites.site import all_sites
from sites.storage.database import Database

QUIET_SITES_A_TICK = 20


class Rota:
    """A new one gives every site."""

    def __init__(self) -> None:
        self._marks: dict[str, str | None] = {}
        """Each site's change mark at its last turn. The site that has waited longest comes first."""

    def next_sites(self, database: Database, failing: Collection[str]) -> list[str]:
        """The stopped sites first, then any that changed or failed, then the quiet ones whose turn it is."""
        with database.read() as transaction:
            stored = transaction.change_marks()
            marks = {site.id: stored.get(site.id) for site in all_sites(transaction)}
        unchanged = [site_id for site_id, mark in self._marks.items() if site_id in marks and marks[site_id] == mark]
        quiet = set(unchanged) - set(failing)
        changed_or_failing = marks.keys() - quiet
        due = sorted(stopped_sites(database))
        due += sorted(changed_or_failing - set(due))
        due += [site_id for site_id in unchanged if site_id not in due][:QUIET_SITES_A_TICK]
        for site_id in due:
            self._marks.pop(site_id, None)
            self._marks[site_id] = marks.get(site_id)
        return due
