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


def notches(field):
    lowest, highest, notch = field.slider
    return st.integers(0, round((highest - lowest) / notch)).map(lambda k: lowest + k * notch)


@st.composite
def economies(draw, **fixed):
    """Any group, with any of its sliders moved anywhere."""
    changes = draw(st.fixed_dictionaries({}, optional={name: notches(f) for name, f in PARAMETERS.items()}))
    params = jobladder.parameters(draw(st.sampled_from(list(jobladder.GROUPS))), **changes | fixed)
    if draw(st.integers(0, 4)) == 0:
        params = params.replace(alpha=[draw(notches(PARAMETERS["alpha"])) for _ in range(params.N)])
    return params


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
    """`e′` and `P`."""
    g, G = offers(params)
    kept = (1 - delta) * viable * stock
    accept = g * viable * (1 - kept[::-1].cumsum()[::-1])
    return (1 - p * G) * kept + p * accept, accept


def continuation(params, p, delta, viable, X, J):
    """`CX` and `CJ` for one outcome of next month."""
    g, G = offers(params)
    gain = g * viable * X
    better = gain.sum() - gain.cumsum()
    CX = (1 - delta) * viable * ((1 - p * G) * X + p * better) - p * gain.sum()
    return params.beta * CX, params.beta * (1 - delta) * viable * (1 - p * G) * J


def values(params, z, CX, CJ):
    """`X`, `J` and `w`."""
    f, h, alpha = output(params, z), params.gamma * z**params.epsilon, np.array(params.alpha)
    w = np.maximum(params.w_min or -np.inf, alpha * (f + CJ) + (1 - alpha) * (h - CX))
    return w - h + CX, f - w + CJ, w
