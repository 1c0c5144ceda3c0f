"""Bookmarks and links within a PDF, which Qt cannot write."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from pypdf import PdfWriter
from pypdf.annotations import Link
from pypdf.generic import Fit, IndirectObject, NameObject
from PySide6.QtCore import QRectF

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
