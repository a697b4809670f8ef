"""Reads a regulation's own text beside the rules, for `import`, `draft --from` and `validate --against`.

A document goes through these steps:

1. `on_record/` lists the numbers that each clause should state, by the rulebooks.
2. `placing/` finds the clause that each paragraph belongs to.
3. `linking/` finds the rule that each number states, and the new values that changed numbers give.

`importing.py` stores the result. `review.py` says what each marked change means for the rules, and both
`drafting.py` and `against.py` start from that. `schedule/` is the table of rules in Kisoku's own Word files.
"""
