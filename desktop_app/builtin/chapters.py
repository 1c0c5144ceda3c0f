"""The chapters of the PDF report: the decision, the evidence, then a sheet for each crew."""

from desktop_app.builtin.deferred import deferred
from desktop_app.exports.pdf.chapter import Chapter
from resources.messages import msg


def _chapter(order: int, id: str, label: str) -> Chapter:
    write = deferred(f"desktop_app.exports.pdf.chapters.{id}:add_{id}")
    return Chapter(id=id, label=label, order=order, write=write)


PLUGINS = (
    _chapter(0, "front", msg("Summary")),
    _chapter(5, "hours", msg("Hours to care")),
    _chapter(10, "capacity", msg("Open sites and their capacity")),
    _chapter(20, "decisions", msg("Further figures and decisions")),
    _chapter(30, "scenarios", msg("Scenarios compared")),
    _chapter(40, "unserved", msg("Who is unserved, and why")),
    _chapter(50, "studies", msg("Advice and stress tests")),
    _chapter(60, "basis", msg("What the plan rests on")),
    _chapter(100, "dispatch", msg("Dispatch sheets")),
)
