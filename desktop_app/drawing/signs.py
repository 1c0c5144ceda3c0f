"""The signs and names of a scene's places: which are shown, where, and how large."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from desktop_app.drawing import symbols
from desktop_app.drawing.labels import Labeller, shortened
from desktop_app.drawing.qt import font
from desktop_app.drawing.scene import Scene
from desktop_app.drawing.symbology import LONGEST_ID
from desktop_app.drawing.symbols import GAUGE_RADIUS
from desktop_app.drawing.theme import Theme
from desktop_app.drawing.viewport import Points, Viewport
from desktop_app.results.results import share_used
from desktop_app.results.tracing import is_full


class SignSize(NamedTuple):
    scale: float
    apart: float  # pixels from one middle to the next
    has_gauge: bool = True


_FULL = SignSize(1, 2 * GAUGE_RADIUS + 5)
_SMALL = SignSize(0.76, 0.76 * _FULL.apart)
_BARE = SignSize(0.88, 12.5, has_gauge=False)
GAUGED_UP_TO = 60  # open sites in view
_HOSPITAL_SCALE, _HOSPITAL_PX, _CLUSTER_PX = 1.22, 10, 12.5
_ROUNDS = 12
_MOST_SPREAD = 300  # a thicker crowd would be pushed far from where it really is
_GOLDEN_ANGLE = 2.39996


def sign_size(scene: Scene, viewport: Viewport) -> SignSize:
    """The size of open sites: smaller from so far away that most of them would touch."""
    seen = in_frame(viewport.pixels(scene.world[scene.states == "open"]), viewport).sum()
    spacing = scene.open_spacing * viewport.scale
    if seen > GAUGED_UP_TO or spacing < _BARE.apart:
        return _BARE
    return _SMALL if spacing < _FULL.apart else _FULL


def sign_pixels(scene: Scene, viewport: Viewport) -> Points:
    """Where each place is drawn.

    Open sites, clusters and hospitals that overlap repel each other for a few rounds. An open
    hospital gives way only to another.
    """
    pixels, counts = viewport.pixels(scene.world), scene.crowding.at(viewport.scale).counts
    is_open = scene.states == "open"
    movable = in_frame(pixels, viewport) & (counts > 0) & ~scene.is_aside
    movable &= is_open | scene.is_hospital | (counts > 1)
    count = int(movable.sum())
    if not 1 < count <= _MOST_SPREAD:
        return pixels
    is_fixed = (scene.is_hospital & is_open)[movable]
    radii = np.where(is_open, sign_size(scene, viewport).apart, _BARE.apart)[movable] / 2
    radii = np.maximum(radii, is_fixed * _HOSPITAL_PX)
    radii[counts[movable] > 1] = _CLUSTER_PX
    home = pixels[movable] @ (1, 1j)
    # A nudge in a different direction each, so that sites at one spot can part.
    spots = home + 0.01 * np.exp(1j * _GOLDEN_ANGLE * np.arange(count))
    is_near = np.abs(home[:, None] - home) < 2 * (radii[:, None] + radii)
    one, other = np.nonzero(is_near & ~np.eye(count, dtype=bool) & (is_fixed[:, None] <= is_fixed))
    apart = radii[one] + radii[other]
    for _ in range(_ROUNDS):
        away = spots[one] - spots[other]
        distance = np.abs(away) + 1e-9
        np.add.at(spots, one, away / distance * np.maximum(apart - distance, 0) * 0.4)
    shift = spots - home
    spots = home + shift * np.minimum(1, 2 * radii / np.maximum(np.abs(shift), 1e-9))
    pixels[movable] = np.column_stack([spots.real, spots.imag])
    return pixels


def in_frame(pixels: Points, viewport: Viewport) -> np.ndarray:
    return viewport.holds(pixels, _FULL.apart)


# Counted among the sites in view.
_FULL_SIZE_UP_TO, _NAMED_UP_TO, _ALL_LABELLED_UP_TO = 150, 25, 80
_MOST_LABELS, _HOSPITALS_NAMED = 120, 5
_ALONE_PX = 26  # in a crowd, a label is only clear beside a site with no other this near
_TOUCHING_PX = 13
_AREAS_NAMED_UP_TO = 60


def shown_places(scene: Scene, hidden: Collection[str]) -> np.ndarray:
    """For each place, whether its layer is shown."""
    shown = ~np.isin(scene.tables, list(hidden))
    if "shut" in hidden:
        shown &= ~(scene.is_site & np.isin(scene.states, ["shut", "excluded"]))
    shown[scene.is_aside] = "other_sites" not in hidden
    return np.asarray(shown)


@dataclass
class Signs:
    """The chosen ones among a scene's places, each at its pixel."""

    scene: Scene
    pixels: Points
    chosen: np.ndarray
    has_gauges: bool
    size: SignSize
    counts: np.ndarray  # how many sites each one's sign stands for
    ringed: int | None = None  # a place that the window marks as selected

    def __post_init__(self) -> None:
        self._areas = np.flatnonzero(self.chosen & ~self.scene.is_site)
        self._sites = np.flatnonzero(self.chosen & self.scene.is_site & (self.counts == 1))
        self._clusters = np.flatnonzero(self.chosen & (self.counts > 1))
        self._hospitals = self._sites[self.scene.is_hospital[self._sites]]
        is_open = self.scene.states[self._sites] == "open"
        self._open, self._others = self._sites[is_open], self._sites[~is_open]
        self.has_gauges &= self.size.has_gauge

    def paint_areas(self, painter: QPainter, theme: Theme, *, outlined_too: bool = True) -> None:
        is_outlined = self.scene.is_outlined[self._areas]
        for outlined, radius in [(False, 2.2)] + [(True, 1.1)] * outlined_too:
            spots = self.pixels[self._areas[is_outlined == outlined]]
            symbols.stamp(
                painter, partial(symbols.disc, colour=theme.faint_ink, radius=radius), spots
            )

    def paint_sites(self, painter: QPainter, theme: Theme, opacity: Mapping[str, float]) -> None:
        scene = self.scene
        painter.save()
        for on_top in (False, True):
            others, clusters, opened = (
                sites[scene.is_hospital[sites] == on_top]
                for sites in (self._others, self._clusters, self._open)
            )
            self._paint_others(painter, others, theme, opacity)
            for n in clusters.tolist():
                table, at = scene.tables[n], QPointF(*self.pixels[n])
                painter.setOpacity(opacity.get(table, 1))
                symbols.cluster(painter, at, table, scene.states[n], self.counts[n], theme)
            self._paint_open(painter, opened, theme, opacity)
        for n in self._sites[scene.is_required[self._sites]]:
            painter.setOpacity(opacity.get(scene.tables[n], 1))
            symbols.padlock(painter, QPointF(*self.pixels[n] + self._corner(n)), theme)
        painter.restore()

    def _paint_others(
        self, painter: QPainter, sites: np.ndarray, theme: Theme, opacity: Mapping[str, float]
    ) -> None:
        scene = self.scene
        most = _ALL_LABELLED_UP_TO if len(self._open) else _FULL_SIZE_UP_TO
        is_crowded = len(self._others) > most or self._are_others_piled
        for (table, state), members in self._alike(sites).items():
            is_backdrop = is_crowded and not scene.is_hospital[members[0]]
            is_aside = scene.is_aside[members[0]]
            own = opacity.get("other_sites" if is_aside else table, 1)
            if state != "candidate":
                own *= opacity.get("shut", 1) * (0.6 if is_backdrop else 1)
            painter.setOpacity(own)
            scale = 0.68 if is_aside or is_backdrop else 1
            sign = partial(symbols.site, table=table, state=state, theme=theme, scale=scale)
            symbols.stamp(painter, sign, self.pixels[members])

    def _paint_open(
        self, painter: QPainter, sites: np.ndarray, theme: Theme, opacity: Mapping[str, float]
    ) -> None:
        """The rarest kind lies on top."""
        scene = self.scene
        for members in sorted(self._alike(sites).values(), key=len, reverse=True):
            table = scene.tables[members[0]]
            painter.setOpacity(opacity.get(table, 1))
            idle, used = (np.extract(scene.is_idle[members] == b, members) for b in (True, False))
            sign = partial(symbols.idle_site, table=table, theme=theme)
            symbols.stamp(painter, sign, self.pixels[idle])
            if self.has_gauges:
                for n in used.tolist():
                    self._paint_gauged(painter, n, theme, opacity.get("use", 1))
            else:
                scale = _HOSPITAL_SCALE if scene.is_hospital[members[0]] else self.size.scale
                sign = partial(symbols.bare_site, table=table, theme=theme, scale=scale)
                symbols.stamp(painter, sign, self.pixels[used])

    def reserve(self, labeller: Labeller) -> None:
        """Beside a plan, the name of an open site matters more than the sign of another."""
        is_few = len(self._others) <= (_NAMED_UP_TO if len(self._open) else _FULL_SIZE_UP_TO)
        for n in self._sites if is_few else np.union1d(self._open, self._hospitals):
            labeller.reserve_around(QPointF(*self.pixels[n]), self._radius(int(n)))
        for n in self._clusters:
            labeller.reserve(symbols.cluster_box(QPointF(*self.pixels[n]), self.counts[n]))

    def name_hospitals(self, labeller: Labeller) -> set[str]:
        """The busiest few, ahead of every other name. Returns the names written."""
        return self._name(labeller, self._foremost, in_full=self._foremost)

    def name(self, labeller: Labeller) -> set[str]:
        """Open sites first, and more of each as fewer are in view. Returns the names written."""
        scene = self.scene
        is_sparse = self._site_count <= _NAMED_UP_TO
        others = self._others
        is_crowded = self._site_count > _ALL_LABELLED_UP_TO or self._are_others_piled
        if is_crowded or (len(self._open) and not is_sparse):
            others = others[scene.is_required[others]]
        is_many = self.counts[self.chosen & (scene.states == "open")].sum() > GAUGED_UP_TO
        opened = self._worth_naming() if is_many else self._open[::-1].tolist()
        sites = [n for n in [*opened, *others][:_MOST_LABELS] if n not in self._foremost]
        most = _NAMED_UP_TO / (2 if len(self._open) else 1)
        has_room = {"open": len(self._open) + len(self._clusters) <= most}
        in_full = [n for n in sites if has_room.get(scene.states[n], self._site_count <= most)]
        return self._name(labeller, sites, in_full)

    @property
    def _site_count(self) -> int:
        return len(self._sites) + len(self._clusters)

    @cached_property
    def _foremost(self) -> list[int]:
        """The open hospitals that take most people. Without a plan, all if they are few."""
        scene, hospitals = self.scene, self._hospitals
        if not scene.results:
            return hospitals.tolist() if len(hospitals) <= _HOSPITALS_NAMED else []
        used = {key: use.used for key, use in scene.fullest.items()}
        opened = hospitals[scene.states[hospitals] == "open"].tolist()
        return sorted(opened, key=lambda n: -used.get(scene.keys[n], 0))[:_HOSPITALS_NAMED]

    def _name(self, labeller: Labeller, sites: list[int], in_full: Collection[int]) -> set[str]:
        scene, written = self.scene, set()
        faces = {True: font(11, bold=True), False: font(11)}
        for n in sites:
            id, name = scene.keys[n][1], scene.names[n]
            is_open = bool(scene.states[n] == "open")
            if len(id) > LONGEST_ID and name:
                texts = [name]
            else:
                texts = [f"{id} {name}", id] if n in in_full and name not in ("", id) else [id]
            at = QPointF(*self.pixels[n])
            for text in texts:
                how = at, self._radius(n), shortened(text), faces[is_open]
                if labeller.beside(*how) or (n in self._foremost and labeller.led_to(*how)):
                    written.add(name if text != id else "")
                    break
        return written

    def name_areas(self, labeller: Labeller, theme: Theme, written: set[str]) -> None:
        face, towns = font(11), set(written)
        for n in self._areas if len(self._areas) <= _AREAS_NAMED_UP_TO else ():
            name, below = self.scene.names[n], QPointF(*self.pixels[n] + (0, 12))
            if not name or name in towns:
                continue
            if labeller.centred(below, shortened(name), face, theme.faint_ink, room=1):
                written.add(name)

    def _alike(self, sites: np.ndarray) -> dict[tuple[str, symbols.SiteState], list[int]]:
        alike = defaultdict(list)
        for n in sites.tolist():
            alike[self.scene.tables[n], self.scene.states[n]].append(n)
        return alike

    def _paint_gauged(self, painter: QPainter, n: int, theme: Theme, opacity: float) -> None:
        own, use = painter.opacity(), self.scene.fullest.get(self.scene.keys[n])
        share, full = (share_used(use), is_full(use)) if use else (None, False)
        painter.save()
        painter.translate(*self.pixels[n])
        painter.scale(self._gauge_scale(n), self._gauge_scale(n))
        painter.setOpacity(own * opacity)
        symbols.gauge(painter, QPointF(), share, theme, full)
        painter.setOpacity(own)
        symbols.site(painter, QPointF(), self.scene.tables[n], "open", theme)
        painter.restore()

    def _worth_naming(self) -> list[int]:
        """Of a crowd of open sites: those of the rarest kind, then those that stand alone."""
        rarest = min(self._alike(self._open).values(), key=len, default=[])
        alone = self._alone(self._open, _ALONE_PX).tolist()
        return list(dict.fromkeys([*(rarest if len(rarest) <= _NAMED_UP_TO else ()), *alone]))

    def _alone(self, sites: np.ndarray, reach: float) -> np.ndarray:
        points = np.asarray(shapely.points(self.pixels[sites]))
        near, _ = shapely.STRtree(points).query(points, "dwithin", reach)
        return np.asarray(sites[np.bincount(near, minlength=len(points)) == 1])

    @cached_property
    def _are_others_piled(self) -> bool:
        """Whether most of the sites that are not open would touch another."""
        others = self._others
        is_many = _NAMED_UP_TO < len(others) <= _FULL_SIZE_UP_TO  # more are drawn small anyway
        return is_many and len(self._alone(others, _TOUCHING_PX)) < len(others) / 3

    def _gauge_scale(self, n: int) -> float:
        return 1 if self.scene.is_hospital[n] else self.size.scale

    def _corner(self, n: int) -> tuple[float, float]:
        return (9, 8) if self.has_gauges or self.scene.states[n] != "open" else (7, 6)

    def _radius(self, n: int) -> float:
        if n == self.ringed:
            return symbols.SELECTION_RADIUS + 1
        is_gauged = self.has_gauges and self.scene.states[n] == "open"
        if self.scene.is_required[n]:
            return symbols.GAUGE_RADIUS + 2.5
        if is_gauged:
            return (symbols.GAUGE_RADIUS + 2.5) * self._gauge_scale(n)
        return 8 if self.scene.is_hospital[n] else 6
