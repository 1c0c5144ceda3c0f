"""Shelters for the displaced, and walking out of a hazard zone. docs/shelters.md describes it.

It is a plugin that ships with the product, and imports nothing of it but `desktop_app.api`.
`plugin.PLUGINS` lists its parts.
"""
