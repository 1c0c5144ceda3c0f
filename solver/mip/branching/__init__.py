"""Branch and bound, and its choice of what to branch on."""
