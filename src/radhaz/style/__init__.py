"""What the pages are printed with: the templates, the fonts and the logo."""
