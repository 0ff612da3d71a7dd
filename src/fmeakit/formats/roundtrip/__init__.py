"""Worksheets that fmeakit wrote, read back with nothing lost.

Such a file carries the whole study unseen, and an id on each line. Reading lays that study out again, finds the
cells that differ from it, and makes those edits.
"""
