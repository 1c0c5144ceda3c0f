"""The guided start of a model: what it still lacks, and assumed rows to fill that with."""
