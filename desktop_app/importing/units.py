"""The units in which a file may give a column, and how a header or a title names them."""

import re
from typing import NamedTuple

from desktop_app.project.tables import TRAVEL_TIMES
from geo.text import fold
from resources.messages import Message, msg, verbatim
from solver.tables.schema import Column


class Unit(NamedTuple):
    name: str  # as after --set
    label: Message
    measures: str
    size: float  # in minutes, ones, kilometres, kilograms, cubic metres or square metres
    spellings: str  # besides its name, with commas


_ALL = (
    Unit("s", msg("seconds"), "time", 1 / 60, "sec,secs,second,seconds,segundos,ثانیه"),
    Unit("min", msg("minutes"), "time", 1, "mins,minute,minutes,minutos,دقیقه"),
    Unit("h", msg("hours"), "time", 60, "hr,hrs,hour,hours,horas,ساعت"),
    Unit("days", msg("days"), "time", 1440, "días"),
    Unit("ones", msg("as written"), "count", 1, "people,persons,families,vehicles,نفر"),
    Unit(
        "thousands",
        msg("thousands"),
        "count",
        1e3,
        "thousand,000,000s,1000s,x1000,milhares,milliers,ribu,ribu jiwa,هزار,هزار نفر",
    ),
    Unit("millions", msg("millions"), "count", 1e6, "million,millones,میلیون,میلیون نفر"),
    Unit("m", msg("metres"), "length", 1e-3, "metres,meters,metros,متر"),
    Unit("km", msg("kilometres"), "length", 1, "kilometres,kilometers,کیلومتر"),
    Unit("mi", msg("miles"), "length", 1.609344, "mile,miles"),
    Unit("ft", msg("feet"), "length", 0.0003048, "feet"),
    Unit("g", msg("grams"), "mass", 1e-3, "grams,گرم"),
    Unit("kg", msg("kilograms"), "mass", 1, "kilograms,کیلوگرم"),
    Unit("t", msg("tonnes"), "mass", 1e3, "tonne,tonnes,toneladas,تن"),
    Unit("lb", msg("pounds"), "mass", 0.45359237, "lbs,pounds"),
    Unit("l", msg("litres"), "volume", 1e-3, "litres,liters,litros,لیتر"),
    Unit("m3", msg("cubic metres"), "volume", 1, "cubic metres,cubic meters,متر مکعب"),
    Unit("m2", msg("square metres"), "area", 1, "sqm,square metres,square meters,متر مربع"),
    Unit("ft2", msg("square feet"), "area", 0.09290304, "sqft,square feet"),
    Unit("ha", msg("hectares"), "area", 1e4, "hectares,هکتار"),
)
_BY_SPELLING = {fold(word): u for u in _ALL for word in (u.name, *u.spellings.split(","))}
MINUTE, THOUSAND = _BY_SPELLING["min"], _BY_SPELLING["thousand"]
LENGTHS = tuple(unit for unit in _ALL if unit.measures == "length")
_LEAD = re.compile(r"(?:in|en|em|dalam|به|بر حسب|برحسب|unit|units|واحد)[\s:]+", re.IGNORECASE)
_GAP = re.compile(r"[\s_(\[,-]+|(?<=[a-z])(?=[A-Z])")
_IN_TITLE = re.compile(rf"(?:[(\[]|(?<!\w){_LEAD.pattern})([^()\[\],.;]+)", re.IGNORECASE)
_DISTANCE = re.compile("dist|length|kilomet|فاصله|مسافت", re.IGNORECASE)


def unit_named(text: str) -> Unit | None:
    """The unit that a whole text names, such as "s" or "(in thousands)"."""
    bare = text.strip("([ ")
    return _BY_SPELLING.get(fold(bare[lead.end() :] if (lead := _LEAD.match(bare)) else bare))


def own_unit(column: Column) -> Unit | None:
    """The unit in which the project holds a column, if others can be turned into it."""
    return unit_named(verbatim(column.unit).id) if column.kind == "number" else None


def units_for(column: Column) -> list[Unit]:
    """Those that a column can be read in. A travel time may be worked out from a distance."""
    own = own_unit(column)
    alike = [unit for unit in _ALL if own and unit.measures == own.measures]
    return alike + list(LENGTHS) * (column == TRAVEL_TIMES.column("minutes"))


def split_unit(header: str) -> tuple[str, Unit | None]:
    """A header without the unit at its end, and that unit: "time (s)" is a time, in seconds."""
    for gap in _GAP.finditer(header[:200]):
        name, unit = header[: gap.start()], unit_named(header[gap.end() :])
        # In "trips per hour" and "population per thousand", it is no unit of the amount.
        if name and unit and not re.search(r"(?<![a-z])per$|/$", name, re.IGNORECASE):
            return name, unit
    return header, None


def units_in_title(title: str) -> list[Unit]:
    """Those that a cell above the table names, as in "Residents, in thousands"."""
    phrases = [title, *_IN_TITLE.findall(title)]
    phrases += [phrase.split()[0] for phrase in phrases[1:] if phrase.split()]
    return [unit for phrase in phrases if len(phrase) > 1 and (unit := unit_named(phrase))]


def names_a_distance(header: str) -> bool:
    return bool(_DISTANCE.search(header)) or fold(header) in ("km", "metres", "meters", "miles")
