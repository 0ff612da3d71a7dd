"""Requests turned into changes of nodes: checked, and with every link kept."""
