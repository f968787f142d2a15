"""Turns labels and their values into a station's tree, or into questions."""
