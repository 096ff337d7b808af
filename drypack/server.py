"""Internal: serving the pages and the API with waitress."""

import ipaddress
import logging
import os
import re
import signal
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from dashboards.app import create_app
from dashboards.site_summaries import RENEW_EVERY, Summaries
from drypack import scheduler
from drypack.web_server import WebServer
from sites.errors import BadInput
from sites.notices.messages import SERVED_AT, base_url
from sites.papers.stored_packs import forget_old_packs
from sites.storage.database import Database

SWITCH_THREADS_SECONDS = 0.0002


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:  # A TypeError is a name that cannot be a host's.
        cause = getattr(error, "strerror", error)
        raise BadInput(f"Cannot listen on {host}, port {port}: {cause}. Choose another --port or --host.") from None


def address_of(listening: socket.socket) -> str:
    host, port = listening.getsockname()[:2]
    if host in ("0.0.0.0", "::"):
        host = socket.gethostname()
    elif ":" in host:
        host = f"[{host}]"
    return f"http://{host}:{port}"


def prepare_process() -> None:
    """Refuse an address that would break every link, log warnings, and stop in good order when asked to."""
    if base_url() and not re.fullmatch(r"https?://[^/?#@\s]+", base_url()):
        raise BadInput("DRYPACK_BASE_URL is not understood. Write it like https://drypack.example.org, with no path.")
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", datefmt="%d/%m/%Y %H:%M:%S")
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))


def serve(
    database: Database, listening: socket.socket, ready: Callable[[str], None], with_scheduler: bool = True
) -> None:
    prepare_process()
    proxy = _proxy()
    with database.write("") as transaction:  # So that a command's notices link to this server too.
        transaction.set(SERVED_AT, base_url() or address_of(listening))
    scheduler.send_in_the_background(database)
    # Python's own 5 ms would be added to every statement of a request that runs beside a large import.
    sys.setswitchinterval(SWITCH_THREADS_SECONDS)
    app, stopping = create_app(database), threading.Event()
    server = WebServer(app, listening, **proxy)
    database.standing_aside = server.standing_aside
    threading.Thread(target=_keep_house, args=(database, app.extensions["summaries"], stopping), daemon=True).start()
    with ExitStack() as running:
        running.callback(stopping.set)
        if with_scheduler:
            running.callback(scheduler.start(database).shutdown)
        ready(address_of(listening))
        server.run()


def _keep_house(database: Database, summaries: Summaries, stopping: threading.Event) -> None:
    """Apart from the scheduler, which may run elsewhere: the summaries are in this process's memory."""
    while not stopping.is_set():
        try:
            summaries.renew(database)
            forget_old_packs(database)
        except Exception:
            logging.getLogger(__name__).exception("The list of sites could not be renewed")
        stopping.wait(RENEW_EVERY.total_seconds())


def _proxy() -> dict[str, Any]:
    """Forwarded headers are believed only from the proxy that is named."""
    proxy = os.environ.get("DRYPACK_TRUSTED_PROXY")
    if not proxy:
        return {}
    try:
        proxy = proxy if proxy == "*" else str(ipaddress.ip_address(proxy.strip()))
    except ValueError:
        raise BadInput("DRYPACK_TRUSTED_PROXY is not understood. Give one IP address, such as 127.0.0.1.") from None
    return {"trusted_proxy": proxy, "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto x-forwarded-host"}
