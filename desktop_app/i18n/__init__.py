"""Showing messages in the planner's language."""
