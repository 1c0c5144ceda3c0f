"""Travel times and routes for a project."""
