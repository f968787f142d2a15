"""Turns a grid of cells into stations, one to a row, and writes the workbook to fill in."""
