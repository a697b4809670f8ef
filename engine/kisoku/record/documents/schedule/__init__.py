"""Writes and reads the schedule: the table, in our Word files, of changes that no clause states in full."""
