"""Finding things in a page under `AppTest`."""

# The address of the default scenario, planned round by round.
PAPER = {"strategy": "greedy"}


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def text_of(app):
    """The page's words, without Markdown's escapes and emphasis."""
    assert not app.exception
    parts = [
        *app.main.header[:1],
        *app.main.markdown,
        *app.main.caption,
        *app.success,
        *app.info,
        *app.warning,
        *app.error,
    ]
    return "\n".join(part.value for part in parts).translate(dict.fromkeys(map(ord, "\\*\u2060")))
