"""The components that the three supply models are built from."""
