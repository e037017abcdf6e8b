"""A rotating 4-8-4 panel in the IPUMS CPS layout, with known rates, and its moments by pandas."""

import numpy as np
import pandas as pd

CODES = {
    "no_hs": [2, 10, 20, 30, 40, 50, 60, 71], "hs": [73], "some_college": [81], "associates": [91, 92],
    "bachelors": [111], "masters": [123], "phd": [124, 125],
}  # fmt: skip
UE = np.linspace(0.22, 0.40, 7)
EU = np.linspace(0.06, 0.03, 7)
EE = np.linspace(0.04, 0.10, 7)
WEEKLY = np.linspace(400, 1000, 7)  # the mean for those who kept their job
UE_PAY, EE_PAY, SPREAD = 0.7, 0.9, 0.45


def simulate(months=8, cohort=300, seed=0, first=(2018, 9), exits=0.0):
    """`cohort` people enter each month. Some miss an interview, and some addresses change hands."""
    rng, start, frames = np.random.default_rng(seed), 12 * first[0] + first[1] - 1, []
    for entry in range(start - 15, start + months):
        group = rng.integers(7, size=cohort)
        education = [CODES[list(CODES)[g]][i % len(CODES[list(CODES)[g]])] for i, g in enumerate(group)]
        ids = (entry // 12 * 100 + entry % 12 + 1) * 10**8 + np.arange(1, cohort + 1) * 100 + 1
        sex, race = rng.integers(1, 3, cohort), rng.choice([100, 200, 651], cohort)
        age, birthday = rng.integers(12, 70, cohort), rng.integers(12, size=cohort)
        weight, occupant = rng.uniform(500, 4000, cohort), np.ones(cohort, int)
        jobless = rng.random(cohort) < (EU / (EU + UE))[group]
        spell = rng.geometric(UE[group]) - 1  # whole months so far
        for step in range(16):
            luck = rng.random(cohort)
            hired, fired = jobless & (luck < UE[group]), ~jobless & (luck < EU[group])
            moved = ~jobless & ~fired & (rng.random(cohort) < EE[group])
            stayed = ~jobless & ~fired
            jobless, spell = (jobless & ~hired) | fired, np.where(fired, 0, spell + 1)
            # Newcomers take over the identifier; their status has nothing to do with the last occupant's.
            new, differs = rng.random(cohort) < 0.04, rng.integers(3, size=cohort)
            sex, race = (
                np.where(new & (differs == 0), 3 - sex, sex),
                np.where(new & (differs == 1), race + 1, race),
            )
            age = np.where(new & (differs == 2), (age + 17) % 58 + 12, age)
            jobless = np.where(new, rng.random(cohort) < (EU / (EU + UE))[group], jobless)
            spell, occupant = np.where(new, rng.geometric(UE[group]) - 1, spell), occupant + new
            now, mish = entry + step, step + 1 if step < 4 else step - 7
            if 4 <= step < 12 or not start <= now < start + months:
                continue
            years = age + (step + birthday) // 12
            status = np.where(jobless, rng.choice([21, 22], cohort), rng.choice([10, 10, 12], cohort))
            status = np.where(rng.random(cohort) < exits, rng.choice([1, 32, 34, 36], cohort), status)
            status = np.where(years < 15, 0, status)
            works = np.isin(status, (10, 12))
            answer = np.where(rng.random(cohort) < 0.1, rng.choice([96, 97, 99], cohort), 2 - moved)
            pay = WEEKLY[group] * np.where(hired, UE_PAY, np.where(moved, EE_PAY, 1))
            pay = np.minimum(pay * rng.lognormal(-(SPREAD**2) / 2, SPREAD, cohort), 2884.61).round(2)
            asked = works & (mish in (4, 8)) & (rng.random(cohort) < 0.9)
            weights = (weight * rng.uniform(0.8, 1.2, (4, cohort))).round(4)
            weeks = np.ceil((spell + 0.5) * 52 / 12).astype(int)
            columns = {
                "YEAR": now // 12, "SERIAL": np.arange(cohort), "MONTH": now % 12 + 1,
                "ASECFLAG": pd.array([2 if now % 12 == 2 else None] * cohort, "Int64"), "MISH": mish,
                "WTFINL": weights[0], "CPSIDP": ids, "CPSIDV": ids * 10 + occupant, "AGE": years, "SEX": sex,
                "RACE": race, "EMPSTAT": status,
                "DURUNEMP": np.where(np.isin(status, (21, 22)), weeks, 999),
                "EMPSAME": np.where(works & stayed & (mish not in (1, 5)), answer, 99),
                "EDUC": np.where(years < 15, 1, education), "PANLWT": weights[1] * (mish not in (1, 5)),
                "LNKFW1MWT": weights[2] * (mish not in (4, 8)), "EARNWT": weights[3] * 4 * (mish in (4, 8)),
                "EARNWEEK": np.where(asked, pay, 9999.99),
            }  # fmt: skip
            frames.append(pd.DataFrame(columns)[rng.random(cohort) > 0.03])
    return pd.concat(frames).sort_values(["YEAR", "MONTH"], kind="stable", ignore_index=True)


def by_merge(panel, weight="PANLWT", ages=(16, 99)):
    """Each statistic by group and month, from one merge of the whole panel with itself."""
    panel = panel[panel.EMPSTAT >= 10].assign(
        t=lambda p: 12 * p.YEAR + p.MONTH,
        group=lambda p: p.EDUC.map({code: group for group, codes in CODES.items() for code in codes}),
        E=lambda p: p.EMPSTAT < 20,
        U=lambda p: p.EMPSTAT // 10 == 2,
    )
    both = panel.merge(panel.assign(t=panel.t + 1), "left", ["CPSIDP", "t"], suffixes=("", "0"))
    linked = (both.SEX == both.SEX0) & (both.RACE == both.RACE0) & (both.AGE - both.AGE0).isin([0, 1])
    both["E0"], both["U0"] = linked & both.E0.eq(True), linked & both.U0.eq(True)
    both["link"] = both["LNKFW1MWT0" if weight == "LNKFW1MWT" else weight]

    def mean(values, weights, among):
        return np.average(values[among], weights=weights[among]) if among.any() else np.nan

    rows = {}
    for (group, year, month), cell in both[both.AGE.between(*ages)].groupby(["group", "YEAR", "MONTH"]):
        p = {name: cell[name].to_numpy() for name in cell}
        wage, paid = p["EARNWEEK"] * 52 / 12, p["EARNWEEK"] != 9999.99
        w_bar = mean(wage, p["EARNWT"], paid)
        low, high = np.quantile(wage[paid], [0.1, 0.9], weights=p["EARNWT"][paid], method="inverted_cdf")
        rows[group, pd.Timestamp(year, month, 1)] = {
            "u": mean(p["U"], p["WTFINL"], p["E"] | p["U"]),
            "u3": mean(p["DURUNEMP"] >= 14, p["WTFINL"], p["U"]),
            "u5": mean(p["DURUNEMP"] >= 22, p["WTFINL"], p["U"]),
            "ue": mean(p["E"], p["link"], p["U0"]),
            "eu": mean(p["U"], p["link"], p["E0"]),
            "ee": mean(p["EMPSAME"] == 1, p["link"], p["E0"] & p["E"] & (p["EMPSAME"] <= 2)),
            "w_bar": w_bar,
            "p90_p10": high / low,
            "w_ue_ratio": mean(wage, p["EARNWT"], paid & p["U0"]) / w_bar,
            "w_ee_ratio": mean(wage, p["EARNWT"], paid & p["E0"] & (p["EMPSAME"] == 1)) / w_bar,
        }
    return pd.DataFrame.from_dict(rows, "index")
