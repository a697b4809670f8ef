"""Reads the log and the list of shipped files in a user's copy, and changes a copy safely."""
