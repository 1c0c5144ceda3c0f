"""What is selected, and the edits that the map and the side panel both offer on it."""

from desktop_app.project.edits import change_rows, delete_rows
from desktop_app.project.tables import TABLES
from desktop_app.results.results import PlaceKey
from desktop_app.window.state.session import Session
from resources.messages import count, msg

# For each status of a site: the command that sets it, and what it means.
LOCKS = {
    "required": (msg("Lock open"), msg("Every plan opens this site.")),
    "candidate": (msg("Plan decides"), msg("A plan opens this site only if that helps.")),
    "excluded": (msg("Lock shut"), msg("No plan opens this site.")),
}


def selected_rows(session: Session) -> tuple[str, list[int]]:
    """The table and its selected rows, the leading one first."""
    if session.selection is None:
        return "", []
    table, first = session.selection
    size = len(session.project.table(table))
    return table, [row for row in dict.fromkeys([first, *session.also_selected]) if row < size]


def selected_place(session: Session) -> PlaceKey | None:
    table, rows = selected_rows(session)
    if not rows or not TABLES[table].is_place:
        return None
    return table, session.project.table(table)["id"].iloc[rows[0]]


def select_place(session: Session, place: PlaceKey) -> None:
    """Does nothing if the place has been deleted since the plan was made."""
    ids = session.project.table(place[0])["id"].tolist()
    if place[1] in ids:
        session.select((place[0], ids.index(place[1])))


def shared_status(session: Session) -> str:
    """That of the selected sites, or "" if they differ."""
    table, rows = selected_rows(session)
    statuses = set(session.project.table(table)["status"].iloc[rows])
    return statuses.pop() if len(statuses) == 1 else ""


def lock_selected(session: Session, status: str) -> None:
    table, rows = selected_rows(session)
    if rows and status != shared_status(session):
        project = change_rows(session.project, table, {row: {"status": status} for row in rows})
        session.edit(project, "unlock" if status == "candidate" else LOCKS[status][0].lower())


def delete_selected(session: Session) -> None:
    table, rows = selected_rows(session)
    if rows:
        singular = TABLES[table].singular
        what = singular if len(rows) == 1 else count(len(rows), singular)
        session.edit(delete_rows(session.project, table, rows), msg("delete {what}", what))
