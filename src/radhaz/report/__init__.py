"""Results and findings for the terminal, as JSON, and for GitHub."""
