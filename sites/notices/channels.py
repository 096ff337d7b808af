"""Sending through Apprise. An address holds secrets, so nothing that Apprise says is logged or passed on."""

import logging
from importlib import import_module
from typing import Any

from sites.errors import BadInput

SEND_SECONDS = 90


def _apprise() -> Any:
    import apprise  # Slow to import, and most commands send nothing.

    logging.getLogger("apprise").propagate = False
    return apprise


def _service(url: str) -> Any:
    apprise = _apprise()
    asset = apprise.AppriseAsset(app_id="Drypack", app_desc="Drypack", app_url="", image_url_mask="", image_url_logo="")
    try:
        return apprise.Apprise.instantiate(url, asset=asset)
    except ValueError:
        return None


def service_name(url: str) -> str:
    if not (service := _service(url)) or not service.enabled:
        raise BadInput(
            "That address is not understood. Use an Apprise address, such as "
            "mailtos://user:password@mail.example.org?to=engineer@example.org or jsons://example.org/hook."
        )
    return str(service.service_name)


def send(url: str, title: str, body: str, urgent: bool = False, pdf: bytes | None = None) -> bool:
    """Whether the service took the message."""
    apprise = _apprise()
    if not (service := _service(url)):
        return False
    memory = import_module("apprise.attachment.memory")
    attach = pdf and service.attachment_support
    return bool(
        apprise.Apprise(service).notify(
            title=title,
            body=body,
            body_format=apprise.NotifyFormat.TEXT,
            notify_type=apprise.NotifyType.FAILURE if urgent else apprise.NotifyType.INFO,
            attach=memory.AttachMemory(pdf, name="monitoring-report.pdf", mimetype="application/pdf")
            if attach
            else None,
            timeout=SEND_SECONDS,
        )
    )
