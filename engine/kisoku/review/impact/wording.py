"""An impact study in words and small tables, the same for a terminal and a page."""
