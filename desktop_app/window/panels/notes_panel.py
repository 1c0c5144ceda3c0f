"""Beside the headline: the plan's chief doubts, and a click away, all its notes."""

from collections.abc import Iterator, Sequence
from functools import partial

from PySide6.QtCore import Qt, QTimer, QUrl, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QTextBrowser, QWidget

from desktop_app.i18n import tr
from desktop_app.results import notes, sentences
from desktop_app.results.results import HEADLINE_FIGURES, Results, View
from desktop_app.window.map.plans_side_by_side import figure_line
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import (
    Label,
    Slot,
    button,
    card,
    escaped,
    named,
    scrolling,
    stack,
)
from desktop_app.workflow.plans.doubts import TITLE, Doubt, doubts
from resources.messages import Message, Severity, by_severity, joined, msg, verbatim

_NO_NOTES = msg("Once there is a plan, its shortages and assumptions appear here.")
_SHORT, _WARNINGS = msg("What falls short"), msg("Warnings")
_ASSUMED = msg("What the plan rests on")
_LONGEST_SHOWN, _MOST_PLACES_NAMED = 400, 9


class DoubtsPanel(QWidget):
    """As tall as its doubts, unless that would take over half the room from the tabs below."""

    remedy_asked = Signal(str, tuple)

    def __init__(self, session: Session, tabs: QWidget) -> None:
        super().__init__()
        self._session = session
        self.doubts: list[Doubt] = []
        self._card = Slot()
        self._scroller = scrolling(self._card)
        self._scroller.hide()
        stack(self, self._scroller, tabs, spacing=4, grow=tabs)
        session.changed.connect(self._follow_session)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        needed = self._card.heightForWidth(self.width())
        self._scroller.setFixedHeight(max(min(needed + 2, self.height() // 2), 0))

    def _follow_session(self) -> None:
        results = self._session.results
        found = doubts(results) if results else []
        if found != self.doubts and not self._session.is_previewing:
            self.doubts = found
            self._card.show_widget(card(TITLE, *map(self._line, found)))
            self._scroller.setVisible(bool(found))
            QTimer.singleShot(0, self, self._fit)  # once the new card is laid out

    def _line(self, doubt: Doubt) -> QBoxLayout:
        line = stack(None, Label(doubt.text), spacing=1)
        mend = button(doubt.label, partial(self.follow, doubt))
        mend.setStyleSheet("padding: 0 8px")
        line.addWidget(mend, 0, Qt.AlignmentFlag.AlignTrailing)
        return line

    def follow(self, doubt: Doubt) -> None:
        if doubt.scenario:
            self._session.show_view(View(doubt.scenario))
        if doubt.place:
            self._session.select_place(doubt.place)
        else:
            self.remedy_asked.emit(doubt.remedy, doubt.rows)


class NotesPanel(QTextBrowser):
    """Counted sections that fold, in which notes of one wording fold too."""

    def __init__(self, session: Session) -> None:
        super().__init__(openLinks=False)
        self._session = session
        self._toggled: set[str] = set()
        named(self, msg("Notes on the plan"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(9)
        self.anchorClicked.connect(self._toggle)
        session.changed.connect(self._follow_session)
        session.opened.connect(self._toggled.clear)

    def _toggle(self, link: QUrl) -> None:
        self._toggled.symmetric_difference_update({link.fragment()})
        scrolled = self.verticalScrollBar().value()
        self._follow_session()
        self.verticalScrollBar().setValue(scrolled)

    def _follow_session(self) -> None:
        if results := self._session.results:
            self.setHtml("".join(f"<p>{each}</p>" for each in self._paragraphs(results)))
        else:
            self.setHtml(escaped(_NO_NOTES))

    def _paragraphs(self, results: Results) -> Iterator[str]:
        for number, (title, texts) in enumerate(_sections(results, self._session.view).items()):
            is_open = (title in (_SHORT, _WARNINGS)) != (str(number) in self._toggled)
            if texts:
                heading = msg("{title} ({n:,})", title, len(texts))
                yield f"<b>{'−' if is_open else '+'} {_link(str(number), heading)}</b>"
            groups: Sequence[Sequence[str]] = [[each] for each in texts]
            if title in (_WARNINGS, _ASSUMED):
                groups = notes.grouped(texts)
            for nth, group in enumerate(groups if is_open else ()):
                yield from self._group(f"{number}.{nth}", group, results)

    def _group(self, key: str, group: Sequence[str], results: Results) -> Iterator[str]:
        first, *rest = group
        is_open = key in self._toggled
        places = [k for k in dict.fromkeys(verbatim(first).places()) if k in results.position]
        is_long = len(places) > _MOST_PLACES_NAMED
        if is_open:
            yield from map(escaped, group)
            yield from [escaped(joined(", ", map(results.label, places)))] * is_long
            yield _link(key, msg("Fewer"))
        elif rest or is_long:
            more = notes.more_like_it(len(rest)) if rest else msg("All {n:,} places", len(places))
            text = tr(first)
            text = text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"
            yield f"{escaped(text)} {_link(key, more)}"
        else:
            yield escaped(first)


def _link(key: str, text: str) -> str:
    return f'<a href="#{key}">{escaped(text)}</a>'


def _sections(results: Results, view: View) -> dict[Message, Sequence[str]]:
    causes, notices = by_severity(results.plan.causes), notes.notices(results)
    further = results.figures(view.scenario)[HEADLINE_FIGURES:]
    overall = results.figures() if len(results.scenarios) > 1 else []
    assumed = (each for each in notices if each.severity < Severity.WARNING)
    return {
        _SHORT: [sentences.with_scenario_names(results, c) for c in causes],
        _WARNINGS: [each for each in notices if each.severity >= Severity.WARNING],
        _ASSUMED: [sentences.travel_source(results), *assumed],
        msg("Further figures"): list(map(figure_line, further)),
        msg("Over all scenarios"): list(map(figure_line, overall)),
        msg("The search"): sentences.status(results)[1:],  # the headline has the first
    }
