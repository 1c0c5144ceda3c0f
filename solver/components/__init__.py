"""What models are built from: each component adds variables and constraints to a formulation."""
