"""Where a wall section is held by props or slabs."""

from enum import StrEnum


class Propping(StrEnum):
    NONE = "none"
    BASE = "base"
    BOTH = "both"

    @property
    def words(self) -> str:
        return {"none": "unpropped", "base": "propped at the base", "both": "propped at top and base"}[self.value]
