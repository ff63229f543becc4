"""Bytes in, with the size limit that every reader shares."""

from pathlib import Path

from ...base import InputError
from ...scenario.limits import MAX_FILE_BYTES


def read_file(path: str | Path) -> tuple[bytes, str]:
    """The content and the name to use in messages."""
    try:
        with Path(path).open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None
    refuse_if_too_large(content, Path(path).name)
    return content, Path(path).name


def refuse_if_too_large(content: bytes, name: str) -> None:
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{name}: larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB a file.")
