"""Writes small rasters."""

import numpy as np
import tifffile

DEGREES = {1024: 2, 2048: 4326}


def projected(code):
    return {1024: 1, 3072: code}


def geotiff_tags(west, north, side, keys=DEGREES, nodata=None):
    directory, doubles, texts = [1, 1, 0, len(keys)], [], ""
    for key, value in sorted(keys.items()):
        if isinstance(value, str):
            directory += [key, 34737, len(value) + 1, len(texts)]
            texts += value + "|"
        elif isinstance(value, float):
            directory += [key, 34736, 1, len(doubles)]
            doubles.append(value)
        else:
            directory += [key, 0, 1, value]
    tags = [(33550, "d", 3, (side, side, 0)), (33922, "d", 6, (0, 0, 0, west, north, 0))]
    tags += [
        (34735, "H", len(directory), directory),
        (34736, "d", len(doubles) + 2, [*doubles, 0, 0]),
    ]
    tags += [(34737, "s", 0, texts)] * bool(texts)
    return tags + [(42113, "s", 0, str(nodata))] * (nodata is not None)


def write_geotiff(path, values, west, north, side, keys=DEGREES, nodata=None, **options):
    values = values if isinstance(values, np.ndarray) else np.array(values, np.float32)
    options = {"photometric": "minisblack", "metadata": None} | options
    tags = geotiff_tags(west, north, side, keys, nodata)
    tifffile.imwrite(path, values, extratags=tags, **options)
    return path


def ascii_grid(values, west, south, side, nodata=-9999):
    rows, columns = np.shape(values)
    header = (
        f"ncols {columns}\nnrows {rows}\nxllcorner {west}\nyllcorner {south}\ncellsize {side}\n"
    )
    body = "".join(" ".join(f"{value:g}" for value in row) + "\n" for row in values)
    return f"{header}NODATA_value {nodata}\n{body}"
