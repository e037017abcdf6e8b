"""The settings that "Use this calibration" makes, without running a search."""

from jobladder.pages.ladder.model import ESTIMATE_IN_USE

ESTIMATED = {"delta": "0.02", "gamma": "900", "iota": "0.5", "phi1": "2000"}


def estimate_in_use(converged):
    menus = {"group": "hs", "calibration": "published"}
    return ESTIMATED | ESTIMATE_IN_USE.setting(ESTIMATED | menus, converged)
