"""Rasters, read by window: GeoTIFF and Esri grids. Nothing here can reach a network."""
