"""A file's bytes to a validated Station, or findings with file and line."""
