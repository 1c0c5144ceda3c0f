"""Sensitivity and what-if analysis of any model, by solving changed copies of it."""
