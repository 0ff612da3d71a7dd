"""The data: studies, units and scales. Nothing here reads a user's file."""
