"""Finds the figures, words and names in a rule, a title or a citation. Nothing here judges them."""
