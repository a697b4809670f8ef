"""Keeps a user's own record of the rules: their copy, drafts, adoption, withdrawal and updates."""
