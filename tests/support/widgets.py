"""Finding things in a page under `AppTest`."""

# The address of the default scenario, planned round by round.
PAPER = {"strategy": "greedy"}


def as_read(markdown):
    """Without escapes, emphasis, or the characters that keep a date or a unit on one line."""
    return markdown.translate(dict.fromkeys(map(ord, "\\*\u2060"))).replace("\u00a0", " ")


def labelled(widgets, label):
    return next(widget for widget in widgets if as_read(widget.label).startswith(label))


def enter(widget, value):
    return widget.set_value(("" if value is None else str(value)) if widget.type == "text_input" else value)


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
    return as_read("\n".join(part.value for part in parts))


def apply_dates(app, **values):
    """Fills in Dates and limits, by the first words of each label, and submits it."""
    widgets = [*app.text_input, *app.number_input, *app.multiselect, *app.selectbox]
    for label, value in values.items():
        enter(labelled(widgets, label.replace("_", " ")), value)
    return labelled(app.button, "Apply").click().run()
