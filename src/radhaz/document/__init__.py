"""Analysis to printed values, to HTML, to PDF. The wording is in templates/."""
