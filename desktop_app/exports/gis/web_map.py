"""A plan as one HTML file that needs no network: Leaflet, the font and the base map are in it."""

import base64
import html
import json
import re
from pathlib import Path
from typing import Any

import folium

import resources
from desktop_app.exports.gis.web_map_data import map_data
from desktop_app.results.results import Results
from resources.messages import joined, msg

# The browser itself then refuses to fetch anything, whatever a later change might ask for.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
    "img-src data:; font-src data:"
)


class _Verbatim(folium.Element):
    """Folium takes all other text for a template, which would turn a name like {{x}} into code."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = text

    def render(self, **kwargs: Any) -> str:
        return self._text


class _BareMap(folium.Map):
    """Without the libraries that folium would fetch."""

    default_js: list[tuple[str, str]] = []  # noqa: RUF012
    default_css: list[tuple[str, str]] = []  # noqa: RUF012
    glyphicons_css = ""


def write_web_map(results: Results, path: Path) -> None:
    chart = _BareMap(tiles=None, prefer_canvas=True, font_size="13px", zoom_snap=0.5, max_zoom=19)
    page = chart.get_root()
    assert isinstance(page, folium.Figure)
    # With "<" escaped, no name can end the script that holds it.
    data = json.dumps(map_data(results), ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    data = data.replace("<", "\\u003c")
    head = (
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"<title>{html.escape(results.project.title)}</title>\n"
        '<link rel="icon" href="data:,">\n'
        f"<style>{_styles()}</style>\n"
        f"<script>{_leaflet()}</script>\n"
        f"<script>{_resource('web_map', 'plan.js')}</script>\n"
    )
    start = f'addEventListener("DOMContentLoaded", () => showPlan({chart.get_name()}, {data}));'
    page.header.add_child(_Verbatim(head))
    page.script.add_child(_Verbatim(start))
    path.write_text(page.render(), encoding="utf-8")


def _leaflet() -> str:
    script = re.sub(r"//# sourceMappingURL=.*", "", _resource("leaflet", "leaflet.js"))
    return msg("/*\n{resource}*/\n{script}", _resource("leaflet", "LICENSE"), script)


def _styles() -> str:
    # Leaflet's pictures are for its default marker and folded layer switch. We use neither.
    leaflet = re.sub(r"[\w-]+: url\([^)]*\);", "", _resource("leaflet", "leaflet.css"))
    font = (resources.FOLDER / "fonts" / "Vazirmatn-Regular.ttf").read_bytes()
    source = f"url(data:font/ttf;base64,{base64.b64encode(font).decode()})"
    face = f"@font-face {{ font-family: Vazirmatn; src: {source}; }}"
    return joined("\n", [leaflet, face, _resource("web_map", "plan.css")])


def _resource(folder: str, name: str) -> str:
    return (resources.FOLDER / folder / name).read_text(encoding="utf-8")
