"""From users' files to stations, orbits, sequences and scenarios. Every table goes through `tables`."""
