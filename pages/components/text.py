"""Users' text, made safe to show."""

import re


def plain(text: str) -> str:
    """Markdown that displays exactly this text."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)
    # Streamlit finds links, emoji and icons after escapes are undone; a word joiner breaks them up.
    return re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\\\.)", "\u2060", escaped)
