"""Scenarios on this machine: saved under their ids, and kept under names."""
