"""Bringing a city and its tables into a project."""
