"""Links the numbers of a document to rules, and reads their new values. Start reading at `links.py`."""
