"""Every table that some model reads, by name."""

from solver.tables.common import CORE_TABLES
from solver.tables.evacuation import EVACUATION_TABLES
from solver.tables.supply import SUPPLY_TABLES

TABLES = {table.name: table for table in (*CORE_TABLES, *EVACUATION_TABLES, *SUPPLY_TABLES)}
