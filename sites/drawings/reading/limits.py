"""How large a drawing may be. A picture's pixels are limited as a photo's are."""

from sites.errors import BadInput

MOST_BYTES = 30_000_000
MOST_ENTITIES = 250_000
MOST_CORNERS = 1_500_000
MOST_MEMORY_BYTES = 1_000_000_000
MOST_SECONDS = 90
LONG_SIDE_PX = 4800

SEND_LESS = "Save only the plan that you need as a new file, and send that."


def check_entities(name: str, entities: int) -> None:
    if entities > MOST_ENTITIES:
        raise BadInput(f"{name} draws more than the limit of {MOST_ENTITIES:,} entities. {SEND_LESS}")


def check_corners(name: str, corners: int) -> None:
    if corners > MOST_CORNERS:
        raise BadInput(f"{name} has lines with more than the limit of {MOST_CORNERS:,} corners in all. {SEND_LESS}")
