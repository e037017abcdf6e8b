"""The household model's terms, in plain words."""

TERMS = {
    "head": "The couple's main earner.",
    "expansion": "The good times between recessions.",
    "participation": "The share who have a job or are looking for one.",
    "welfare": "How well off a couple expects to be over its whole life, counting consumption and leisure.",
    "newborn": "A couple at the start of working life, with no jobs and no savings.",
    "calibration": "The set of numbers chosen for the model's parameters.",
    "baseline": "The economy before your changes.",
    "means-tested transfer": "A payment to couples with low earnings and few assets, withdrawn as they rise.",
    "unemployment benefit": "A payment to those who lost a job and are searching, whatever the couple has.",
    "cyclicality": "How much more a transfer pays in recessions than in expansions.",
    "procyclical": "Higher in good times than in recessions.",
    "countercyclical": "Higher in recessions than in good times.",
    "PSID": "The Panel Study of Income Dynamics, a survey that follows the same US families over the years.",
    "regression": "An estimate that compares couples whose head lost a job with those whose head never did.",
    "exact effect": "The model's own gap between a couple that loses a job and the same couple keeping it.",
    "panel": "Data that follow the same households from year to year.",
    "95% band": "The range of effects that the sample cannot rule out.",
}
