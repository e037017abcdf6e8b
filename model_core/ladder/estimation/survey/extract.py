"""An extract's columns as checked numbers, a block at a time."""

import csv
import io
import itertools
import re
from collections.abc import Iterator
from typing import NoReturn

import numpy as np
import pandas as pd

from jobladder.model_core.arrays import Floats
from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import quoted
from jobladder.model_core.ladder.estimation.survey.codes import ASEC, IDENTIFIERS, VARIABLES, choose_variables
from jobladder.model_core.ladder.estimation.survey.stream import LONGEST_LINE, text_blocks

MOST_ROWS = 200_000_000
_HEADER_WITHIN = 50  # lines
_MARK_WITHIN = 500  # lines of a block
_BLANKS = ["", ".", "NA", "N/A", "#N/A", "NaN", "nan", "NULL"]
_SPACE = "[ \u00a0\u202f'’]"
# Three digits after the mark could be thousands, unless what comes before rules that out.
_DECIMAL = re.compile(r"([.,])(?:\d{1,2}|\d{4,})$|(?:^0|\d{4})([.,])\d{3}$")


class Extract:
    """`blocks` fills in `variables` (those read), `rows` and `asec_rows`."""

    def __init__(self, path: str, link_weight: str) -> None:
        self.path, self._link_weight = path, link_weight
        self.variables: list[str] = []
        self.rows = self.asec_rows = 0
        self._header: list[str] = []
        self._separator, self._decimal = ",", ""
        self._lines_before = 0
        self._text, self._kept = "", np.arange(0)

    def blocks(self, progress: bool) -> Iterator[dict[str, Floats]]:
        """Each variable for the Basic Monthly rows, with NaN for a blank."""
        texts = text_blocks(self.path, progress)
        try:
            for text in itertools.chain([self._after_header(next(texts, ""))], texts):
                self._text = text
                content = self._whole_rows(text.encode())
                if self._kept.size:
                    yield self._columns(content)
                self._lines_before += text.count("\n")
                if self._lines_before > MOST_ROWS:
                    raise InputError(f"{self.path} is too large: the limit is {MOST_ROWS:,} rows.")
        finally:
            texts.close()  # clears the progress bar before an error is printed
        if not self.rows:
            raise InputError(f"{self.path} has a header but no rows.")

    def _after_header(self, text: str) -> str:
        if not text.strip():
            raise InputError(f"{self.path} is empty.")
        lines = text.split("\n", _HEADER_WITHIN)
        for number, line in enumerate(lines[:_HEADER_WITHIN], 1):
            for separator in ",;\t|":
                cells = next(csv.reader([line[:LONGEST_LINE]], delimiter=separator, skipinitialspace=True))
                names = [cell.strip().strip("\ufeff\"'").upper() for cell in cells]
                if len(VARIABLES.keys() & names) < 3:
                    continue
                self.variables = choose_variables(names, self._link_weight, self.path)
                if twice := [name for name in self.variables if names.count(name) > 1]:
                    raise InputError(f"{self.path} has two columns named {twice[0]}: keep one.")
                self._header, self._separator, self._lines_before = names, separator, number
                return "\n".join(lines[number:])
        raise InputError(
            f"{self.path} has no header with IPUMS CPS names such as YEAR, MONTH and EMPSTAT: "
            "ask IPUMS for a rectangular extract in CSV format, not fixed-width."
        )

    def _whole_rows(self, content: bytes) -> bytes:
        """Drop empty lines and refuse ragged ones, which pandas would pad or cut without a word."""
        characters = np.frombuffer(content, np.uint8)
        ends = np.flatnonzero(characters == ord("\n"))
        self._kept = np.arange(ends.size)
        if not ends.size:
            return content
        starts = np.append(0, ends[:-1] + 1)
        if b"\0" in content:
            self._refuse(int(np.searchsorted(ends, content.index(b"\0"))), "has a null byte: it is damaged")
        separates = characters == ord(self._separator)
        if b'"' in content:
            inside = np.logical_xor.accumulate(characters == ord('"'))
            if inside[ends].any():
                self._refuse(int(inside[ends].argmax()), "has a quotation mark that is not closed")
            separates &= ~inside
        cells = np.add.reduceat(separates, starts, dtype=np.int32) + 1
        filled = np.logical_or.reduceat((characters > ord('"')) & ~separates, starts)
        width = len(self._header)
        for row in np.flatnonzero(filled & (cells != width)).tolist():
            line = content[starts[row] : ends[row]].decode()
            spare = "".join(next(csv.reader([line[:LONGEST_LINE]], delimiter=self._separator))[width:])
            if spare.strip() or any(self._header[cells[row] :]):
                self._refuse(
                    row, f"does not have the header's {width} cells but {cells[row]}: is it cut or shifted?"
                )
        if filled.all():
            return content
        self._kept = np.flatnonzero(filled)
        return characters[np.repeat(filled, ends + 1 - starts)].tobytes()

    def _columns(self, content: bytes) -> dict[str, Floats]:
        places = {name: self._header.index(name) for name in self.variables}
        self._decimal = self._decimal or self._decimal_mark(content, places)
        table = pd.read_csv(
            io.BytesIO(content), sep=self._separator, header=None, usecols=list(places.values()),
            decimal=self._decimal or ".", na_values=_BLANKS, keep_default_na=False, skipinitialspace=True,
            low_memory=False,
        )  # fmt: skip
        self.rows += len(table)
        columns = {}
        for name, place in places.items():  # ASECFLAG comes first, as the ASEC's rows lack other variables
            values = self._numbers(name, table[place])
            self._check(name, values, table[place])
            if name != "ASECFLAG":
                columns[name] = values
            elif (is_asec := values == ASEC).any():
                self.asec_rows += int(is_asec.sum())
                table = table[~is_asec]
        return columns

    def _decimal_mark(self, content: bytes, places: dict[str, int]) -> str:
        """The mark that the block's first amounts show, if they show one."""
        lines = [line.decode()[:LONGEST_LINE] for line in content.split(b"\n", _MARK_WITHIN)[:-1]]
        amounts = [(name, place) for name, place in places.items() if not VARIABLES[name].whole]
        doubtful = None
        for row, cells in enumerate(csv.reader(lines, delimiter=self._separator, skipinitialspace=True)):
            for name, place in amounts:
                cell = cells[place].strip()
                if found := _DECIMAL.search(cell):
                    return found[1] or found[2]
                if re.search(r"\d,\d{3}$" if self._separator == "," else r"\d[.,]\d{3}$", cell):
                    doubtful = doubtful or (row, name)
        if doubtful:
            self._refuse_cell(*doubtful, "is ambiguous: save the numbers without thousands separators")
        return ""

    def _numbers(self, name: str, column: pd.Series) -> Floats:
        if column.dtype.kind in "iuf":
            return column.to_numpy(float)
        # Each distinct text is cleaned once.
        index, distinct = pd.factorize(column)
        decimal = self._decimal or "."
        thousands = _SPACE + {".": "|,", ",": r"|\.", "": ""}[self._decimal]
        grouped = re.compile(rf"[1-9]\d{{0,2}}(?:(?:{thousands})\d{{3}})+(?:[{decimal}]\d*)?")
        plain = re.compile(rf"[+-]?(?:\d+[{decimal}]?\d*|[{decimal}]\d+)(?:[eE][+-]?\d+)?")
        values = np.full(len(distinct) + 1, np.nan)  # the last is for index -1, a blank
        for i, cell in enumerate(distinct):
            text = str(cell).strip().removeprefix("'").removeprefix("=").strip('"')
            if grouped.fullmatch(text):
                text = re.sub(thousands, "", text)
            if plain.fullmatch(text):
                values[i] = float(text.replace(decimal, "."))
            elif text not in _BLANKS:
                hint = (
                    "export codes, not labels" if VARIABLES[name].whole else f"write it like 1234{decimal}5"
                )
                self._refuse_cell(column.index[np.argmax(index == i)], name, f"is not a number ({hint})")
        return values[index]

    def _check(self, name: str, values: Floats, column: pd.Series) -> None:
        def refuse_any(faulty: np.ndarray, reason: str) -> None:
            if faulty.any():
                self._refuse_cell(column.index[faulty.argmax()], name, reason)

        if name == "WTFINL" and "ASECFLAG" not in self.variables:
            refuse_any(np.isnan(values), "is blank, as in an ASEC sample: add ASECFLAG to the extract")
        refuse_any(VARIABLES[name].refuses(values), f"is not allowed: it must be {VARIABLES[name].allowed}")
        if name == "EARNWEEK":
            refuse_any(
                (values > 10_000) & (values < 999_999), "is above every top code: it must be in dollars"
            )
        if name in IDENTIFIERS and column.dtype.kind not in "iu":
            refuse_any(
                (values > 0) & (values % IDENTIFIERS[name] == 0),
                "has lost its last digits, as when a spreadsheet saves it: use the file that IPUMS gave",
            )

    def _refuse_cell(self, row: int, name: str, reason: str) -> NoReturn:
        line = int(self._kept[row])
        text = self._text.split("\n", line + 1)[line][:LONGEST_LINE]
        cell = next(csv.reader([text], delimiter=self._separator))[self._header.index(name)]
        self._refuse(line, f"has {name} = {quoted(cell)}, which {reason}")

    def _refuse(self, line: int, fault: str) -> NoReturn:
        ending = "" if fault.endswith("?") else "."
        raise InputError(f"{self.path}, line {self._lines_before + line + 1}, {fault}{ending}")
