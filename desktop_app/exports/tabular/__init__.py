"""A plan as spreadsheets, JSON or a model file."""
