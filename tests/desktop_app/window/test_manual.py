from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from desktop_app.window.dialogs.help_window import HelpWindow


def test_a_search_visits_every_match_and_comes_round(qtbot):
    qtbot.addWidget(manual := HelpWindow(None))
    manual.search.setText("mbtiles")
    rows = [row for row in range(manual.contents.count()) if not manual.contents.isRowHidden(row)]
    times = sum(int(manual.contents.item(row).text().rpartition("(")[2][:-1]) for row in rows)
    visited = []
    for _ in range(times + 1):
        cursor = manual.page.textCursor()
        assert cursor.selectedText().lower() == "mbtiles"
        visited.append((manual.contents.currentRow(), cursor.position()))
        QTest.keyClick(manual.search, Qt.Key.Key_Return)
    assert 0 < len(rows) < manual.contents.count()
    assert len(set(visited)) == times and visited[0] == visited[-1]
    manual.search.setText("no such words")
    assert "No page" in manual.outcome.text()
