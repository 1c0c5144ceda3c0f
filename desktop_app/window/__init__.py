"""The desktop window.

Each folder imports only those after it: shell, panels, dialogs and map, state, widgets.
"""
