"""Station to Analysis. Arithmetic and limits only: no I/O, no formatting."""
