"""Simulating a solved economy: moments that are summed as they go, and one history that is kept."""

import numpy as np

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.compilation import inlined, kernel, loop
from jobladder.model_core.ladder.cycle.chain import Chain, pick
from jobladder.model_core.ladder.cycle.policy import FREE, Policy, Scratch, advance, copy, new_scratch
from jobladder.model_core.ladder.month import Economy
from jobladder.model_core.ladder.parameters import STATES
from jobladder.model_core.ladder.statistics import MEMORY_SIZE, N_HAT, STATISTICS, measure
from jobladder.model_core.random_draws import stream, uniform

CORRELATED = (
    ("theta", "u"), ("ue", "ee"), ("w_bar", "u"), ("n_bar", "u"),
    *((name, other) for name in ("m1", "m2", "m3", "n_hat") for other in ("u", "n_bar")),
)  # fmt: skip
#: The order of a path's moments.
MOMENTS = (
    *(f"{moment}_{name}" for name in STATISTICS for moment in ("mean", "sd")),
    *(f"cor_{name}_{other}" for name, other in CORRELATED),
    "share_binding",
)
_PAIRS = np.array([[list(STATISTICS).index(name) for name in pair] for pair in CORRELATED], np.uint64)
_SERIES, _MOMENTS = len(STATISTICS), len(MOMENTS)
_ROUNDING = 1e-11  # a series that moves less than this, relative to its level, does not move
COUNT, TOTAL, SQUARES = 0, 1, 2


@inlined
def _live(
    economy: Economy, policy: Policy, state: int, floor: float, scratch: Scratch, memory: Floats, out: Floats
) -> None:
    theta, p, low = advance(economy, policy, state, scratch.stock, FREE, scratch)
    z, home = policy.z[state], policy.home[state]
    measure(economy, z, home, theta, p, low, floor, scratch.values, scratch.kept, scratch.stock, memory, out)


@inlined
def _note_month(month: Floats, origin: Floats, sums: Floats, pair_sums: Floats) -> None:
    """Add the defined statistics, each less its first value so that the sums keep their digits."""
    for k in range(_SERIES):
        origin[k] = month[k] if np.isnan(origin[k]) else origin[k]
        month[k] -= origin[k]
        is_defined = not np.isnan(month[k])
        change = month[k] if is_defined else 0.0
        sums[COUNT, k] += 1.0 if is_defined else 0.0
        sums[TOTAL, k] += change
        sums[SQUARES, k] += change * change
    for pair in range(_PAIRS.shape[0]):
        x, y = month[_PAIRS[pair, 0]], month[_PAIRS[pair, 1]]
        if not np.isnan(x * y):
            pair_sums[pair, 0] += 1.0
            pair_sums[pair, 1] += x
            pair_sums[pair, 2] += y
            pair_sums[pair, 3] += x * x
            pair_sums[pair, 4] += y * y
            pair_sums[pair, 5] += x * y


@inlined
def _deviation(count: float, total: float, squares: float, level: float) -> float:
    deviation = np.sqrt(abs(squares / count - (total / count) ** 2))
    return 0.0 if deviation <= _ROUNDING * max(abs(level), 1.0) else deviation


@loop
def _path_moments(origin: Floats, sums: Floats, pair_sums: Floats, moments: Floats) -> None:
    for k in range(_SERIES):
        count = total = squares = 0.0
        for state in range(STATES):
            count += sums[state, COUNT, k]
            total += sums[state, TOTAL, k]
            squares += sums[state, SQUARES, k]
        moments[2 * k] = origin[k] + total / count
        moments[2 * k + 1] = _deviation(count, total, squares, origin[k])
    for pair in range(_PAIRS.shape[0]):
        count, x, y = pair_sums[pair, 0], pair_sums[pair, 1], pair_sums[pair, 2]
        scale = _deviation(count, x, pair_sums[pair, 3], origin[_PAIRS[pair, 0]])
        scale *= _deviation(count, y, pair_sums[pair, 4], origin[_PAIRS[pair, 1]])
        covariance = (pair_sums[pair, 5] - x * y / count) / count
        moments[2 * _SERIES + pair] = min(max(covariance / scale, -1.0), 1.0) if scale > 0.0 else np.nan


@loop
def _run_path(
    economy: Economy, policy: Policy, chain: Chain, floor: float, key: np.uint64, burn_in: int, months: int,
    scratch: Scratch, room: Floats, sums: Floats, pair_sums: Floats,
) -> int:  # fmt: skip
    """Returns the number of months in which someone is paid the floor."""
    month, origin, memory = room[0], room[1], room[2]
    state, binding = pick(chain.long_run, uniform(key, 0)), 0
    copy(policy.start[state], scratch.stock)
    for t in range(min(burn_in - MEMORY_SIZE, 0), months):
        state = pick(chain.moves[state], uniform(key, t + MEMORY_SIZE + 1))
        if t < burn_in - MEMORY_SIZE:
            advance(economy, policy, state, scratch.stock, FREE, scratch)
            continue
        _live(economy, policy, state, floor, scratch, memory, month)
        if t >= burn_in:
            binding += month[N_HAT] > 0.0
            _note_month(month, origin, sums[state], pair_sums)
    return binding


@kernel
def simulate_paths(
    economy: Economy, policy: Policy, chain: Chain, floor: float, seed: int, first: int, stop: int,
    burn_in: int, months: int,
) -> tuple[Floats, Floats]:  # fmt: skip
    """Over these paths: each moment's count, mean and sum of squared deviations; and by aggregate state,
    each statistic's count and total."""
    scratch, room, moments = new_scratch(policy), np.zeros((3, _SERIES)), np.empty(_MOMENTS)
    sums, pair_sums = np.empty((STATES, 3, _SERIES)), np.empty((_PAIRS.shape[0], 6))
    across, by_state = np.zeros((3, _MOMENTS)), np.zeros((2, STATES, _SERIES))
    for path in range(first, stop):
        room[1].fill(np.nan)
        sums.fill(0.0)
        pair_sums.fill(0.0)
        key = stream(seed, path)
        binding = _run_path(
            economy, policy, chain, floor, key, burn_in, months, scratch, room, sums, pair_sums
        )
        _path_moments(room[1], sums, pair_sums, moments)
        moments[-1] = binding / (months - burn_in)
        for k in range(_MOMENTS):
            if not np.isnan(moments[k]):  # Welford's update
                across[COUNT, k] += 1.0
                surprise = moments[k] - across[1, k]
                across[1, k] += surprise / across[COUNT, k]
                across[SQUARES, k] += surprise * (moments[k] - across[1, k])
        for state in range(STATES):
            for k in range(_SERIES):
                if sums[state, COUNT, k] > 0.0:
                    by_state[COUNT, state, k] += sums[state, COUNT, k]
                    by_state[TOTAL, state, k] += sums[state, TOTAL, k] + sums[state, COUNT, k] * room[1, k]
    return across, by_state


@loop
def draw_states(chain: Chain, seed: int, states: Ints) -> None:
    key = stream(seed, 0)
    state = pick(chain.long_run, uniform(key, 0))
    for t in range(states.size):
        state = states[t] = pick(chain.moves[state], uniform(key, t + 1))


@kernel
def follow(
    economy: Economy, policy: Policy, floor: float, states: Ints, settling: int
) -> tuple[Floats, Floats, Floats]:
    """Each month's statistics, `e′` and `e₊`, after `settling` months in the first state."""
    scratch, memory = new_scratch(policy), np.zeros(MEMORY_SIZE)
    measured = np.empty((states.size, _SERIES))
    stocks, kept = np.empty((states.size, scratch.stock.size)), np.empty((states.size, scratch.stock.size))
    copy(policy.start[states[0]], scratch.stock)
    for month in range(-settling, states.size):
        t = max(month, 0)
        _live(economy, policy, states[t], floor, scratch, memory, measured[t])
        copy(scratch.stock, stocks[t])
        copy(scratch.kept, kept[t])
    return measured, stocks, kept
