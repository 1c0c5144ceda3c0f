"""Stands for the user's plugin folder as a package.

The solver's process finds a plugin's functions by their module's name, so that name must lead to
the file there too. Under this one, a plugin called json.py hides nothing.
"""

from desktop_app.project.folders import user_folder

ENTRY_POINT_GROUP = "reliefplan.plugins"  # where installed packages name theirs

__path__ = [str(user_folder("plugins"))]
