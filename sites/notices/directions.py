"""Which way a point moved, in words."""

from monitoring.kinds import KINDS
from monitoring.standing import Axes
from monitoring.survey import Kind

_POSITION_WORDS = (("west", "east"), ("south", "north"), ("down", "up"))


def which_way(kind: Kind, axes: Axes, unit: str) -> str:
    """Each axis that moved, the largest first, such as "6.0 mm down, 1.2 mm east"."""
    record = KINDS[kind]
    if not record.has_baseline:
        return ""
    decimals = 1 if record.is_position else 2
    parts = []
    for axis, value in enumerate(axes):
        if value is None or axis not in record.judged_axes or round(value, decimals) == 0:
            continue
        size = f"{abs(value):.{decimals}f} {unit}"
        if record.is_position:
            less, more = _POSITION_WORDS[axis]
            words = f"{size} {more if value > 0 else less}"
        elif record.has_width and axis == 0:
            words = f"{size} {'wider' if value > 0 else 'narrower'}"
        elif record.has_width:
            words = f"{size} of slip"
        else:
            words = f"{value:+.{decimals}f} {unit} ({record.axis_names[axis]})"
        parts.append((abs(value), words))
    return ", ".join(words for _, words in sorted(parts, reverse=True))
