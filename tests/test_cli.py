import io
import json

import pandas as pd
import pytest

from jobladder import ConvergenceError, impulse_response, parameters, steady_state
from jobladder.cli import main


@pytest.fixture
def run(capsys):
    def run(line):
        status = main(line.split())
        return status, *capsys.readouterr()

    return run


def test_steady_prints_the_library_s_numbers(run):
    line = "steady --group phd --state 2 --method published --set delta=0,02 --set w_min=2400"
    expected = steady_state(parameters("phd", delta=0.02, w_min=2400), 2, "published").statistics
    assert json.loads(run(f"{line} --json")[1]).items() >= expected.items()
    rows = pd.read_csv(io.StringIO(run(f"{line} --csv")[1]), index_col="statistic")
    assert rows.value.to_dict() == pytest.approx(expected)
    assert f"{expected['u']:.6g}" in run(line)[1]


def test_impulse_prints_months_0_to_the_last(run):
    expected = impulse_response(parameters("hs"), "separation", -0.05, 3, 12).u.tolist()
    line = "impulse --shock separation --size -5e-2 --duration 3 --months 12"
    assert json.loads(run(f"{line} --json")[1])["u"] == expected and len(expected) == 13
    assert pd.read_csv(io.StringIO(run(f"{line} --csv")[1])).u.tolist() == pytest.approx(expected)


@pytest.mark.parametrize("command", ["steady", "impulse"])
@pytest.mark.parametrize("form", ["", "--json", "--csv"])
def test_shutdown_is_said_in_words(run, command, form):
    status, out, err = run(f"{command} --set w_min=9000 {form}")
    assert status == 0 and "shuts down" in out + err and "nan" not in out.lower()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("steady --set delta=2", ["delta", "'2'", "0 < delta < 1"]),
        ("steady --set delta", ["delta", "name=value"]),
        ("steady --set group=hs", ["group", "not a parameter"]),
        ("steady --state 6", ["state", "6", "1 ≤ state ≤ 5"]),
        ("steady --group x", ["group", "'x'", "no_hs"]),
        ("impulse --size -1", ["size", "-1 < size"]),
        ("impulse --months 1e9", ["months", "2400"]),
        ("--port 70000", ["port", "65535"]),
        ("steady --json --csv", ["--csv"]),
        ("stedy", ["stedy", "steady"]),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, line, words):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert all(word in err for word in words), err


def test_no_convergence_gets_status_1_and_advice(run):
    changes = {"delta": 1e-9, "beta": 0.999999999, "eta": 8}
    with pytest.raises(ConvergenceError):
        steady_state(parameters(**changes), method="published")
    status, out, err = run(
        "steady --method published " + " ".join(f"--set {k}={v}" for k, v in changes.items())
    )
    assert (status, out) == (1, "") and "try" in err
