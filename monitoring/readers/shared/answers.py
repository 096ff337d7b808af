"""What a person has said that some figures hold, and how the same figures are known in the next file."""

import re
import unicodedata
from dataclasses import replace

from monitoring.readers.values.roles import CHANGE_ROLES, MEASURED_ROLES, Column, Role
from monitoring.readers.values.text import quoted
from monitoring.readers.values.times import DATE_IN_TEXT
from monitoring.readers.values.units import unit_named
from monitoring.survey import Need, ReadError

READ_IT = "read"  # As an answer about a hidden sheet, or a row that may be no point.
_NAME = re.compile(r"(?:(?P<baseline>baseline_)|(?P<step>step_))?(?P<role>[^:]*)(?::(?P<unit>.*))?", re.DOTALL)


def figures_key(sheet: str, heading: str) -> str:
    """The same whatever the case, the spacing and the dates, so that next week's file matches."""
    return f"{_undated(sheet)}|{_undated(heading)}"


def _undated(text: str) -> str:
    plain = unicodedata.normalize("NFKC", DATE_IN_TEXT.sub(" date ", text[:200])).casefold()
    return " ".join(re.findall(r"\w+|[%°+-]", plain))[:80]


def answered_column(answer: str | None, heading: str) -> Column | None:
    """The column that an answer such as `crack:mm`, `baseline_height` or `-` describes."""
    if answer is None:
        return None
    column = column_named(answer)
    if column is None:
        raise ReadError(f"{quoted(answer)} is not a column's name, such as height:m, dh, crack or -", Need.COLUMNS)
    return replace(column, heading=heading, set_aside=column.role == Role.UNUSED)


def column_named(name: str) -> Column | None:
    """The column whose `name` this is, if there is one."""
    parts = _NAME.fullmatch(name)
    if not parts or parts["role"] not in set(Role):
        return None
    role, unit = Role(parts["role"]), unit_named(parts["unit"] or "")
    if parts["unit"] is not None and not unit:
        return None
    if (parts["baseline"] and role not in MEASURED_ROLES) or (parts["step"] and role not in CHANGE_ROLES):
        return None
    return Column(role, unit, baseline=bool(parts["baseline"]), step=bool(parts["step"]))
