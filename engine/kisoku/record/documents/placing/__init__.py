"""Finds the regulation and the clause of each paragraph of a document. Start reading at `placed.py`."""
