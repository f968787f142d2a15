"""The diff command: what differs between two versions of a project."""
