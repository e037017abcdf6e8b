"""Peak memory and time of `jobladder moments` on a long extract.

Run it as `python -m benchmarks.survey`. The extract is made on the fly and piped to the command, so it needs
no disk. Its rows have a real extract's columns and rotation, but each month's answers are drawn afresh.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

import numpy as np

from benchmarks.timing import format_seconds, hardware

GOAL_MB = 2000
MONTHS, FIRST_MONTH = 217, 12 * 2001 + 11  # the paper's: December 2001 to December 2019
STEPS = (0, 1, 2, 3, 12, 13, 14, 15)  # months since entry, for each month in sample
LAYOUT = {  # digits, and how many of them are decimals
    "YEAR": (4, 0), "SERIAL": (6, 0), "MONTH": (2, 0), "HWTFINL": (8, 4), "CPSID": (14, 0), "MISH": (1, 0),
    "WTFINL": (8, 4), "CPSIDP": (14, 0), "AGE": (2, 0), "SEX": (1, 0), "RACE": (3, 0), "EMPSTAT": (2, 0),
    "DURUNEMP": (3, 0), "EMPSAME": (2, 0), "EDUC": (3, 0), "PANLWT": (8, 4), "EARNWT": (8, 4),
    "EARNWEEK": (6, 2),
}  # fmt: skip


def cells(name: str, values: np.ndarray) -> np.ndarray:
    """A row of characters for each value, with the separator that follows it."""
    digits, decimals = LAYOUT[name]
    text = (values[:, None] // 10 ** np.arange(digits - 1, -1, -1) % 10 + ord("0")).astype(np.uint8)
    if decimals:
        text = np.insert(text, digits - decimals, ord("."), axis=1)
    return np.insert(text, text.shape[1], ord("\n" if name == "EARNWEEK" else ","), axis=1)


def extract(rows: int) -> Iterator[bytes]:
    """Two drawn months take turns, and only their dates and identifiers are rewritten."""
    rng, size = np.random.default_rng(0), -(-rows // MONTHS)
    person, rotation = np.divmod(np.arange(size), 8)
    widths = [digits + bool(decimals) + 1 for digits, decimals in LAYOUT.values()]
    offsets = dict(zip(LAYOUT, np.cumsum([0, *widths]).tolist(), strict=False))
    drawn = []
    for _ in range(2):
        status = np.where(
            person % 5 == 4, 0, rng.choice([10, 21, 36], size, p=[0.6, 0.04, 0.36])
        )  # a fifth are children
        earner = (status == 10) & (rotation % 4 == 3)
        columns = dict.fromkeys(LAYOUT, rng.integers(5_000_000, 40_000_000, size)) | {
            "SERIAL": person, "MISH": rotation + 1, "CPSIDP": person * 100 + 1, "AGE": 16 + person % 60,
            "SEX": 1 + person % 2, "RACE": np.full(size, 100), "EMPSTAT": status,
            "DURUNEMP": np.where(status == 21, rng.integers(40, size=size), 999),
            "EMPSAME": np.where(status == 10, 2 - (rng.random(size) < 0.02), 99),
            "EDUC": np.array([60, 73, 81, 91, 111, 123, 125])[person % 7],
            "EARNWEEK": np.where(earner, rng.integers(10**4, 288_461, size), 999_999),
        }  # fmt: skip
        drawn.append(np.hstack([cells(name, values) for name, values in columns.items()]))
    yield ",".join(LAYOUT).encode() + b"\n"
    for count, month in enumerate(range(FIRST_MONTH, FIRST_MONTH + MONTHS)):
        text = drawn[month % 2]
        entries = [f"{(month - step) // 12}{(month - step) % 12 + 1:02}" for step in STEPS]
        for name, words in (
            ("YEAR", [str(month // 12)] * 8),
            ("MONTH", [f"{month % 12 + 1:02}"] * 8),
            ("CPSIDP", entries),
        ):
            characters = np.frombuffer("".join(words).encode(), np.uint8).reshape(8, -1)
            text[:, offsets[name] : offsets[name] + characters.shape[1]] = characters[rotation]
        yield text[: max(rows - count * size, 0)].tobytes()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=25_000_000)
    rows = parser.parse_args().rows

    command = [sys.executable, "-m", "jobladder.cli", "moments", "/dev/stdin", "--json"]
    start, sent = time.perf_counter(), 0
    with tempfile.TemporaryFile() as printed:
        child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=printed)
        with child.stdin as pipe:
            for piece in extract(rows):
                sent += pipe.write(piece)
        _, status, usage = os.wait4(child.pid, 0)
        elapsed = time.perf_counter() - start
        if status:
            return 1
        printed.seek(0)
        sample = json.load(printed)["sample"]

    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    met = peak < GOAL_MB and sample["rows"] == rows and sample["links"] > 0
    print(f"{hardware()}\n\n{sample['rows']:,} rows, {sent / 1e6:,.0f} MB of CSV, {sample['links']:,} links")
    print(f"elapsed {format_seconds(elapsed)}, processor {format_seconds(usage.ru_utime + usage.ru_stime)}")
    print(f"peak resident memory {peak:.0f} MB, goal < {GOAL_MB} MB: {'met' if met else 'MISSED'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
