import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QWidget

from desktop_app.drawing.charts import Axes
from desktop_app.window.map.plans_side_by_side import PlansSideBySide
from desktop_app.window.panels.study_panel import StudyPanel
from desktop_app.window.state.files import Files
from desktop_app.window.state.session import Session


@pytest.fixture
def showing(qtbot, registry, planned, analyse):
    def show(id, **values):
        session, owner = Session(registry), QWidget()
        panel = StudyPanel(session, Files(owner, session))
        panel.owner = owner
        qtbot.addWidget(panel)
        session.open(planned.with_study(analyse(planned, id, **values)), None)
        session.show_study(id)
        panel.resize(900, 260)
        panel.show()
        qtbot.waitExposed(panel)
        return panel, session

    return show


def test_a_click_on_a_pareto_point_shows_its_plan(showing, qtbot):
    panel, session = showing("pareto", points=3)
    (view,), before = panel.charts, session.project
    qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=QPoint(2, 2))
    assert session.project is before
    point = Axes(view.box, view.chart).at(view.chart.x[1], view.chart.series[0].values[1])
    qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=point.toPoint())
    assert session.results.plan.objectives["time"] == pytest.approx(view.chart.x[1], abs=1e-3)
    assert not session.results.is_out_of_date and not panel.stale.isVisible()
    qtbot.keyClick(view, Qt.Key.Key_Right)
    assert session.results.saved.name == "Trade-off 3"


def test_every_sheet_has_a_tab_and_two_maps_move_together(showing, qtbot):
    panel, _ = showing("compare", other_plan="current-sites")
    assert [panel.tabs.tabText(n) for n in range(panel.tabs.count())][1:] == [
        "Figures",
        "Open sites",
    ]
    panel.maps_button.click()
    dialog = panel.findChild(PlansSideBySide)
    left, right = dialog.maps
    assert (left.results.saved.name, right.results.saved.name) == ("triage", "Current sites")
    qtbot.waitUntil(lambda: left.renderer.is_idle and right.renderer.is_idle, timeout=30_000)
    assert left.grab().toImage() != right.grab().toImage()
    before = right.viewport.scale
    left.zoom(2)
    assert right.viewport.scale == left.viewport.scale > 1.9 * before
    dialog.scenario.choose("severe")
    assert (left.scene.view.scenario, right.scene.view.scenario) == ("severe", "severe")
    dialog.close()
