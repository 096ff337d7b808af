"""Drawing part of a sheet as pixels. Its words are left out, since they would compete with the labels on top."""

import io
import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from sites.drawings.sheet import Sheet
from sites.sitefile.drawing import DrawingView, Place

_FINER = 2
"""Lines are drawn this much larger and then reduced, which smooths them."""


def rasterise(
    sheet: Sheet, picture: bytes | None, view: DrawingView, size: tuple[int, int], at_pixel: Callable[[Place], Place]
) -> Image.Image:
    """On white. `at_pixel` gives the place on the drawing of a pixel, counted from the top left. It must be affine."""
    corner = np.array(at_pixel((0, 0)))
    across, down = (np.array(at_pixel((size[0], 0))) - corner), (np.array(at_pixel((0, size[1]))) - corner)
    steps = np.array([across / size[0], down / size[1]])
    if picture:
        drawn = _resampled(sheet, picture, size, corner, steps)
    else:
        drawn = _lines(sheet, view, size, corner, steps)
    if not view.crop:
        return drawn
    (left, bottom), (right, top) = view.crop
    kept = (np.array([(left, bottom), (right, bottom), (right, top), (left, top)]) - corner) @ np.linalg.inv(steps)
    mask = Image.new("1", size)
    ImageDraw.Draw(mask).polygon(kept.clip(-1e6, 1e6).ravel().tolist(), fill=1)
    return Image.composite(drawn, Image.new("RGB", size, "white"), mask)


def _lines(
    sheet: Sheet, view: DrawingView, size: tuple[int, int], corner: NDArray[np.float64], steps: NDArray[np.float64]
) -> Image.Image:
    hidden = view.hidden_layers
    if hidden is None:
        hidden = tuple(layer.name for layer in sheet.layers if layer.is_off)
    lines = [line for layer in sheet.layers if layer.name not in hidden for line in layer.lines]
    image = Image.new("L", (size[0] * _FINER, size[1] * _FINER), "white")
    if lines:
        pixels = (np.concatenate(lines).reshape(-1, 2) - corner) @ np.linalg.inv(steps) * _FINER
        starts = np.cumsum([0, *(len(line) // 2 for line in lines)])
        low, high = np.minimum.reduceat(pixels, starts[:-1]), np.maximum.reduceat(pixels, starts[:-1])
        in_view = ((high >= 0) & (low <= image.size)).all(axis=1) & ((high - low).max(axis=1) < 1e7)
        pen = ImageDraw.Draw(image)
        for index in np.flatnonzero(in_view):
            pen.line(pixels[starts[index] : starts[index + 1]].ravel().tolist(), fill="black", width=_FINER + 1)
    return image.reduce(_FINER).convert("RGB")


def _resampled(
    sheet: Sheet, picture: bytes, size: tuple[int, int], corner: NDArray[np.float64], steps: NDArray[np.float64]
) -> Image.Image:
    left, bottom, right, top = sheet.box
    image = Image.open(io.BytesIO(picture), formats=["JPEG"]).convert("RGB")
    # Sampling skips pixels, and so loses thin lines, unless the picture is first reduced to about the size wanted.
    shrink = math.floor(math.hypot(*steps[0]) * image.width / (right - left))
    if shrink > 1:
        image = image.reduce(min(shrink, *image.size))
    per_unit = np.array([image.width / (right - left), -image.height / (top - bottom)])
    across, down = steps * per_unit
    start = (corner - (left, top)) * per_unit
    matrix = (across[0], down[0], start[0], across[1], down[1], start[1])
    return image.transform(size, Image.Transform.AFFINE, matrix, Image.Resampling.BICUBIC, fillcolor="white")
