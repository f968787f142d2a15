"""A file's bytes to a tree of text with places. Knows nothing of antennas."""
