"""Analysis to findings: coverage by controls, consistency, and the audit of old exhibits."""
