"""The flags that place a minimum wage in time."""

import argparse
from typing import Any, NoReturn

from jobladder.cli.options import add_fields
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.minimum_wage.settings import (
    BY,
    INDEX,
    INFLATION,
    OUTLOOK,
    RECESSION_YEAR,
    TIMING,
    WAGE_GROWTH,
)
from jobladder.model_core.ladder.scenario import AT_ONCE, is_at_once, timing_in
from jobladder.model_core.settings.fields import OUT_OF_RANGE, Number, quoted


class _Year(Number):
    def refuse(self, value: Any, reason: str = "is not allowed") -> NoReturn:
        if reason == OUT_OF_RANGE and 1000 <= (year := self._as_float(value)) < 10_000:
            reason = "is not a year still to come" if year < self.low else "is beyond the ten years followed"
        super().refuse(value, reason)


class _By(_Year):
    """With a word for at once, so that the flag can undo a scenario's year."""

    @property
    def allowed(self) -> str:
        return f"{super().allowed}, or {AT_ONCE}"

    def read(self, value: Any) -> Any:
        return AT_ONCE if is_at_once(value) else super().read(value)


class _Growth(Number):
    """People think of these in percent, and may leave the sign out."""

    def refuse(self, value: Any, reason: str = "is not allowed") -> NoReturn:
        if reason == OUT_OF_RANGE and (advice := self.percent_advice(value)):
            raise InputError(f"{self.name} = {quoted(value)} {advice}.", self.name)
        super().refuse(value, reason)


def add_timing_flags(parser: argparse.ArgumentParser) -> None:
    by, recession_year = _By(**vars(BY)), _Year(**vars(RECESSION_YEAR))
    rates = (_Growth(**vars(each)) for each in (WAGE_GROWTH, INFLATION))
    add_fields(parser, (by, INDEX, OUTLOOK, recession_year, *rates))
    parser.set_defaults(**dict.fromkeys(TIMING))  # to tell whether any is given


def read_timing(options: argparse.Namespace, saved: dict[str, Any]) -> dict[str, Any]:
    """What the flags give, over what a scenario does."""
    flags = {name: value for name in TIMING if (value := getattr(options, name)) is not None}
    if flags.get("by") == AT_ONCE:
        flags["by"] = None
    # A flag can bring what is idle in the scenario to life: its year of recession, or all of its timing.
    calibration = "us" if options.calibration == "us" else saved.get("calibration")
    outlook = options.outlook or saved.get("outlook", OUTLOOK.default)
    if "recession_year" in flags and outlook != "recession":
        raise InputError("--recession-year needs --outlook recession.", "recession_year")
    return timing_in(saved | {"outlook": outlook, "calibration": calibration}) | flags
