"""From a solution's values to the plan that a planner reads."""
