"""Doubts a proposal whose title or reason says one thing while its changes do another."""
