"""The audit command: an old exhibit's figures beside the right ones, and the mistakes made."""
