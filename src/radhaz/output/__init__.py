"""A project to an output folder that is up to date."""
