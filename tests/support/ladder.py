"""Reference files, slider positions, and the model's equations written out apart from the kernels."""

import csv

import numpy as np
from hypothesis import strategies as st

import jobladder
from jobladder.model_core.ladder.parameters import PARAMETERS
from tests.support import FIXTURES


def reference_rows(name):
    with (FIXTURES / name).open(newline="") as file:
        return list(csv.DictReader(file))


def reference_economy(row):
    return jobladder.parameters(row["group"], **dict(pair.split("=") for pair in row["settings"].split()))


def allowed(field):
    """Anything that a bounded number may be: its ends, and values crowded toward the lower one."""
    if field.whole:
        return st.integers(field.low, field.high)
    first, last = int(field.ends[0] == "("), 100 - (field.ends[1] == ")")
    span = field.high - field.low
    return st.integers(first, last).map(lambda k: min(field.low + span * (k / 100) ** 3, field.high))


def notches(field):
    lowest, highest, notch = field.slider
    return st.integers(0, round((highest - lowest) / notch)).map(lambda k: lowest + k * notch)


#: The parameters that say how markets add up, and play no part in one.
POOLING = ("sigma", "skew", "xi", "place")


@st.composite
def economies(draw, **fixed):
    """Any group as one market, with any of its other sliders moved anywhere."""
    sliders = {name: notches(f) for name, f in PARAMETERS.items() if name not in POOLING}
    changes = draw(st.fixed_dictionaries({}, optional=sliders))
    params = jobladder.parameters(draw(st.sampled_from(list(jobladder.GROUPS))), **changes | fixed)
    if draw(st.integers(0, 4)) == 0:
        params = params.replace(alpha=[draw(notches(PARAMETERS["alpha"])) for _ in range(params.N)])
    return params


#: For `economies`: the paper's model.
PAPERS = {"lambda_e": 1, "psi": 0, "zeta": 0, "chi": 0}


def separation_rate(params, z):
    return 1 - (1 - params.delta) ** z**-params.psi


def vacancy_cost(params, z):
    return params.kappa * z**-params.zeta


def workers_share(params, z):
    odds = np.array(params.alpha) / (1 - np.array(params.alpha)) * z**-params.chi
    return odds / (1 + odds)


def offers(params):
    g = np.arange(1.0, params.N + 1) ** -params.eta
    g /= g.sum()
    return g, 1 - g.cumsum()


def output(params, z):
    n = np.arange(1, params.N + 1)
    return z * (params.phi1 + params.phi2 * n + params.phi3 * n**2)


def meeting_rate(params, theta):
    return theta * (1 + theta**params.iota) ** (-1 / params.iota)


def next_stock(params, stock, viable, delta, p):
    """`e′` and `P/M`."""
    g, G = offers(params)
    kept = (1 - delta) * viable * stock
    jobless, placed = 1 - kept.sum(), params.lambda_e * kept
    accept = g * viable * (jobless + placed.cumsum() - placed)
    return (1 - params.lambda_e * p * G) * kept + p * accept, accept / (jobless + placed.sum())


def continuation(params, p, delta, viable, X, J):
    """`CX` and `CJ` for one outcome of next month."""
    g, G = offers(params)
    gain = g * viable * X
    better = gain.sum() - gain.cumsum()
    climb = params.lambda_e * p
    CX = (1 - delta) * viable * ((1 - climb * G) * X + climb * better) - p * gain.sum()
    return params.beta * CX, params.beta * (1 - delta) * viable * (1 - climb * G) * J


def values(params, z, CX, CJ):
    """`X`, `J` and `w`."""
    f, h, alpha = output(params, z), params.gamma * z**params.epsilon, workers_share(params, z)
    w = np.maximum(params.w_min or -np.inf, alpha * (f + CJ) + (1 - alpha) * (h - CX))
    return w - h + CX, f - w + CJ, w
