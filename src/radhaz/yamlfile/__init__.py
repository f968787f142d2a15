"""A file's bytes to a tree of text with locations. Knows nothing of antennas."""
