"""Internal: the one job that runs by the clock. It is idempotent, so any number of processes may run it."""

import logging
import threading
from datetime import UTC, datetime

from apscheduler.schedulers.background import BackgroundScheduler

from sites.notices.chasing import chase, owed
from sites.notices.courier import COURIER, deliver
from sites.notices.destinations import HEARTBEAT
from sites.records.base import seconds
from sites.site import all_sites
from sites.storage.database import Database

TICK_SECONDS = 20
log = logging.getLogger(__name__)


def tick(database: Database) -> None:
    """A fault on one site must not silence the others, so it is logged and the tick goes on."""
    with database.write(COURIER) as desk:
        desk.set(HEARTBEAT, str(seconds(desk.now)))
        site_ids = [site.id for site in all_sites(desk)]
    for site_id in site_ids:
        try:
            _attend_to(database, site_id)
        except Exception:
            log.exception("The notices for %s could not be worked out", site_id)
    database.on_notices()


def _attend_to(database: Database, site_id: str) -> None:
    with database.read_site(site_id) as site:  # Most ticks have nothing to say, and need not wait for the lock.
        anything_owed = bool(owed(site))
    if anything_owed:
        with database.write_site(site_id, COURIER) as site:
            chase(site)


def send_in_the_background(database: Database) -> None:
    """A slow mail server then holds up neither a page nor the next tick."""
    database.on_notices = lambda: threading.Thread(target=deliver, args=(database,), daemon=True).start()


def start(database: Database) -> BackgroundScheduler:
    scheduler = BackgroundScheduler(timezone=UTC)
    timing = {"seconds": TICK_SECONDS, "next_run_time": datetime.now(UTC), "misfire_grace_time": None, "coalesce": True}
    scheduler.add_job(tick, "interval", args=(database,), **timing)
    scheduler.start()
    return scheduler
