"""The `[[elevations]]`: a picture of one face of a building, and where its targets are on it.

The code calls each a face, since the elevation of a wall is the drawing of its bays.
"""

from pydantic import Field, model_validator

from monitoring.ids import point_key
from sites.sitefile.drawing import DrawingView, OnDrawing
from sites.sitefile.faults import Fault
from sites.sitefile.table import Id, Table, Text

MOST_FACES = 20
MOST_TARGETS = 60


class FaceTarget(Table):
    """Its `id` need not be a point's: a point may be known only from the surveys, or have been taken out since."""

    id: Id
    at: OnDrawing


class FaceTable(DrawingView):
    name: Id
    building: Text = ""
    targets: tuple[FaceTarget, ...] = Field((), max_length=MOST_TARGETS)

    @model_validator(mode="after")
    def _each_target_once(self) -> "FaceTable":
        placed = set()
        for target in self.targets:
            if point_key(target.id) in placed:
                raise Fault("this places {name} twice. Take one out.", ("targets",), name=target.id)
            placed.add(point_key(target.id))
        return self
