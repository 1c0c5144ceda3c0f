"""Making, keeping and exporting plans and studies."""
