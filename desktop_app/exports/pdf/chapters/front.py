"""Page one: the decision, the key figures and the map."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from desktop_app.drawing.qt import elided, font
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.chapter import Chapter
from desktop_app.exports.pdf.chapters.draft import Draft
from desktop_app.exports.pdf.chapters.hours import add_care_table
from desktop_app.exports.pdf.page_map import draw_map
from desktop_app.exports.pdf.page_text import END, in_order, part, text_height, text_width, write
from desktop_app.exports.pdf.pages import Pages
from desktop_app.exports.tabular.plan_tables import amount
from desktop_app.project.tables import TABLES
from desktop_app.results import hours, sentences
from desktop_app.results.results import HEADLINE_FIGURES, is_alarming
from desktop_app.workflow.plans import doubts
from resources.messages import PEOPLE, joined, msg, quantity
from solver.core.plan import Figure

_SMALLEST_MAP, _CAPTION, _LINE = 380, 28, 16
_MOST_NAMED, _CONTENTS_ABREAST = 12, 3


def add_front(draft: Draft, _: str) -> None:
    pages, results = draft.pages, draft.results
    pages.text(results.project.title, 24, bold=True)
    question = joined(" ", [results.model.question, sentences.made(results)])
    pages.text(question, 11, colour=LIGHT.faint_ink)
    for warning in sentences.warnings(results):
        pages.text(warning, bold=True, colour=LIGHT.alarm)
    pages.space(4)
    pages.text(sentences.decision(results), 16, bold=True)
    if delivered := sentences.deliveries(results.plan):
        pages.text(delivered, bold=True)
    if lacking := hours.not_counted(results):
        pages.text(lacking, bold=True)
        pages.space(4)
    elif results.plan.clock:
        add_care_table(draft, results.plan.clock)
    _add_figures(pages, results.figures()[:HEADLINE_FIGURES])
    pages.text(joined(" ", [*_outlook(draft), sentences.quality(results.plan)]))
    if found := doubts.doubts(results):
        pages.text(doubts.TITLE, 13, bold=True)
        for doubt in found:
            pages.text(in_order(["•", doubt.text], " "), 11)
        pages.space(2)
    listed = len(results.registry.all(Chapter)) - 1  # at most: all but this one
    contents = 14 + _LINE * math.ceil(listed / _CONTENTS_ABREAST)
    _add_while_there_is_room(draft, _SMALLEST_MAP + _CAPTION + contents)
    pages.space(6)
    if draft.view.scenario:
        caption = msg("Map of the scenario {name}", draft.scenario_name(draft.view))
        pages.text(caption, bold=True)
    pages.need(_SMALLEST_MAP / 2)
    pages.block(pages.room - contents - 1, partial(draw_map, draft.scene))
    pages.block(contents, partial(_draw_contents, pages))
    pages.new_page()


def _outlook(draft: Draft) -> Sequence[str]:
    """An average over scenarios hides the bad one, so that one is named."""
    results = draft.results
    if not draft.has_scenarios:
        return []
    said = [msg("The figures sum up {n:,} scenarios.", len(results.scenarios))]
    left = {view: sum(results.people_unserved(view).values()) for view in results.views}
    worst = max(left, key=lambda view: left[view])
    if left[worst]:
        people, name = quantity(left[worst], PEOPLE), draft.scenario_name(worst)
        said.append(msg("The worst of them, {name}, leaves {people} unserved.", name, people))
    return said


def _add_while_there_is_room(draft: Draft, kept_free: float) -> None:
    """The causes of shortage, and the open sites by name. Later chapters have them all."""
    pages, results = draft.pages, draft.results

    def fits(texts: list[str], size: int) -> bool:
        height = sum(text_height(text, font(size), pages.width) + 4 for text in texts)
        return pages.room - height > kept_free

    causes = draft.tables.causes
    further = msg("The chapter “Who is unserved, and why” has the causes.")
    choices = [causes] * (len(causes) <= 2) + [[*causes[:1], further]]
    for text in next((texts for texts in choices if fits(texts, 12)), [further]):
        pages.text(text)
    lists = []
    for table, ids in results.plan.open.items():
        names = in_order([results.label((table, id)) for id in ids], " · ")
        if len(ids) > _MOST_NAMED and draft.settings.contents == "brief":
            names = msg("{n:,} open, listed in “Sites to open”.", len(ids))
        elif len(ids) > _MOST_NAMED:
            names = msg("{n:,} open, listed in “Open sites and their capacity”.", len(ids))
        lists += [in_order([TABLES[table].label, names], ": ")] * bool(ids)
    pages.space(4)
    for text in lists if fits(lists, 10) else ():
        pages.note(text)


def _add_figures(pages: Pages, figures: Sequence[Figure]) -> None:
    if not figures:
        return
    step = (pages.width + 8) / len(figures)
    caption = max(text_height(figure.label, font(11), step - 26) for figure in figures)

    def draw(painter: QPainter, box: QRectF) -> None:
        for index, figure in enumerate(figures):
            tile = part(box, index * step, step - 8)
            painter.fillRect(tile, QColor("#f9e6f5" if is_alarming(figure) else "#eef2f6"))
            inner, value = tile.adjusted(9, 6, -9, 0), amount(figure.value, figure.unit)
            write(painter, inner, figure.label, font(11), LIGHT.faint_ink)
            fitting = 19.5 * inner.width() / text_width(value, font(20, bold=True))
            face = font(int(max(9, min(20, fitting))), bold=True)
            colour = LIGHT.alarm if is_alarming(figure) else LIGHT.ink
            write(painter, inner.adjusted(0, caption + 3, 0, 0), value, face, colour)

    pages.block(caption + 42, draw)
    pages.space(8)


def _draw_contents(pages: Pages, painter: QPainter, box: QRectF) -> None:
    """Drawn last, when every chapter has its page."""
    painter.setPen(pen(LIGHT.track, 0.8))
    painter.drawLine(box.topLeft() + QPointF(0, 8), box.topRight() + QPointF(0, 8))
    chapters = [key for key, bookmark in pages.bookmarks.items() if not bookmark.depth]
    step, in_column = box.width() / _CONTENTS_ABREAST, math.ceil(len(chapters) / _CONTENTS_ABREAST)
    for index, key in enumerate(chapters):
        column, row = divmod(index, in_column)
        line = QRectF(box.left(), box.top() + 13 + _LINE * row, box.width(), _LINE)
        own = part(line, column * step, step)
        write(painter, part(own, 0, 20), str(pages.link(own, key)), font(11, bold=True), align=END)
        title = elided(pages.bookmarks[key].title, font(11), step - 29)
        write(painter, part(own, 27, step - 27), title, font(11))
