"""What is measured in a month. `measuring.py` computes it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Statistic:
    label: str
    kind: str  # "share", "money", "quality", "rung" or "ratio": decides how it is shown
    meaning: str


STATISTICS = {
    "theta": Statistic("Market tightness", "ratio", "Vacancies per searching worker, θ"),
    "u": Statistic(
        "Unemployment", "share", "Share of the labour force without a job at the end of the month"
    ),
    "n_bar": Statistic("Mean match quality", "quality", "Mean of n over the employed"),
    "w_bar": Statistic("Mean wage", "money", "Mean wage of the employed"),
    "m1": Statistic("Not in the best match", "share", "Share of the employed below quality N"),
    "m2": Statistic("Distance from the best", "share", "Mean of (N − n)/N over the employed"),
    "m3": Statistic("Surplus lost", "share", "Surplus gained if all had quality N, over actual surplus"),
    "ue": Statistic("Job-finding rate", "share", "Chance that an unemployed worker is hired"),
    "eu": Statistic("Job-loss rate", "share", "Share of last month's jobs that end"),
    "ee": Statistic("Job-to-job rate", "share", "Chance that an employed worker moves up"),
    "hires_ue": Statistic("Hires from unemployment", "share", "Per worker, in the month"),
    "hires_ee": Statistic("Hires from other jobs", "share", "Per worker, in the month"),
    "u3": Statistic("Jobless over 3 months", "share", "Share of the unemployed"),
    "u5": Statistic("Jobless over 5 months", "share", "Share of the unemployed"),
    "w_ue_ratio": Statistic("New hires' relative wage", "ratio", "Wage of hires from unemployment / mean"),
    "w_ee_ratio": Statistic("Switchers' relative wage", "ratio", "Wage of job switchers / mean"),
    "p90_p10": Statistic("Wage inequality", "ratio", "90th over 10th percentile of wages"),
    "share_at_w_min": Statistic("Paid the minimum", "share", "Share of the employed paid the floor"),
    "n_hat": Statistic("Highest quality paid the minimum", "rung", "There is none if nobody is paid it"),
    "n_star": Statistic("Lowest viable quality", "rung", "The cutoff n*, below which matches are dropped"),
    "net_output": Statistic("Net output", "money", "Output and home production less vacancy costs, a head"),
    "labour_force": Statistic("Labour force", "share", "Relative to the same economy with no floor"),
    "jobs": Statistic("Jobs", "share", "Relative to the labour force with no floor"),
    "vacancies": Statistic("Vacancies", "ratio", "In the same units; compare it with data only as an index"),
    "priced_out": Statistic("Priced out", "share", "Share of the labour force in markets with no jobs"),
    "eu_survey": Statistic(
        "Job loss in a survey", "share", "Job losers who are not rehired within the month"
    ),
    "ee_survey": Statistic("Job changes in a survey", "share", "Moves up, and job losers rehired at once"),
    "market_output": Statistic("Market output", "money", "What all jobs produce, a head"),
}
(
    THETA, U, N_BAR, W_BAR, M1, M2, M3, UE, EU, EE, HIRES_UE, HIRES_EE, U3, U5,
    W_UE_RATIO, W_EE_RATIO, P90_P10, SHARE_AT_W_MIN, N_HAT, N_STAR, NET_OUTPUT,
    LABOUR_FORCE, JOBS, VACANCIES, PRICED_OUT, EU_SURVEY, EE_SURVEY, MARKET_OUTPUT,
) = range(len(STATISTICS))  # fmt: skip
