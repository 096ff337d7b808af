"""Drypack: plan underpinning, read surveys, stop the work on red.

The names in `__all__` are the whole public interface. Each gives what its command prints with `--json`. Every other
module and package is internal, and may change.
"""

from typing import TYPE_CHECKING, Any

from drypack.hidden_packages import check_none_is_hidden

check_none_is_hidden()

from sites.errors import BadInput, Refused  # noqa: E402  A hidden package would fail here, with no word of why.

if TYPE_CHECKING:
    from drypack.public import check, import_surveys, load_site, permit, piles, plan, predict, status, study, wall

__all__ = [
    "BadInput",
    "Refused",
    "check",
    "import_surveys",
    "load_site",
    "permit",
    "piles",
    "plan",
    "predict",
    "status",
    "study",
    "wall",
]


def __getattr__(name: str) -> Any:
    """Loaded when first used, so that a command pays only for its own libraries."""
    if name not in __all__:
        raise AttributeError(f"module 'drypack' has no attribute '{name}'")
    from drypack.loading import load

    return getattr(load("drypack.public"), name)
