"""A plan as GIS files, a web map or a picture."""
