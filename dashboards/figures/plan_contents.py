"""What a page's plan shows, in metres on the site's grid, before it is laid out for any width."""

from dataclasses import dataclass

from monitoring.walls import Xy


@dataclass(frozen=True)
class PlanWall:
    name: str
    start: Xy
    end: Xy


@dataclass(frozen=True)
class PlanBay:
    """`names` are its full name and any short one. One that `stands_out` is named however small it is."""

    names: tuple[str, ...]
    wall: str
    start: Xy
    end: Xy
    state: str
    stands_out: bool
    title: str
    address: str


@dataclass(frozen=True)
class PlanPoint:
    """`mark` names its shape and colour, and `level` says the same in words. `word` is written after its label."""

    label: str
    at: Xy
    mark: str
    level: str
    word: str
    title: str
    address: str


@dataclass(frozen=True)
class PlanContents:
    """The point of most concern comes first. `outline` is the dig's, if it is known."""

    points: tuple[PlanPoint, ...]
    walls: tuple[PlanWall, ...] = ()
    bays: tuple[PlanBay, ...] = ()
    neighbours: tuple[PlanWall, ...] = ()
    outline: tuple[Xy, ...] = ()
