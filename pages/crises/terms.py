"""The terms of the Crises and Data pages, in plain words."""

TERMS = {
    "median": "The middle value: half of all months are below it, and half above.",
    "shock": "An unexpected change in productivity.",
    "productivity": "What one worker produces.",
    "vacancy": "A job that a firm is trying to fill.",
    "tightness": "Vacancies for each unemployed worker.",
    "reconstructed calibration": "Our values for the parameters, most of which the paper's appendix omits.",
    "baseline": "The economy before your changes.",
    "percentile": "The 5th percentile is the value that 5% of cases fall below.",
    "σ": "One standard deviation: the size of a typical month's shock.",
    "volatility": "The typical swing around the trend, as the log's standard deviation: 0.1 is about 10%.",
    "HP trend": "A smooth curve through a series, from the Hodrick–Prescott filter.",
    "autocorrelation": "How closely a quarter resembles the one before, from −1 to 1.",
    "NBER": "The National Bureau of Economic Research, which dates US recessions.",
}
