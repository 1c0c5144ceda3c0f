"""Walking out of a hazard zone before the water comes."""
