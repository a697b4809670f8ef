"""Rulebooks: YAML with positions, revisions, and the rules in force on a date."""
