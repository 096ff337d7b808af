"""From a site file to its predicted movement and its underpin checks. Nothing here needs the database."""

from sites.assessments.ground import excavation_of, neighbours_of, predict
from sites.assessments.underpins import (
    CheckedUnderpin,
    PropNeed,
    check_underpins,
    props_needed,
    refuse_impossible_structures,
)
from sites.sitefile import SiteFile

__all__ = [
    "CheckedUnderpin",
    "PropNeed",
    "check_underpins",
    "excavation_of",
    "neighbours_of",
    "predict",
    "props_needed",
    "refuse_impossible",
]


def refuse_impossible(file: SiteFile) -> None:
    """Raise `BadInput` for any dig, ground, neighbour, section, piled wall or log in the file that could not exist."""
    neighbours_of(file)
    refuse_impossible_structures(file)
    if file.pile_walls:
        from sites.assessments.piles import pile_walls_of

        pile_walls_of(file)
    if file.has_study:
        from sites.assessments.study.inputs import refuse_impossible_study

        refuse_impossible_study(file)
    if excavation_of(file):
        predict(file)
