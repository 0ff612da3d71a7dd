"""Feeds a study's network to the methods, and gathers the results."""
