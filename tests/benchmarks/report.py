"""Times the full report of Malta's default plan, beside the same plan's export as GeoJSON."""

import tempfile
from pathlib import Path

from pypdf import PdfReader

from tests.benchmarks.commands import RELIEFPLAN, timed
from tests.benchmarks.verdict import target
from tests.shared_data import SHARED


def main():
    with tempfile.TemporaryDirectory() as folder:
        project, pdf = Path(folder, "malta.gpkg"), Path(folder, "malta.pdf")
        for command, *options in (
            ("new", "--roads", SHARED / "data" / "osm" / "malta.osm.pbf"),
            ("generate", "sites"),
            ("generate", "hexagons", "--set", "population=520000"),
            ("generate", "facts", "--set", "casualty_rate=0.01"),
            ("solve", "--time-limit", "15"),
        ):
            timed(*RELIEFPLAN, command, project, *options)
        plain = timed(*RELIEFPLAN, "export", project, "--out", Path(folder, "malta.geojson"))
        report = timed(*RELIEFPLAN, "export", project, "--out", pdf)
        pages = len(PdfReader(pdf).pages)
        print(f"{pages} pages: {report}, {report.over(plain)} times as long as GeoJSON")
        target("the report", report.wall, 8, "s")


if __name__ == "__main__":
    main()
