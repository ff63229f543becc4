"""Bytes in, with a limit on their size."""

from pathlib import Path

from ...base import message
from ...scenario.limits import MAX_FILE_BYTES
from ...storage import DATA_FOLDER
from .text import refusal


def read_file(path: str | Path, most_bytes: int = MAX_FILE_BYTES) -> tuple[bytes, str]:
    """The content and the name to use in messages."""
    # The manual names the examples as they lie in a checkout.
    is_example = Path(path).parent == Path("data/examples") and not Path(path).exists()
    try:
        with (DATA_FOLDER.parent / path if is_example else Path(path)).open("rb") as file:
            content = file.read(most_bytes + 1)
    except OSError as error:
        raise refusal(str(path), message("cannot be read ({cause}).", cause=error.strerror)) from None
    refuse_if_too_large(content, Path(path).name, most_bytes)
    return content, Path(path).name


def refuse_if_too_large(content: bytes, name: str, most_bytes: int = MAX_FILE_BYTES) -> None:
    if len(content) > most_bytes:
        raise refusal(name, message("larger than the limit of {limit} MB a file.", limit=most_bytes // 1000000))
