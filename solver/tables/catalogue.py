"""The tables that the built-in models share, by name.

A model's own tables need not be here: `Model.tables` declares them.
"""

from solver.tables.common import CORE_TABLES
from solver.tables.evacuation import EVACUATION_TABLES
from solver.tables.supply import SUPPLY_TABLES

TABLES = {table.name: table for table in (*CORE_TABLES, *EVACUATION_TABLES, *SUPPLY_TABLES)}
