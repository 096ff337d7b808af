"""How lists, counts, figures and times are put, wherever people read them."""

import re
from collections.abc import Iterable
from datetime import datetime

DAY_AND_TIME = "%a %d/%m/%Y %H:%M"


def some_of(names: Iterable[str], most: int = 6) -> str:
    listed = list(names)
    return ", ".join(listed[:most]) + (f" and {len(listed) - most} more" if len(listed) > most else "")


def count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def signed(value: float | None, decimals: int = 1) -> str:
    if value is None:
        return "–"
    return f"{value:+.{decimals}f}".replace("-", "−") if value else f"{0:.{decimals}f}"


def show_iso(text: str) -> str:
    """A time from our own JSON, which is already on the site's clock."""
    return datetime.fromisoformat(text).strftime(DAY_AND_TIME)


def natural(label: str) -> list[tuple[int, str]]:
    """Sorts P2 before P10."""
    return [(len(part), part) if part.isdigit() else (0, part) for part in re.split(r"(\d+)", label.casefold())]
