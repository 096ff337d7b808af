"""Where the data that ships with Drypack lives: inside `drypack` in a wheel, at the top of a checkout."""

from pathlib import Path

_ROOT = Path(__file__).resolve().parent.parent


def shipped(folder: str) -> Path:
    in_wheel = _ROOT / "drypack" / "data" / folder
    return in_wheel if in_wheel.is_dir() else _ROOT / folder
