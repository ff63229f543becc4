"""Readers and writers. Readers take bytes and a name for messages, and never open another file."""
