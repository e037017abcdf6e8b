import io
import json

import pandas as pd
import pytest

from jobladder import ConvergenceError, cycle, impulse_response, parameters, steady_state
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


def test_cycle_prints_moments_with_their_errors(run):
    expected = cycle(parameters("no_hs", w_min=2400), 8, 600, 3, "published")
    line = "cycle --group no_hs --set w_min=2400 --paths 8 --months 600 --seed 3 --method published"
    assert json.loads(run(f"{line} --threads 1 --json")[1]) == expected.to_dict()
    rows = pd.read_csv(io.StringIO(run(f"{line} --csv")[1]), index_col="moment")
    assert rows.loc["sd_u"].tolist() == pytest.approx([expected.sd_u, expected.standard_errors["sd_u"]])
    assert rows.value["error_mean"] == pytest.approx(expected.error_mean)
    text = run(line)[1]
    assert f"{expected.mean_u:.6g}" in text and f"{expected.error_mean:.1e}" in text


def test_cycle_without_risk_has_undefined_correlations(run):
    line = "cycle --set step=0 --paths 2"
    assert json.loads(run(f"{line} --json")[1])["cor_n_bar_u"] is None
    assert "undefined" in next(row for row in run(line)[1].splitlines() if "cor_n_bar_u" in row)


@pytest.mark.parametrize("command", ["steady", "impulse", "cycle --paths 2"])
@pytest.mark.parametrize("form", ["", "--json", "--csv"])
def test_shutdown_is_said_in_words(run, command, form):
    status, out, err = run(f"{command} --set w_min=9000 {form}")
    assert status == 0 and "shuts down" in out + err and "nan" not in out.lower()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("steady --set delta=2", ["delta", "'2'", "above 0 and below 1"]),
        ("steady --set delta", ["delta", "name=value"]),
        ("steady --set group=hs", ["group", "not a parameter"]),
        ("steady --state 6", ["state", "6", "from 1 to 5"]),
        ("steady --group x", ["group", "'x'", "no_hs"]),
        ("impulse --size -1", ["size", "above -1 and up to 100"]),
        ("impulse --months 1e9", ["months", "2400"]),
        ("cycle --paths 0", ["paths", "from 1 to 1,000,000"]),
        ("cycle --seed -1", ["seed", "from 0 to 4,294,967,295"]),
        ("cycle --threads 0", ["threads", "from 1 to"]),
        ("cycle --paths 1e6 --months 1e7", ["paths", "months", "too much work"]),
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
