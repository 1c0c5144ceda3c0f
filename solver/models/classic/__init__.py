"""The six classic location models.

p-median and p-center: Hakimi (1964, 1965). Maximal covering: Church and ReVelle (1974). Set
covering: Toregas et al. (1971). Backup covering: Hogan and ReVelle (1986). Fixed charge: Balinski
(1965).
"""

from resources.messages import msg
from solver.core.model import Model
from solver.models.classic.model import Classic
from solver.models.classic.settings import ClassicSettings, CoverSettings, FixedChargeSettings

MODELS: tuple[Model, ...] = (
    Classic(
        "p-median",
        msg("Shortest average trip"),
        msg("Which sites make the average trip shortest?"),
        ClassicSettings,
    ),
    Classic(
        "p-center",
        msg("Shortest worst trip"),
        msg("Which sites bring the farthest area closest to help?"),
        ClassicSettings,
    ),
    Classic(
        "max-cover",
        msg("Most people in reach"),
        msg("Which sites put the most people within a set time of help?"),
        CoverSettings,
    ),
    Classic(
        "set-cover",
        msg("Fewest sites"),
        msg("How few sites put everyone within a set time of help?"),
        CoverSettings,
    ),
    Classic(
        "backup-cover",
        msg("A second site in reach"),
        msg("Which sites give the most people a second site in reach, should the first fail?"),
        CoverSettings,
    ),
    Classic(
        "fixed-charge",
        msg("Lowest total cost"),
        msg("Which sites are worth their opening cost in the travel that they save?"),
        FixedChargeSettings,
    ),
)
