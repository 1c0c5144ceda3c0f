"""Scenarios made from a hazard, and disasters sampled from scenarios."""
