"""From results and scenarios to files."""
