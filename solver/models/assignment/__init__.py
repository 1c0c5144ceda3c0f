"""The frame of a plugin's model in which each area goes, whole, to one site."""
