"""A photograph or a scan. Its units are its pixels."""

import io

from PIL import Image

from sites.drawings.reading.limits import LONG_SIDE_PX
from sites.drawings.sheet import Format, Sheet
from sites.pins.photos import PHOTO_FORMATS, prepare_photo

_SCAN_FORMATS = ("TIFF", "BMP", "GIF")


def read_picture(name: str, data: bytes) -> tuple[Sheet, bytes]:
    picture = prepare_photo(name, data, LONG_SIDE_PX, (*PHOTO_FORMATS, *_SCAN_FORMATS)).data
    with Image.open(io.BytesIO(picture)) as opened:
        return Sheet(Format.PICTURE, (0, 0, opened.width, opened.height)), picture
