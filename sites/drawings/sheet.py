"""A drawing as Drypack keeps it: plain lines and words, in the drawing's own units, with y upwards."""

import json
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

Box = tuple[float, float, float, float]
"""Left, bottom, right and top."""


class Format(StrEnum):
    DXF = "dxf"
    PDF = "pdf"
    PICTURE = "picture"


class Words(NamedTuple):
    x: float
    y: float
    height: float
    degrees: float
    text: str


@dataclass(frozen=True)
class Layer:
    """Each line is x, y, x, y and so on. A layer that `is_off` was off or frozen in the file."""

    name: str
    is_off: bool = False
    lines: list[list[float]] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)


@dataclass(frozen=True)
class Sheet:
    """A PDF or a picture comes with a picture, which fills `box`. A PDF's lines are then only for snapping to.

    `stated_unit` is what a DXF's header says, which is shown and never used. `notes` say what was left out.
    """

    format: Format
    box: Box
    layers: list[Layer] = field(default_factory=list)
    stated_unit: str = ""
    pages: int = 1
    notes: list[str] = field(default_factory=list)

    def as_json(self) -> bytes:
        layers = [vars(layer) for layer in self.layers]
        return json.dumps(vars(self) | {"layers": layers}, separators=(",", ":"), allow_nan=False).encode()

    @staticmethod
    def from_json(data: bytes) -> "Sheet":
        given = json.loads(data)
        layers = [Layer(**row | {"words": [Words(*words) for words in row["words"]]}) for row in given["layers"]]
        return Sheet(**given | {"format": Format(given["format"]), "box": tuple(given["box"]), "layers": layers})

    @staticmethod
    def box_in(data: bytes) -> Box:
        """It comes before the layers."""
        left, bottom, right, top = json.loads(data[: data.index(b',"layers":')] + b"}")["box"]
        return left, bottom, right, top
