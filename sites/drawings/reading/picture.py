"""A photograph or a scan. Its units are its pixels."""

import io

from PIL import Image

from sites.drawings.reading.limits import LONG_SIDE_PX
from sites.drawings.sheet import Format, Sheet
from sites.errors import BadInput
from sites.pins.photos import PHOTO_FORMATS, prepare_photo

_SCAN_FORMATS = ("TIFF", "BMP", "GIF")
_MOST_STRETCH = 4


def read_picture(name: str, data: bytes) -> tuple[Sheet, bytes]:
    formats = (*PHOTO_FORMATS, *_SCAN_FORMATS)
    try:
        picture = prepare_photo(name, data, LONG_SIDE_PX, formats).data
    except BadInput as error:
        if "megapixels" in str(error):
            raise BadInput(f"{error} A large scan can be sent as a PDF.") from None
        raise
    with Image.open(io.BytesIO(data), formats=formats) as sent:
        across_dpi, down_dpi = map(float, sent.info.get("dpi", (1, 1)))
    with Image.open(io.BytesIO(picture)) as opened:
        width, height = opened.size
    # A fax's pixels are taller than they are wide. Its picture is stretched to fill the box.
    tallness = 1.0
    if across_dpi > 0 and down_dpi > 0 and 1 / _MOST_STRETCH <= across_dpi / down_dpi <= _MOST_STRETCH:
        tallness = across_dpi / down_dpi
    return Sheet(Format.PICTURE, (0, 0, width, height * tallness)), picture
