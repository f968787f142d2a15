"""Turns the bytes of a workbook or a CSV file into a grid of cells, as they are shown."""
