"""What the rulebooks expect a regulation's text to say. Start reading at `mentions.py`."""
