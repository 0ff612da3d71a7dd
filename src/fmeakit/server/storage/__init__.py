"""Studies as nodes in a database, with the log of their edits."""
