"""Asks Nominatim and Overpass through osmnx. The only module that touches osmnx's settings.

Its calls cannot be interrupted, and change the whole process's resolver and certificates, so they
belong in a child process. The servers' own answers are kept: osmnx's results lack the other
matches of a search, and the relations and coasts that an OSM file has.
"""

import json
import ssl
import time
from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import urlsplit

import shapely

from geo.errors import InputError
from geo.progress import Progress
from resources.messages import msg

USER_AGENT = "Reliefplan (desktop GIS for disaster planning)"
QUERY_SECONDS = 180
MAX_ANSWER_BYTES = 500_000_000
ROAD_MARGIN_M = 500  # osmnx asks for the roads this far around a polygon
_CONNECT_SECONDS = 10
_SEARCH_SECONDS = 30
# Overpass makes an address wait between its queries.
_TURN_SECONDS, _TURNS = 20, 6
_REFUSALS = {
    403: msg("{host} refused the request (HTTP {status})."),
    406: msg(
        "{host} does not accept this program's requests; choose another server, or use an OSM file "
        "(HTTP {status})."
    ),
    407: msg(
        "{host} cannot be reached, since this network's proxy asks for a user name and password. "
        "Ask for them, and put them in HTTPS_PROXY (HTTP {status})."
    ),
    429: msg(
        "{host} has had too many requests from this address; wait a minute and try again (HTTP "
        "{status})."
    ),
    504: msg("{host} is too busy; try again later, or choose a smaller place (HTTP {status})."),
}
_BROKEN = msg(
    "{host} has a fault of its own; try again later, or choose another server (HTTP {status})."
)
_MISADDRESSED = msg("{host} could not answer; check its address (HTTP {status}).")


class DownloadError(InputError):
    """A server could not be reached, or gave no usable answer."""


class _NotOurTurnError(DownloadError):
    pass


class Server:
    """One Nominatim or Overpass server. Every failure becomes a `DownloadError`."""

    def __init__(self, url: str, language: str, progress: Progress) -> None:
        self.host = urlsplit(url).hostname
        self._url, self._language, self._progress = url, language, progress
        self._received_bytes = 0
        self._is_receiving = False
        self._answers: list[Any] = []

    def places(self, name: str, limit: int) -> Any:
        import osmnx

        self._configure("nominatim_url", _SEARCH_SECONDS)
        return self._answer(lambda: osmnx.geocode_to_gdf(name, which_result=limit))

    def roads(self, polygon: shapely.Polygon) -> list[dict[str, Any]]:
        import osmnx

        return self._elements(
            lambda: osmnx.graph_from_polygon(polygon, custom_filter='["highway"]')
        )

    def features(self, polygon: shapely.Polygon, tags: Mapping[str, Any]) -> list[dict[str, Any]]:
        import osmnx

        return self._elements(lambda: osmnx.features_from_polygon(polygon, dict(tags)))

    def unexpected_answer(self) -> DownloadError:
        return DownloadError(
            "{host} did not answer with OpenStreetMap data. Check the server's address, and "
            "whether this network asks you to sign in.",
            self.host,
        )

    def _elements(self, ask: Callable[[], object]) -> list[dict[str, Any]]:
        # The server may keep a query waiting for a slot before its time starts.
        self._configure("overpass_url", QUERY_SECONDS + 30)
        for turns_left in reversed(range(_TURNS if self._received_bytes else 1)):
            try:
                answer = self._answer(ask)
                break
            except _NotOurTurnError:
                if not turns_left:
                    raise
                self._progress(msg("Waiting for {host}", self.host))
                time.sleep(_TURN_SECONDS)
        if not isinstance(answer, dict):
            raise self.unexpected_answer()
        # Overpass reports running out of time or memory beside whatever it had found by then.
        if "error" in str(answer.get("remark", "")):
            raise DownloadError(
                "{host} could not finish ({remark}). Try again later, choose a smaller place, or "
                "use an OSM file.",
                self.host,
                answer["remark"],
            )
        if not isinstance(answer.get("elements"), list):
            raise self.unexpected_answer()
        return list(answer["elements"])

    def _configure(self, service: str, read_seconds: float) -> None:
        import truststore
        from osmnx import settings

        # An office's proxy signs with a certificate that only the system knows.
        truststore.inject_into_ssl()
        for name, value in {
            service: self._url,
            "use_cache": False,  # or it writes into the working directory
            "cache_only_mode": True,  # it stops once it has the answer
            "doh_url_template": None,  # or it asks Google's resolver when there is no network
            # Its wait for a slot never ends on a server with no limit.
            "overpass_rate_limit": False,
            "overpass_settings": f"[out:json][timeout:{QUERY_SECONDS}]",
            "max_query_area_size": 1e15,  # or it asks for a large polygon's convex hull
            "http_user_agent": USER_AGENT,
            "http_referer": USER_AGENT,
            "http_accept_language": self._language,
            "requests_timeout": (_CONNECT_SECONDS, read_seconds),
            "requests_kwargs": {"hooks": {"response": self._receive}},
        }.items():
            setattr(settings, name, value)

    def _answer(self, ask: Callable[[], object]) -> Any:
        self._progress(msg("Waiting for {host}", self.host))
        self._is_receiving = False
        try:
            ask()
        except DownloadError:
            raise
        except (OSError, ValueError, TypeError, LookupError, AttributeError) as error:
            # With the answer in hand, what osmnx makes of it is no matter.
            if not self._answers:
                raise self._explained(error) from error
        return self._answers.pop()

    def _receive(self, response: Any, **_: object) -> None:
        """Sees each response before osmnx does, which would retry a busy server for ever."""
        if response.is_redirect:
            return
        with response:
            if not response.ok:
                status = response.status_code
                text = _REFUSALS.get(status, _BROKEN if status >= 500 else _MISADDRESSED)
                kind = _NotOurTurnError if status == 429 else DownloadError
                raise kind(text, self.host, status)
            chunks, self._is_receiving = [], True
            for chunk in response.iter_content(64_000):
                chunks.append(chunk)
                self._received_bytes += len(chunk)
                mb = self._received_bytes / 1e6
                self._progress(msg("Downloading from {host}: {mb:,.1f} MB", self.host, mb))
                if self._received_bytes > MAX_ANSWER_BYTES:
                    raise DownloadError(
                        "The download passed {mb:,.0f} MB. Choose a smaller place, or use an OSM "
                        "file.",
                        MAX_ANSWER_BYTES / 1e6,
                    )
            response._content = b"".join(chunks)
        self._answers.append(json.loads(response.content))

    def _explained(self, error: Exception) -> DownloadError:
        from requests import exceptions

        if not isinstance(error, OSError):
            return self.unexpected_answer()
        if _is_untrusted(error):
            return DownloadError(
                "The certificate of {host} is not trusted. Check this computer's date. If your "
                "office inspects web traffic, ask for its certificate to be installed.",
                self.host,
            )
        if isinstance(error, exceptions.ProxyError):
            # Refused a tunnel, requests gives the status only in its words.
            if "failed: 407" in str(error):
                return DownloadError(_REFUSALS[407], self.host, 407)
            return DownloadError(
                "{host} cannot be reached through this network's proxy. Check the proxy's "
                "settings, or work from an OSM file.",
                self.host,
            )
        if isinstance(error, exceptions.ReadTimeout):
            return too_slow(self.host)
        if self._is_receiving:
            return DownloadError("The download from {host} broke off. Try again.", self.host)
        return DownloadError(
            "{host} cannot be reached. Check the internet connection and the server's address, or "
            "work from an OSM file.",
            self.host,
        )


def _is_untrusted(error: BaseException | None) -> bool:
    """A failed check of the certificate may lie under a later failure."""
    if error is None:
        return False
    return isinstance(error, ssl.SSLError) or _is_untrusted(error.__context__)


def too_slow(host: str | None) -> DownloadError:
    return DownloadError("{host} did not answer in time. Try again later.", host)
