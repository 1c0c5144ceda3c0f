"""Primal heuristics: they find incumbents, and prove no bound."""
