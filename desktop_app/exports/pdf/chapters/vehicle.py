"""One vehicle's sheet: its trips, as the plan was played out."""

from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.page_tables import add_table, as_cell
from desktop_app.exports.tabular.timetable import timetable, trips
from geo.errors import InputError
from resources.messages import joined, msg

_A_GUIDE = msg(
    "Times run from the disaster. They are one playing of the plan, and show a likely shift: the "
    "real calls will come in another order."
)
_RELIEVE = msg(
    "This vehicle is out until hour {last:,.0f}, with no rest counted. Plan a fresh crew for every "
    "{shift} hours."
)
_SHIFT_HOURS = 12


def add_vehicle_sheet(draft: Draft, vehicle: str, unit: int) -> None:
    results, pages = draft.results, draft.pages
    every = trips(results, views=[draft.view])
    if (own := every[(every["vehicle"] == vehicle) & (every["unit"] == unit)]).empty:
        last = every.groupby("vehicle")["unit"].max().to_dict()
        known = [msg("{vehicle}, up to unit {n}", *each) for each in last.items()]
        text = msg('The vehicle "{vehicle}", unit {unit}, makes no trip. Those that do: {known}.')
        raise InputError(text, vehicle, unit, joined("; ", known))
    name = msg("{vehicle} {number}", results.names_in("vehicles").get(vehicle, vehicle), unit)
    pages.head_with(name)
    pages.text(name, 19, bold=True)
    if draft.has_scenarios:
        pages.text(msg("For the scenario {name}", draft.scenario_name(draft.view)), 11, bold=True)
    pages.note(_A_GUIDE)
    shifts = (own["depart_min"] // (60 * _SHIFT_HOURS)).astype(int)
    if is_long := shifts.nunique() > 1:
        pages.text(_RELIEVE.format(own["arrive_min"].max() / 60, _SHIFT_HOURS), 11, bold=True)
    for shift in sorted(set(shifts)):
        if is_long:
            hours = shift * _SHIFT_HOURS, (shift + 1) * _SHIFT_HOURS
            pages.heading(msg("From hour {start} to hour {end}", *hours), 14)
        rows = timetable(results, own[shifts == shift]).iloc[:, -6:]
        cells = [list(map(as_cell, row)) for row in rows.to_numpy()]
        add_table(pages, list(rows.columns), cells, size=10)
