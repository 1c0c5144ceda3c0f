"""The search for a mixed-integer solution, around the engines."""
