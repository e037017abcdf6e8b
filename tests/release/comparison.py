"""What counts as breaking a release."""

import math


def breaks(old, new, where="", tolerance=0.0):
    """A sentence for each thing in `old` that `new` does not keep.

    A dict may gain keys anywhere, and a list may gain items at its end. A list under the key "required" may
    only lose items. `tolerance` is relative, and absolute for numbers below a hundredth.
    """
    if isinstance(old, dict) and isinstance(new, dict):
        found = []
        for key, value in old.items():
            if key not in new:
                found.append(f"{where}/{key} is gone")
            elif key == "required":
                found += [f"{where} now requires {name}" for name in new[key] if name not in value]
            else:
                found += breaks(value, new[key], f"{where}/{key}", tolerance)
        return found
    if isinstance(old, list) and isinstance(new, list):
        found = [f"{where} lost its end: {old[len(new) :]}"] if len(new) < len(old) else []
        for place, pair in enumerate(zip(old, new, strict=False)):
            found += breaks(*pair, f"{where}/{place}", tolerance)
        return found
    return [] if _same(old, new, tolerance) else [f"{where} was {old!r} and is {new!r}"]


def _same(old, new, tolerance):
    if type(old) is float and type(new) in (int, float):
        rounding = max(tolerance, 1e-14)  # a default may be computed, such as a monthly discount factor
        return math.isclose(old, new, rel_tol=rounding, abs_tol=tolerance / 100)
    return old == new and isinstance(old, bool) == isinstance(new, bool)
