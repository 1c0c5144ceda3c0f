"""The analyses. Each answers a question about a project or its plan, as findings."""
