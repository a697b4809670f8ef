"""Doubts what a reviewer would doubt in a proposal. Each module is one way of noticing a likely mistake.

Start reading at `amendment.py` and `change.py`, which all of them look at, and then at `review.py`.
`reading/` finds the figures and words in rules and titles. `titles/` compares a title with the changes.
"""
