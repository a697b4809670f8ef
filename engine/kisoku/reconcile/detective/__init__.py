"""Looks for the amendment that would explain the listings that the rules do not. Start at `detect.py`.

A *misfit* is a difference between the listings and the rules. A *guess* is an amendment that might explain
some misfits. A *trial* checks the files again as if a guess were true, and a *verdict* says which misfits
went and which came. A guess that passes becomes a *conclusion*, which users see as a *suspicion*.

Guesses about contracts come from `cycles.py`, `days.py` and `new_products.py`. Guesses about strikes come
from `ladders.py` and `first_ladders.py`.
"""
