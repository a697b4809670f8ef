"""Writes answers as tables, CSV, JSON, xlsx, ics, HTML, Word and charts."""
