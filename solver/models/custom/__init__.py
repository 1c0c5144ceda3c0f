"""The frame that a plugin's model fills in: a chain of tables of sites, under rules of its own."""
