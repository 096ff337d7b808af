"""Reading and writing the files that people name, with errors that they can act on."""

import os
from pathlib import Path

from sites.errors import BadInput


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            # The size is asked first so that a huge file is refused unread; a pipe has none, so the read is capped too.
            data = b"" if (size := os.fstat(file.fileno()).st_size) > most_bytes else file.read(most_bytes + 1)
    except OSError as error:
        raise BadInput(f"{path} cannot be read: {error.strerror}. Check the name and the folder.") from None
    if max(size, len(data)) > most_bytes:
        raise BadInput(f"{path} is over the limit of {most_bytes / 1e6:.0f} MB. Check the file, or split it.")
    return data


def write_bytes(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise BadInput(f"{path} cannot be written: {error.strerror}. Close it, or choose another place.") from None
