"""Roads, boundaries, travel times and GIS files. Knows no model and no Qt.

A folder imports only later ones: `hazards` and `areas`, `osm`, `routing`, `roads`, `formats`.
"""
