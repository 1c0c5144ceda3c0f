"""Put the cells that the planner retyped in the preview in place of the file's."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from desktop_app.importing.findings import quoted
from desktop_app.importing.options import CellAddress
from desktop_app.importing.sheet import Sheet, as_text
from desktop_app.importing.text import tidy
from resources.messages import msg


def corrected(sheet: Sheet, corrections: Mapping[CellAddress, str]) -> Sheet:
    """The sheet as it was read, with the cells retyped in the preview and a notice of each."""
    own = sorted(address for address in corrections if address.source == sheet.source)
    if not own:
        return sheet
    values, codes, widths = list(sheet.values), sheet.codes.copy(), sheet.widths.copy()
    notices = list(sheet.notices)
    for address in own:
        at, text = int(np.searchsorted(sheet.rows, address.row)), tidy(corrections[address])
        if at >= len(codes) or address.position >= codes.shape[1]:
            continue  # the file has shrunk since
        if (before := as_text(values[codes[at, address.position]])) != text:
            if text not in values:
                values.append(text)
            codes[at, address.position] = values.index(text)
            widths[at] = max(widths[at], address.position + 1)
            notice = msg("in row {row}, you changed {old} to {new}. The file itself is unchanged.")
            notices.append(notice.format(address.row, quoted(before), quoted(text)))
    return replace(sheet, values=values, codes=codes, widths=widths, notices=tuple(notices))
