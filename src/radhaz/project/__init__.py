"""Paths to every station, site and filing, each loaded once."""
