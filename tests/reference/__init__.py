"""The programme's model, written plainly: one day and one run at a time. It is slow, and shares no code with `core`.

It reads a scenario only as data, which must have a calendar of its own and name its satellites exactly. An order is a
list of launches, and a launch is a tuple of places in `scenario.satellites`.
"""
