"""What must be said wherever a calibration is used."""

_CAUTIONS = {
    "reestimated": (
        "The re-estimated calibration misses the spread of wages, so it must not be used for minimum wages. "
        "The US economy (calibration us) is made for that.",
    )
}


def cautions(calibration: str | None) -> list[str]:
    return list(_CAUTIONS.get(calibration or "", ()))
