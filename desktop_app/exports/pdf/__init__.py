"""PDF layout, and the report."""
