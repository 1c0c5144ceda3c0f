import numpy as np
import pandas as pd

from desktop_app.exports.tabular.spreadsheets import write_spreadsheet


def test_a_csv_file_has_the_digits_that_pandas_writes(tmp_path):
    numbers = [0.0, -0.0, np.nan, np.inf, 0.1 + 0.2, 1e-7, 1e22, -2.5, -2.5]
    frame = pd.DataFrame({"x": numbers, "n": range(9), "mixed": [1, True, 1.0, None, *'a,"\nb']})
    for part in (frame, frame[["x"]], frame[:0]):
        write_spreadsheet({"sheet": part}, tmp_path / "sheet.csv")
        written = (tmp_path / "sheet.csv").read_text(encoding="utf-8")
        assert written == part.to_csv(index=False, lineterminator="\n")
