"""Judging rules: diffs, checks, worked examples, impact and reconciliation."""
