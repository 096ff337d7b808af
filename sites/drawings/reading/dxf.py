"""A DXF's model space, as lines and words on its layers.

Each block is drawn once and then moved by each reference's matrix. That is quick, and copes with blocks that are
mirrored or have a scale of nothing. Nothing that a drawing only refers to, such as an image or another file, is opened.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from ezdxf import path as paths
from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Vec2
from ezdxf.math.clipping import ConcaveClippingPolygon2d
from ezdxf.xclip import XClip
from numpy.typing import NDArray

from sites.drawings.reading import limits
from sites.drawings.reading.dxf_loading import load_dxf
from sites.drawings.sheet import Box, Format, Layer, Sheet, Words
from sites.errors import BadInput
from sites.wording import count

Points = NDArray[np.float64]
"""A row of x, y and z for each."""

_STATED_UNITS = {1: "inches", 2: "feet", 4: "millimetres", 5: "centimetres", 6: "metres"}
_CURVES = {"LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE", "3DFACE", "HELIX"}
_MADE_OF_OTHERS = {"DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "MLINE", "ACAD_TABLE"}
_NOT_DRAWN = {"ATTDEF", "VIEWPORT", "WIPEOUT", "XLINE", "RAY", "POINT", "LIGHT", "SUN"}
_BY_BLOCK = "0"
"""What a block draws on this layer goes on the layer of its reference."""
_DEEPEST_BLOCK = 32
_FARTHEST = 1e12
_PARTS_OF_A_CURVE = 400
_LONGEST_WORDS = 200
_SIGNIFICANT_DIGITS = 7
_FEWEST_IN_A_PLAN = 4
_STRAYS = ((25, 1000), (2, 10))
"""Leave out this percentage of the corners at each side. A stray is further away than so many times what is left."""

_DAMAGED, _ELSEWHERE, _UNKNOWN = "damaged", "elsewhere", "unknown"
_LEFT_OUT = {
    _DAMAGED: "Left out as damaged: {}.",
    _ELSEWHERE: "Left out as kept in another file: {}. Bind any external references before you save the DXF.",
    _UNKNOWN: "Left out as 3D, or special to one CAD program: {}. If walls are missing, send a PDF of the plan.",
}


@dataclass
class _Marks:
    """By layer. Words have two points: where they start, and one letter's height along their line."""

    lines: dict[str, list[Points]] = field(default_factory=lambda: defaultdict(list))
    words: dict[str, list[tuple[Points, str]]] = field(default_factory=lambda: defaultdict(list))
    corners: int = 0


def read_dxf(name: str, data: bytes) -> Sheet:
    document, damaged = load_dxf(name, data)
    drawer = _Drawer(name, document)
    drawer.left_out[_DAMAGED] += damaged
    space: Any = document.modelspace()
    if drawer.count(space, ()) < _FEWEST_IN_A_PLAN:  # It may have been drawn on a paper layout.
        space = max(space, *document.layouts, key=lambda layout: drawer.count(layout.query("* !VIEWPORT"), ()))
    limits.check_entities(name, drawer.count(space, ()))
    marks = drawer.draw(space, ())
    notes = [
        words.format(count(drawer.left_out[why], "item")) for why, words in _LEFT_OUT.items() if drawer.left_out[why]
    ]
    if not marks.corners:
        raise BadInput(" ".join([f"{name} has no lines to trace.", *notes, "Check that it is the right file."]))
    box = _main_box(marks)
    unit = _STATED_UNITS.get(document.header.get("$INSUNITS"), "")
    return Sheet(Format.DXF, box, _layers(document, marks, box), unit, notes=notes)


class _Drawer:
    """`within` names the blocks that are being drawn, so that one which holds itself is drawn only once."""

    def __init__(self, name: str, document: Drawing) -> None:
        self.name, self.document = name, document
        self.left_out: Counter[str] = Counter()
        self._frozen = {layer.dxf.name.casefold() for layer in document.layers if layer.is_frozen()}
        self._counts: dict[str, int] = {}
        self._blocks: dict[str, _Marks] = {}

    def _block_of(self, reference: Any, within: tuple[str, ...]) -> Any:
        block = self.document.blocks.get(reference.dxf.name or "")
        if block is None or block.name in within or len(within) > _DEEPEST_BLOCK:
            return None
        return block

    def count(self, entities: Iterable[Any], within: tuple[str, ...]) -> int:
        """Without drawing any: a few nested blocks can stand for millions."""
        total = 0
        for entity in entities:
            total += 1
            block = self._block_of(entity, within) if entity.dxftype() == "INSERT" else None
            if block is not None:
                if block.name not in self._counts:
                    self._counts[block.name] = self.count(block, (*within, block.name))
                total += max(entity.mcount, 1) * max(self._counts[block.name], 1)
        return total

    def draw(self, entities: Iterable[Any], within: tuple[str, ...]) -> _Marks:
        marks = _Marks()
        for entity in entities:
            try:
                self._add(entity, marks, within)
            except (BadInput, MemoryError):
                raise
            except Exception:  # One bad entity must not lose the drawing, whatever ezdxf makes of it.
                self.left_out[_DAMAGED] += 1
        return marks

    def _add(self, entity: Any, marks: _Marks, within: tuple[str, ...]) -> None:
        kind = entity.dxftype()
        if kind in ("IMAGE", "PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY", "OLE2FRAME"):
            self.left_out[_ELSEWHERE] += 1
        elif kind in _NOT_DRAWN or (entity.dxf.is_supported("invisible") and entity.dxf.invisible):
            return
        elif kind == "INSERT":
            self._add_block(entity, marks, within)
        elif kind in _MADE_OF_OTHERS:
            self._merge(self.draw(entity.virtual_entities(), within), np.identity(4), entity.dxf.layer, marks)
        elif kind in ("TEXT", "ATTRIB", "MTEXT"):
            marks.words[entity.dxf.layer].append(_words(entity))
        elif kind in ("LINE", "HATCH", "MPOLYGON") or kind in _CURVES:
            self._add_lines(list(_lines(entity)), entity.dxf.layer, marks)
        else:
            self.left_out[_UNKNOWN] += 1

    def _add_lines(self, lines: list[Points], layer: str, marks: _Marks) -> None:
        marks.corners += sum(map(len, lines))
        limits.check_corners(self.name, marks.corners)
        marks.lines[layer] += lines

    def _add_block(self, reference: Any, marks: _Marks, within: tuple[str, ...]) -> None:
        block = self._block_of(reference, within)
        if block is None:
            self.left_out[_DAMAGED] += 1
            return
        if block.block.is_xref and not len(block):
            self.left_out[_ELSEWHERE] += 1
        if block.name not in self._blocks:
            self._blocks[block.name] = self.draw(block, (*within, block.name))
        inner = _clipped(self._blocks[block.name], XClip(reference))
        for each in reference.multi_insert() if reference.mcount > 1 else [reference]:
            matrix = _in_range(np.array(list(each.matrix44().rows())))
            self._merge(inner, matrix, reference.dxf.layer, marks)
        shown = [attribute for attribute in reference.attribs if not attribute.is_invisible]
        self._merge(self.draw(shown, within), np.identity(4), reference.dxf.layer, marks)

    def _merge(self, inner: _Marks, matrix: Points, outer_layer: str, marks: _Marks) -> None:
        turn, shift = matrix[:3, :3], matrix[3, :3]

        def shown_on(layer: str) -> str:
            """A reference on a frozen layer hides all that it holds, whatever their own layers."""
            return outer_layer if layer == _BY_BLOCK or outer_layer.casefold() in self._frozen else layer

        for layer, lines in inner.lines.items():
            moved = [_in_range(line @ turn + shift) for line in lines]
            self._add_lines(moved, shown_on(layer), marks)
        for layer, words in inner.words.items():
            placed = [(_in_range(ends @ turn + shift), text) for ends, text in words]
            marks.words[shown_on(layer)] += placed


def _clipped(marks: _Marks, clip: XClip) -> _Marks:
    """A reference may show only the part of its block that is inside a boundary."""
    if not (clip.has_clipping_path and clip.is_clipping_enabled):
        return marks
    boundary = clip.get_block_clipping_path()
    window = ConcaveClippingPolygon2d(boundary.inverted_clip if boundary.is_inverted_clip else boundary.vertices)
    kept = _Marks()
    for layer, lines in marks.lines.items():
        parts = (part for line in lines for part in window.clip_polyline(Vec2.list(line.tolist())))
        kept.lines[layer] = [np.array([(at.x, at.y, 0) for at in part]) for part in parts if len(part) > 1]
    for layer, words in marks.words.items():
        kept.words[layer] = [(ends, text) for ends, text in words if window.is_inside(Vec2(ends[0].tolist()))]
    return kept


def _in_range(points: Points) -> Points:
    if not np.abs(points).max() < _FARTHEST:  # NaN fails this too.
        raise ValueError
    return points


def _lines(entity: Any) -> Iterator[Points]:
    kind = entity.dxftype()
    if kind == "LINE":
        yield _in_range(np.array([entity.dxf.start.xyz, entity.dxf.end.xyz]))
        return
    if kind == "POLYLINE" and (entity.is_poly_face_mesh or entity.is_polygon_mesh):
        outlines = [paths.make_path(face) for face in entity.virtual_entities()]
    elif kind in ("HATCH", "MPOLYGON"):
        outlines = list(paths.from_hatch(entity))
    else:
        outlines = [paths.make_path(entity)]
    for outline in paths.single_paths(outlines):
        if not len(outline):
            continue
        points = _in_range(np.array([vertex.xyz for vertex in outline.control_vertices()]))
        size = float(np.ptp(points, axis=0).max())
        if outline.has_curves and size:
            points = np.array([vertex.xyz for vertex in outline.flattening(size / _PARTS_OF_A_CURVE, segments=2)])
        yield points


def _words(entity: Any) -> tuple[Points, str]:
    """Always from the left of the first line. The fonts are not to hand, so no other alignment could be exact."""
    text = _printable(entity.plain_text())[:_LONGEST_WORDS]
    if entity.dxftype() == "MTEXT":
        along = entity.get_text_direction().normalize(entity.dxf.char_height)
        column, row = (entity.dxf.attachment_point - 1) % 3, (entity.dxf.attachment_point - 1) // 3
        start = entity.dxf.insert - along * (0.35 * len(text) * column) - along.orthogonal() * (1 - row / 2)
    else:
        turn, height = math.radians(entity.dxf.rotation), entity.dxf.height
        start = entity.ocs().to_wcs(entity.dxf.insert)
        along = entity.ocs().to_wcs((height * math.cos(turn), height * math.sin(turn), 0))
    start = np.array(tuple(start))
    return _in_range(np.array([start, start + np.array(tuple(along))])), text


def _printable(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in decode_dxf_unicode(text)).split())


def _main_box(marks: _Marks) -> Box:
    """Of all the lines, unless a few strays far away would shrink the rest to a dot."""
    points = np.concatenate([line for lines in marks.lines.values() for line in lines])[:, :2]
    for percent, factor in _STRAYS:
        low, high = np.percentile(points, (percent, 100 - percent), axis=0, method="nearest")
        reach = factor * float((high - low).max())
        if reach:
            points = points[((points >= low - reach) & (points <= high + reach)).all(axis=1)]
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    least = max(right - left, top - bottom) / 100 or 1
    return left, bottom, max(right, left + least), max(top, bottom + least)


def _layers(document: Drawing, marks: _Marks, box: Box) -> list[Layer]:
    decimals = _SIGNIFICANT_DIGITS - math.floor(math.log10(max(box[2] - box[0], box[3] - box[1])))
    off = {layer.dxf.name.casefold() for layer in document.layers if layer.is_off() or layer.is_frozen()}
    layers: dict[str, Layer] = {}
    for name in (*marks.lines, *marks.words):
        shown = _printable(name)[:_LONGEST_WORDS].strip() or "0"
        layer = layers.setdefault(shown.casefold(), Layer(shown, name.casefold() in off))
        layer.lines.extend(line[:, :2].round(decimals).ravel().tolist() for line in marks.lines.pop(name, ()))
        for ends, text in marks.words.pop(name, ()):
            (x, y), (east, north) = ends[0, :2].tolist(), (ends[1, :2] - ends[0, :2]).tolist()
            height = round(math.hypot(east, north), decimals)
            degrees = round(math.degrees(math.atan2(north, east)), 1)
            if text:
                layer.words.append(Words(round(x, decimals), round(y, decimals), height, degrees, text))
    return [layers[key] for key in sorted(layers) if layers[key].lines or layers[key].words]
