"""Two plans on two maps that pan and zoom together."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialogButtonBox, QGridLayout, QWidget

from desktop_app.drawing.viewport import Viewport
from desktop_app.registry import Registry
from desktop_app.results.results import HEADLINE_FIGURES, Results, View
from desktop_app.window.map.canvas import MapCanvas
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import Dialog, Label, row
from desktop_app.window.widgets.forms import ChoiceBox
from desktop_app.window.widgets.style import chosen_theme
from resources.messages import joined, msg, quantity
from solver.core.plan import Figure


def figure_line(figure: Figure) -> str:
    """Such as "Served: 120 people"."""
    return msg("{figure}: {amount}", figure.label, quantity(figure.value, figure.unit))


class _Map(MapCanvas):
    """With a session of its own, which is never edited."""

    moved = Signal(object)

    def __init__(self, results: Results, registry: Registry) -> None:
        session = Session(registry)
        session.open(replace(results.project, plans=()), None)
        session.show_preview(results)
        super().__init__(session)
        session.setParent(self)
        self.results, self.figures = results, Label()
        self.set_theme(chosen_theme())
        self.setCursor(Qt.CursorShape.OpenHandCursor)

    def look_at(self, viewport: Viewport) -> None:
        super().look_at(viewport)
        self.moved.emit(viewport)

    def follow(self, viewport: Viewport) -> None:
        super().look_at(replace(viewport, width=self.width(), height=self.height()))

    def show_scenario(self, scenario: str) -> None:
        is_known = scenario in self.results.scenarios
        self.session.show_view(View(scenario) if is_known else self.results.views[0])
        figures = self.results.figures(self.session.view.scenario)[:HEADLINE_FIGURES]
        parts = list(map(figure_line, figures))
        lines = (joined("  ·  ", parts[start : start + 2]) for start in range(0, len(parts), 2))
        self.figures.say(joined("\n", lines))


class PlansSideBySide(Dialog):
    """Two plans' maps and key figures, in one scenario."""

    def __init__(self, plans: Sequence[Results], session: Session, parent: QWidget) -> None:
        """Opens on the scenario that `session` shows."""
        super().__init__(parent, msg("Two plans side by side"))
        self.resize(1100, 680)
        self.maps = left, right = [_Map(results, session.registry) for results in plans]
        left.moved.connect(right.follow)
        right.moved.connect(left.follow)
        grid = QGridLayout(self)
        for column, view in enumerate(self.maps):
            model, saved = view.results.model, view.results.saved
            name = Label(model.label if saved.name == model.id else saved.name, "heading")
            for line, widget in enumerate((name, view.figures, view)):
                grid.addWidget(widget, line, column)
            grid.setColumnStretch(column, 1)
            self.finished.connect(view.renderer.stop)
        grid.setRowStretch(2, 1)
        names = {id: left.results.scenario_name(id) for id in left.results.scenarios}
        self.scenario = ChoiceBox(names, msg("Scenario"))
        self.scenario.setSizeAdjustPolicy(ChoiceBox.SizeAdjustPolicy.AdjustToContents)
        self.scenario.choose(session.view.scenario)
        self.scenario.currentIndexChanged.connect(self._show_scenario)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        hint = Label(msg("Drag or scroll either map, and the other follows."), "faint")
        grid.addWidget(row(self.scenario, hint, buttons, grow=hint), 3, 0, 1, len(plans))
        self.scenario.setVisible(len(left.results.scenarios) > 1)
        self._show_scenario()

    def _show_scenario(self) -> None:
        for view in self.maps:
            view.show_scenario(self.scenario.currentData() or "")
