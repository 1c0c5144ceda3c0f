"""Edits to a project's cells and scenarios."""
