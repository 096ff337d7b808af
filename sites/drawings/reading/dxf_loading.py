"""Opening a DXF, however it was saved, and without the entities that are damaged."""

import io
import re

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.entities import factory
from ezdxf.filemanagement import dxf_stream_info, read
from ezdxf.lldxf.extendedtags import ExtendedTags
from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader, tag_compiler

from sites.drawings.reading import limits
from sites.errors import BadInput

# A value of 0 is followed by a group code, which is all digits. So only a real record begins like this.
_RECORD_START = re.compile(r"^(?=[ \t]*0[ \t]*\n[ \t]*(?:3D)?[A-Z_][A-Z0-9_]*[ \t]*$)", re.MULTILINE)
_STRUCTURE = {"SECTION", "ENDSEC", "TABLE", "ENDTAB", "BLOCK", "ENDBLK", "SEQEND", "EOF"}
_PARTS_OF_OTHERS = {"VERTEX", "ATTRIB", "SEQEND"}


def load_dxf(name: str, data: bytes) -> tuple[Drawing, int]:
    """The document, and how many damaged records were left out of it."""
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            return Drawing.load(binary_tags_loader(data)), 0
        return _load_text(name, _text(data))
    except (BadInput, MemoryError):
        raise
    except Exception:  # ezdxf has no one error for a damaged file.
        raise BadInput(f"{name} is too damaged to read. Open it in your CAD program, and save it again.") from None


def _text(data: bytes) -> str:
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        text = data.decode("utf-16", "replace")
    else:
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            header = io.StringIO(data[:100_000].decode("latin-1"), newline=None)
            text = data.decode(dxf_stream_info(header).encoding, "replace")
    lines = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return "\n".join(line.rstrip(" \t") for line in lines).strip("\n\x1a\0") + "\n"


def _load_text(name: str, text: str) -> tuple[Drawing, int]:
    records = _RECORD_START.split(text)
    limits.check_entities(name, _entities_in(records))
    if not any(_kind(record) == "EOF" for record in records[-3:]):
        if _kind(records[-1]) != "ENDSEC":
            raise BadInput(f"{name} is cut short: the end of the DXF is missing. Fetch it or save it again.")
        records.append("0\nEOF\n")
    try:
        return read(io.StringIO("".join(records))), 0
    except MemoryError:
        raise
    except Exception:
        sound = [record for record in records if _is_sound(record)]
    document, _ = recover.read(io.BytesIO("".join(sound).encode()), errors="replace")
    return document, len(records) - len(sound)


def _kind(record: str) -> str:
    return "".join(record.split("\n", 2)[1:2]).strip()


def _entities_in(records: list[str]) -> int:
    """Those of the blocks and of the drawing itself, counted before ezdxf takes the time to load any."""
    total, is_drawn = 0, False
    for record in records:
        kind = _kind(record)
        if kind == "SECTION":
            is_drawn = record.split()[3:4] in (["ENTITIES"], ["BLOCKS"])
        elif is_drawn and kind not in _PARTS_OF_OTHERS and kind not in _STRUCTURE:
            total += 1
    return total


def _is_sound(record: str) -> bool:
    """Left to itself, ezdxf would put 0 for a figure that it cannot read, and so draw a line that was never there."""
    if not _RECORD_START.match(record) or _kind(record) in _STRUCTURE:
        return True
    try:
        *tags, end = tag_compiler(ascii_tags_loader(io.StringIO(record + "0\nEOF\n")))
        factory.load(ExtendedTags(tags))
    except Exception:
        return False
    return bool(end == (0, "EOF"))
