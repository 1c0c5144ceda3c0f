"""Two-stage programs, taken apart by scenario."""
