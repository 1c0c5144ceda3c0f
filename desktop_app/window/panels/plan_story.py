"""What the plan does with one place, in words and gauges."""

import html
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QProgressBar, QVBoxLayout, QWidget

from desktop_app.drawing import legend
from desktop_app.drawing.flow_styles import flow_style
from desktop_app.drawing.theme import DARK, LIGHT
from desktop_app.results import tracing
from desktop_app.results.results import PlaceKey, Results, share_used
from desktop_app.window.panels.legend_panel import icon
from desktop_app.window.state.selection import select_place
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.messages import label
from resources.messages import msg, number, quantity
from solver.core.plan import Use


class PlanStory(QWidget):
    def __init__(self, session: Session, results: Results, place: PlaceKey) -> None:
        super().__init__()
        self._session, self._results = session, results
        self._layout = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        view = session.view
        if place not in results.position:
            layout.addWidget(label(msg("Not part of this plan."), "faint"))
            return
        if results.is_out_of_date:
            layout.addWidget(label(msg("As planned before the latest changes."), "faint"))
        unserved = tracing.unserved_at(results, view, place)
        causes = tracing.causes_at(results, view, place) if unserved else []
        for line in (*tracing.casualties_at(results, view, place), *unserved, *causes):
            self._add_line(line)
        if uses := results.use_by_site(view).get(place):
            layout.addWidget(label(tracing.binding_limit(uses), "heading"))
            layout.addLayout(_gauges(results, uses))
        sections = tracing.story(results, view, tracing.trace(results, view, place))
        for section in sections:
            layout.addSpacing(6)
            layout.addWidget(label(section.title, "heading"))
            if section.note:
                layout.addWidget(label(section.note, "faint"))
            for line in section.lines:
                self._add_line(line)
        if not sections and not unserved:
            is_shut = place[0] != "areas" and place not in results.opened
            text = (
                msg("The plan does not open it.")
                if is_shut
                else msg("Nothing moves to or from here.")
            )
            layout.addWidget(label(text, "faint"))

    def _add_line(self, line: tracing.Line) -> None:
        text, row = label(line.text, "error" if line.is_alarming else ""), QHBoxLayout()
        row.setSpacing(4)
        if line.what:
            theme = DARK if self.palette().window().color().lightness() < 128 else LIGHT
            pens = flow_style(self._results, line.what).pens(4, theme)
            sample, swatch = icon(partial(legend.line, pens), legend.SWATCH), QLabel()
            swatch.setPixmap(sample.pixmap(QSize(legend.SWATCH, legend.SWATCH)))
            row.addWidget(swatch)
        elif line.is_detail:
            row.addSpacing(12)
        if place := line.place:
            name = html.escape(self._results.label(place))
            before, found, after = html.escape(text.text()).partition(name)
            text.setTextFormat(Qt.TextFormat.RichText)
            text.setAccessibleName(text.text())
            text.setText(f'<span>{before}<a href="#">{found}</a>{after}</span>')
            text.setTextInteractionFlags(
                Qt.TextInteractionFlag.LinksAccessibleByMouse
                | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
            )
            text.linkActivated.connect(lambda: select_place(self._session, place))
        row.addWidget(text, 1)
        self._layout.addLayout(row)


def _gauges(results: Results, uses: list[Use]) -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(0)
    grid.setColumnStretch(0, 1)
    for row, use in enumerate(uses):
        text = msg("{amount}, no limit", quantity(use.used, use.unit))
        if use.capacity is not None:
            text = msg("{used:number} out of {amount}", use.used, quantity(use.capacity, use.unit))
        name, figure = label(tracing.limit_name(use)), label(text)
        figure.setWordWrap(False)
        grid.addWidget(name, 3 * row, 0)
        grid.addWidget(figure, 3 * row, 1, Qt.AlignmentFlag.AlignTrailing)
        if (share := share_used(use)) is not None:
            bar = QProgressBar(maximum=100, value=min(round(100 * share), 100), textVisible=False)
            bar.setFixedHeight(8)
            bar.setAccessibleName(msg("{text}: {text2}", name.text(), text))
            grid.addWidget(bar, 3 * row + 1, 0, 1, 2)
        if (entered := results.entered_capacity(use)) is not None:
            given, left = number(entered), number(use.capacity)
            note = label(
                msg("Damage or a factor changes the {given} entered to {left}.", given, left),
                "faint",
            )
            grid.addWidget(note, 3 * row + 2, 0, 1, 2)
    return grid
