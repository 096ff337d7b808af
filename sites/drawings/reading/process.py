"""The process that opens one drawing. In its folder it reads `sent`, and writes `sheet` and `picture`, or `refusal`."""

import sys
from contextlib import suppress
from pathlib import Path

from sites.drawings.reading import limits
from sites.drawings.sheet import Format, Sheet
from sites.errors import BadInput


def _cap_memory() -> None:
    """Windows has no such limit, and macOS may refuse it. The limits on size, entities and pixels hold everywhere."""
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (limits.MOST_MEMORY_BYTES, limits.MOST_MEMORY_BYTES))


def read(name: str, data: bytes, kind: Format, page: int) -> tuple[Sheet, bytes | None]:
    """Each format loads only its own library."""
    if kind is Format.DXF:
        from sites.drawings.reading.dxf import read_dxf

        return read_dxf(name, data), None
    if kind is Format.PDF:
        from sites.drawings.reading.pdf import read_pdf

        return read_pdf(name, data, page)
    from sites.drawings.reading.picture import read_picture

    return read_picture(name, data)


def main(folder: Path, kind: Format, page: int, name: str) -> None:
    _cap_memory()
    try:
        sheet, picture = read(name, (folder / "sent").read_bytes(), kind, page)
    except BadInput as error:
        (folder / "refusal").write_text(str(error), encoding="utf-8")
        return
    (folder / "sheet").write_bytes(sheet.as_json())
    if picture:
        (folder / "picture").write_bytes(picture)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Format(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
