"""Opening, saving and exporting, as the window does them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Literal

from PySide6.QtCore import QEventLoop, QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from desktop_app.hazards import regeneration
from desktop_app.i18n import tr
from desktop_app.importing.template import write_template
from desktop_app.plugins.kinds import Exporter, Generator
from desktop_app.project import sharing, store
from desktop_app.project.project import Change, Project
from desktop_app.project.recovery import abandoned_copies
from desktop_app.registry import Registry
from desktop_app.results.results import Results
from desktop_app.window import preferences
from desktop_app.window.state.jobs import Job, with_dialog
from desktop_app.window.state.session import Session
from desktop_app.window.widgets.basics import CANCEL, REPLACE, ask, may_replace, tell
from desktop_app.workflow.inputs import examples
from desktop_app.workflow.inputs.cases import read_case
from desktop_app.workflow.inputs.examples import example_translated
from desktop_app.workflow.plans.exporting import export
from desktop_app.workflow.plans.preparing import prepare_project
from geo.progress import Progress
from resources.messages import by_severity, joined, msg

_DISCARD, _EXPORTING = msg("Discard"), msg("Exporting")


def _prepared(work: Callable[[Progress], Any], registry: Registry, progress: Progress) -> Any:
    """The result of the work, with any project in it made quick to show."""
    match result := work(progress):
        case (Project() as project) | Change(project=project) | (Project() as project, _):
            prepare_project(project, registry)
    return result


class Files(QObject):
    """The file commands, and the modal job that they and other slow edits run in."""

    announced = Signal(object)
    exported = Signal(Path)
    example_opened = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session = window, session
        self.job: Job | None = None

    def open(self, path: Path | None = None) -> None:
        if self.may_discard() and (file := path or self.ask_open(msg("Open a project"), [".gpkg"])):
            self.run(
                msg("Opening"),
                lambda _: store.load_stamped(file),
                lambda loaded: self._session.open(loaded[0], file, loaded[1]),
            )

    def open_case(self, folder: Path | None = None) -> None:
        if not self.may_discard():
            return
        title = tr(msg("Open a case folder"))
        if name := folder or QFileDialog.getExistingDirectory(self._window, title, self._folder):
            self.run(msg("Reading the case"), partial(read_case, Path(name)), self.start_from)

    def open_example(self, name: str) -> None:
        if self.may_discard():
            self.run(
                msg("Opening the example"),
                lambda progress: example_translated(examples.open_example(name, progress)),
                self._show_example,
            )

    def offer_recovery(self, then: Callable[[], object]) -> None:
        """Offers the work that a crash left unsaved.

        `then` runs once that work is open, to protect it before its copy goes.
        """
        if (copy := next(iter(abandoned_copies()), None)) is None:
            return
        title, origin = copy.about()
        text = msg("Reliefplan stopped with unsaved work on {title}. Recover it?", title)
        recover = msg("Recover")
        answer = ask(self._window, msg("Unsaved work"), text, recover, _DISCARD, msg("Later"))
        if answer is _DISCARD:
            copy.discard()

        def recovered(project: Project) -> None:
            # No stamp: whether the file has changed since is unknown, so saving over it asks.
            self._session.open(project, origin)
            self._session.history.resetClean()
            then()
            copy.discard()

        if answer is recover:
            self.run(msg("Recovering"), lambda _: store.load(copy.file), recovered)

    def save(self) -> bool:
        path = self._session.path
        return self.save_as() if path is None else self._save_to(path, asks_if_changed=True)

    def save_as(self) -> bool:
        path = self.ask_save(msg("Save the project"), {".gpkg": msg("Reliefplan project")}, "city")
        return path is not None and self._save_to(path)

    def export(self, exporter: Exporter, results: Results | None = None) -> None:
        results, registry = results or self._session.results, self._session.registry
        formats = dict.fromkeys(exporter.suffixes, exporter.label)
        if results and (path := self.ask_save(msg("Export"), formats, "plan")):
            work = partial(export, results, path, registry)
            job = self.run(_EXPORTING, work, lambda _: self._announce(path))
            job.succeeded.connect(lambda _: self.exported.emit(path))

    def export_tables(self) -> None:
        tables = self._session.project.tables
        if path := self.ask_save(msg("Excel template"), {".xlsx": msg("Excel workbook")}, "tables"):
            self.write(path, lambda: write_template(path, tables))

    def write(self, path: Path, work: Callable[[], None]) -> None:
        """Runs work that writes one file, and cannot be cancelled."""
        self.run(_EXPORTING, lambda _: work(), lambda _: self._announce(path), can_cancel=False)

    def may_discard(self) -> bool:
        """Whether the open project can be left, after offering to save its changes."""
        if self._session.history.isClean():
            return True
        text, save = msg("Save the changes to this project first?"), msg("Save")
        answer = ask(self._window, msg("Unsaved changes"), text, save, _DISCARD, CANCEL)
        return self.save() if answer is save else answer is _DISCARD

    def run(
        self,
        title: str,
        work: Callable[[Progress], Any],
        then: Callable[[Any], object],
        *,
        can_cancel: bool = True,
        keeps_partial: bool = False,
    ) -> Job:
        """Runs work behind a progress dialog, and gives its result to `then`.

        With `keeps_partial`, the button stops the work and keeps what it returns.
        """
        job = self.job = Job(partial(_prepared, work, self._session.registry), self)
        with_dialog(job, title, self._window, can_cancel=can_cancel, keeps_partial=keeps_partial)
        job.ended.connect(lambda: self._forget(job))
        job.failed.connect(lambda text: tell(self._window, title, text, is_error=True))
        job.succeeded.connect(then)
        job.start()
        return job

    def start_from(self, change: Change) -> None:
        """Opens the project of a change as a new, unsaved one."""
        self._session.open(change.project, None)
        self._session.history.resetClean()
        self._report(change)

    def apply(self, change: Change) -> None:
        """Makes a change as one edit, and shows its notices."""
        # A solve may have ended meanwhile, and its plan must stay.
        before = self._session.project
        self._session.edit(replace(change.project, plans=before.plans), msg("import"))
        for study in change.project.studies:
            if study not in before.studies:
                self._session.show_study(study.analysis)
        if outdated := regeneration.outdated_notice(before, change.project):
            self._offer_regeneration(outdated)
        self._report(change)

    def ask_save(self, title: str, formats: Mapping[str, str], stem: str) -> Path | None:
        """Asks for a file to write. `formats` gives a label for each ending."""
        filters = {f"{tr(label)} (*{suffix})": suffix for suffix, label in formats.items()}
        start = str(Path(self._folder, f"{stem}{next(iter(formats))}"))
        offered = ";;".join(filters)
        name, chosen = QFileDialog.getSaveFileName(self._window, tr(title), start, offered)
        if not name:
            return None
        path = Path(name)
        preferences.remember("folder", str(path.parent))
        if path.name.lower().endswith(tuple(formats)):
            return path
        # The dialog asked about replacing the name as typed, not the one with its ending.
        path = path.with_name(path.name + filters.get(chosen, next(iter(formats))))
        question = msg("{file} exists. Replace it?", path.name)
        return path if not path.exists() or may_replace(self._window, title, question) else None

    def ask_open(self, title: str, suffixes: Iterable[str]) -> Path | None:
        patterns = " ".join(f"*{suffix}" for suffix in dict.fromkeys(suffixes))
        filters = f"{tr(msg('Files that fit'))} ({patterns});;{tr(msg('All files'))} (*)"
        name, _ = QFileDialog.getOpenFileName(self._window, tr(title), self._folder, filters)
        if not name:
            return None
        preferences.remember("folder", str(Path(name).parent))
        return Path(name)

    @property
    def _folder(self) -> str:
        return str(preferences.recall("folder", str(Path.home())))

    def _save_to(self, path: Path, *, asks_if_changed: bool = False) -> bool:
        session = self._session
        project, before, known = session.project, session.path, session.stamp

        def work(progress: Progress) -> sharing.Stamp | Literal["changed"]:
            # Here, since even a look at a lost share would freeze the window.
            if asks_if_changed and sharing.stamp(path) not in (None, known):
                return "changed"
            return store.save(project, path, keeping=before, progress=progress)

        answers: list[Any] = []
        job = self.run(msg("Saving"), work, answers.append)
        # Callers, such as closing the window, need the answer before they go on.
        loop = QEventLoop()
        job.ended.connect(loop.quit)
        job.cancelled.connect(loop.quit)  # a lost share can hold the work itself for minutes
        loop.exec()
        if answers == ["changed"]:
            return self._save_though_changed(path)
        if answers:
            session.file_as(path, answers[0])
            if session.project is project:
                session.history.setClean()
            self.announced.emit(msg("Saved {path}.", path))
        return bool(answers)

    def _save_though_changed(self, path: Path) -> bool:
        text = msg(
            "{file} may have been changed by another program or window since you opened it. "
            "Replacing it loses those changes.",
            path.name,
        )
        save_as = msg("Save as…")
        answer = ask(self._window, msg("Changed elsewhere"), text, save_as, REPLACE, CANCEL)
        return self._save_to(path) if answer is REPLACE else answer is save_as and self.save_as()

    def _show_example(self, project: Project) -> None:
        self._session.open(project, None)
        self.example_opened.emit()

    def _offer_regeneration(self, why: str) -> None:
        step = self._session.registry.get(Generator, "regenerate", "step")
        again, text = msg("Generate again"), joined("\n\n", [why, step.help])
        if ask(self._window, step.label, text, again, msg("Later")) is again:
            self.run(
                step.label, partial(step.run, self._session.project, step.settings()), self.apply
            )

    def _announce(self, path: Path) -> None:
        self.announced.emit(msg("Wrote {path}.", path))

    def _forget(self, job: Job) -> None:
        if self.job is job:
            self.job = None

    def _report(self, change: Change) -> None:
        self.announced.emit(change.summary)
        if change.notices:
            text = joined("\n\n", [change.summary, *by_severity(change.notices)])
            tell(self._window, msg("Done, with notes"), text)
