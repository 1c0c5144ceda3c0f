"""A PDF laid out from the top down, breaking into pages as it goes.

Lengths are pixels at 96 to the inch, as on screen. Messages are translated as they are added,
and all text is drawn as plain text.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from pypdf import PdfWriter
from pypdf.annotations import Link
from pypdf.generic import Fit, IndirectObject, NameObject
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter

from desktop_app.drawing.qt import application, elided, font
from desktop_app.drawing.strokes import pen
from desktop_app.drawing.theme import LIGHT
from desktop_app.exports.pdf.page_text import END, MIDDLE, in_order, part, text_height, write
from desktop_app.i18n import tr
from desktop_app.project.project import Project
from desktop_app.workflow.report_settings import logo_bytes, report_settings
from geo.errors import InputError
from resources.messages import msg

_POINTS_PER_PIXEL = 72 / 96


class Spot(NamedTuple):
    page: int  # from 1
    top: float  # in pixels


class Bookmark(NamedTuple):
    title: str
    spot: Spot
    depth: int  # 0 for a chapter


class PageLink(NamedTuple):
    page: int
    box: QRectF
    target: Spot


def add_navigation(path: Path, bookmarks: Iterable[Bookmark], links: Iterable[PageLink]) -> None:
    writer = PdfWriter(clone_from=path)
    height = float(writer.pages[0].mediabox.height)

    def up(pixels: float) -> float:
        return height - pixels * _POINTS_PER_PIXEL

    parents: list[IndirectObject | None] = [None]
    for title, spot, depth in bookmarks:
        del parents[depth + 1 :]
        view = Fit.xyz(top=up(spot.top))
        item = writer.add_outline_item(
            title=title, page_number=spot.page - 1, parent=parents[-1], fit=view, is_open=False
        )
        parents.append(item)
    for page, box, target in links:
        left, right = box.left() * _POINTS_PER_PIXEL, box.right() * _POINTS_PER_PIXEL
        corners, view = (left, up(box.bottom()), right, up(box.top())), Fit.xyz(top=up(target.top))
        link = Link(rect=corners, target_page_index=target.page - 1, fit=view)
        added = writer.add_annotation(page - 1, link)
        # pypdf gives the page's number, where the standard asks for the page itself.
        added[NameObject("/Dest")][0] = writer.pages[target.page - 1].indirect_reference  # type: ignore[index]
    writer.page_mode = "/UseOutlines"
    writer.write(path)


Draw = Callable[[QPainter, QRectF], object]
MARGIN = 48
_HEADER_TOP, _HEADER, _TOP = 24, 36, 70
_WIDEST_LOGO = 130
_PAGE_NUMBER = 90
_LOGO_PIXELS = (1100, 300)  # ample for print; a photograph would swell the file


@dataclass
class _Page:
    section: str = ""
    blocks: list[tuple[Draw, QRectF]] = field(default_factory=list)


class Pages:
    """On the project's paper, under its office's name and logo, and over the `warnings`."""

    def __init__(self, project: Project, title: str, warnings: Iterable[str]) -> None:
        application(needs_screen=False)
        chosen = report_settings(project)
        self._title, self._office, self._logo = tr(title), chosen.office or "", _logo(project)
        self._footer = footer = in_order([f"{project.title}.", *warnings], " ")
        self._size = QPageSize(QPageSize.PageSizeId[chosen.paper])
        pixels = self._size.sizePixels(96)
        self.width = pixels.width() - 2 * MARGIN
        footer_height = text_height(footer, font(9), self.width - _PAGE_NUMBER)
        self._bottom = pixels.height() - 42 - footer_height
        self._pages = [_Page()]
        self._y: float = _TOP
        self._section = ""
        self.bookmarks: dict[Hashable, Bookmark] = {}
        self._links: list[PageLink] = []
        self._painting = 0  # the page's number, while it is saved

    @property
    def room(self) -> float:
        """The height left on this page."""
        return self._bottom - self._y

    @property
    def used(self) -> float:
        return self._y - _TOP

    @property
    def count(self) -> int:
        return len(self._pages)

    def clear_from(self, page: int) -> None:
        """To lay out again what started on that page."""
        self._pages[page - 1 :] = [_Page(self._section)]
        self._y = _TOP

    def new_page(self) -> None:
        if self._pages[-1].blocks:
            self._pages.append(_Page(self._section))
            self._y = _TOP

    def need(self, height: float) -> None:
        if height > self.room:
            self.new_page()

    def space(self, height: float) -> None:
        if self._pages[-1].blocks:
            self._y += height

    def block(self, height: float, draw: Draw) -> None:
        self.need(height)
        self._pages[-1].blocks.append((draw, QRectF(MARGIN, self._y, self.width, height)))
        self._y += height

    def text(
        self, text: str, size: int = 12, *, bold: bool = False, colour: str = LIGHT.ink
    ) -> None:
        text, face = tr(text), font(size, bold=bold)
        height = text_height(text, face, self.width)
        if height > (self._bottom - _TOP) / 2:  # it might not fit on any one page
            middle = len(text) // 2
            cut = text.rfind(" ", middle // 2, middle) + 1 or middle
            for half in (text[:cut], text[cut:]):
                self.text(half, size, bold=bold, colour=colour)
            return
        self.block(height, lambda painter, box: write(painter, box, text, face, colour))
        self.space(4)

    def note(self, text: str) -> None:
        self.text(text, 10, colour=LIGHT.faint_ink)

    def heading(
        self, text: str, size: int = 16, *, above: float = 100, depth: int | None = None
    ) -> None:
        """`above` is the height of what must follow it on the same page. With a depth, it gets a
        bookmark."""
        self.space(size - 4)
        self.need(above + 2 * size)
        if depth is not None:
            self.bookmark(text, depth)
        self.text(text, size, bold=True)

    def head_with(self, running_title: str) -> None:
        """For the pages that start from here on."""
        self._section = tr(running_title)
        if not self._pages[-1].blocks:
            self._pages[-1].section = self._section

    def bookmark(self, title: str, depth: int = 0, key: Hashable = None) -> None:
        """Here, unless the key has one already. With no key, the title serves."""
        spot = Spot(len(self._pages), self._y - 8)
        self.bookmarks.setdefault(key or title, Bookmark(tr(title), spot, depth))

    def link(self, box: QRectF, key: Hashable) -> int:
        """For a block being drawn: makes the box lead to a bookmark, and gives that one's page."""
        spot = self.bookmarks[key].spot
        self._links.append(PageLink(self._painting, box, spot))
        return spot.page

    def save(self, path: Path) -> None:
        writer = QPdfWriter(str(path))
        writer.setTitle(self._title)
        writer.setCreator("Reliefplan")
        writer.setResolution(96)
        writer.setPageSize(self._size)
        writer.setPageMargins(QMarginsF())
        painter = QPainter()
        if not painter.begin(writer):
            raise OSError(msg("the PDF could not be started"))
        try:
            # Not the window's direction: a report has its own, and a map is never mirrored.
            painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
            for number, page in enumerate(self._pages, 1):
                if number > 1:
                    writer.newPage()
                self._painting = number
                self._write_header(painter, page.section)
                for draw, box in page.blocks:
                    painter.save()
                    draw(painter, box)
                    painter.restore()
                self._write_footer(painter, number)
        finally:
            painter.end()
        # Qt reports no failed write, such as on a full disk.
        if not path.read_bytes().rstrip().endswith(b"%%EOF"):
            raise OSError(msg("the PDF was cut short"))
        if self.bookmarks:
            add_navigation(path, self.bookmarks.values(), self._links)

    def _write_header(self, painter: QPainter, section: str) -> None:
        box, start = QRectF(MARGIN, _HEADER_TOP, self.width, _HEADER), 0.0
        if self._logo:
            size = self._logo.size().toSizeF()
            size.scale(_WIDEST_LOGO, _HEADER - 2, Qt.AspectRatioMode.KeepAspectRatio)
            spot = QRectF(box.topLeft(), size)
            spot.moveCenter(part(box, 0, size.width()).center())
            painter.drawImage(spot, self._logo)
            start = size.width() + 8
        split = 0.62 * self.width
        office = font(12 if len(self._office) < 45 else 9, bold=True)
        write(painter, part(box, start, split - start), self._office, office, align=MIDDLE)
        rest, face = part(box, split, self.width - split), font(10)
        section = elided(section, face, 1.6 * rest.width())
        write(painter, rest, section, face, LIGHT.faint_ink, END | MIDDLE)
        if self._logo or self._office or section:
            painter.setPen(pen(LIGHT.track, 0.8))
            painter.drawLine(box.bottomLeft(), box.bottomRight())

    def _write_footer(self, painter: QPainter, number: int) -> None:
        box, face = QRectF(MARGIN, self._bottom + 10, self.width, 30), font(9)
        write(painter, part(box, 0, self.width - _PAGE_NUMBER), self._footer, face, LIGHT.faint_ink)
        count = msg("Page {number} of {pages}", number, len(self._pages))
        write(painter, box, count, face, LIGHT.faint_ink, END)


def _logo(project: Project) -> QImage | None:
    if (picture := logo_bytes(project)) is None:
        return None
    image = QImage.fromData(picture)
    if image.isNull():
        raise InputError("The logo is a damaged picture. Choose another in the report settings.")
    if image.width() <= _LOGO_PIXELS[0] and image.height() <= _LOGO_PIXELS[1]:
        return image
    smoothly = Qt.TransformationMode.SmoothTransformation
    return image.scaled(*_LOGO_PIXELS, Qt.AspectRatioMode.KeepAspectRatio, smoothly)
