"""The exchange's settlement files, held against the rules."""
