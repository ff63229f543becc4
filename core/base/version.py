"""The one place that holds the version; the build reads it here."""

VERSION = "0.4.0"
