"""Sending through Apprise. An address holds secrets, so nothing that Apprise says is logged or passed on."""

import logging
from importlib import import_module
from typing import Any

from sites.errors import BadInput

SEND_SECONDS = 90


def _apprise() -> Any:
    import apprise  # Slow to import, and most commands send nothing.

    for library in ("apprise", "urllib3"):
        logging.getLogger(library).propagate = False
    return apprise


def _service(url: str) -> Any:
    apprise = _apprise()
    asset = apprise.AppriseAsset(app_id="Drypack", app_desc="Drypack", app_url="", image_url_mask="", image_url_logo="")
    try:
        return apprise.Apprise.instantiate(url, asset=asset)
    except Exception:  # Each plug-in parses its own addresses, and fails in its own way.
        return None


def service_name(url: str) -> str:
    if not (service := _service(url)) or not service.enabled:
        raise BadInput(
            "That address is not understood. Use an Apprise address, such as "
            "mailtos://user:password@mail.example.org?to=engineer@example.org or jsons://example.org/hook."
        )
    if len(service) > 1:  # Apprise gives one answer for them all, so one bad address would repeat it to the others.
        raise BadInput(f"That address has {len(service)} recipients. Add each as a destination of its own.")
    return str(service.service_name)


def send(url: str, title: str, body: str, urgent: bool = False, pdf: bytes | None = None) -> bool:
    """Whether the service took the message."""
    try:
        return _notify(url, title, body, urgent, pdf)
    except Exception as error:  # A plug-in's fault must not stop the rest; its text could quote the address.
        logging.getLogger(__name__).error("A message could not be sent: %s", type(error).__name__)
        return False


def _notify(url: str, title: str, body: str, urgent: bool, pdf: bytes | None) -> bool:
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
