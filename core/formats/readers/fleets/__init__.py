"""Fleet lists: launch dates, planes, slots and status, for the satellites that a scenario already has."""

from .reading import FleetReading, fleet_from_table, fleet_table, parse_fleet
