"""A reader for each kind of GIS file that `geo.layers` opens."""
