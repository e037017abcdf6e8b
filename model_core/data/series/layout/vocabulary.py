"""What headings say of the cells under them. They tip the balance where the cells alone do not."""

import re

from jobladder.model_core.data.series.period_words import tokens


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def plain(heading: str) -> str:
    return "".join(tokens(heading))


YEAR = _words("year years yr yyyy jahr annee ano anio anno jaar ar aar rok fy fiscalyear financialyear")
MONTH = _words("month months mon mo mth mnth mm monat mois mes mese maand manad maaned")
QUARTER = _words("quarter quarters qtr qrt qr quartal trimestre trim kwartaal kvartal vierteljahr")
#: In order of precedence, where several agree.
FULL_DATE = (
    "date", "observationdate", "dates", "timeperiod", "yearmonth", "refdate", "time", "period", "periode",
    "periodo", "perioden", "periods", "datum", "fecha", "zeit", "zeitraum", "tid", "yyyymm",
)  # fmt: skip
DATE = YEAR | MONTH | QUARTER | frozenset(FULL_DATE)
#: Dates of these say when a figure came out, and not what it is about.
PUBLICATION = _words(
    "release released published publication pub update updated revised revision vintage realtime retrieved "
    "downloaded extracted modified created issued announced announcement embargo timestamp "
    "veroffentlichung stand jour publicacion"
)
REFERENCE = _words("reference ref period observation obs")
IDENTITY = _words("seriesid series")
CODE = IDENTITY | _words("cdid idbank code key id seriescode serieskey mnemonic vector")
TITLE = _words("title seriestitle name seriesname description libelle titel titulo label")
VALUE = _words("value obsvalue observationvalue valeur wert valor valore")
NOT_SERIES = IDENTITY | _words(
    "date observationdate dates timeperiod yearmonth year time period month quarter qtr day footnotes "
    "footnotecodes"
)
PLACE = _words("region state country province district area geo location entity fips sex gender")
#: Whole numbers under these are no months or quarters.
GROUP = PLACE | _words(
    "age group class cohort race education educ sector industry category type quartile quintile decile rank "
    "wave id code"
)
FLAG = _words("flag flags status footnote footnotes note notes comment comments symbol conf")
_ABOUT = PUBLICATION | _words(
    "unit units multiplier scale source sources frequency freq decimals transform tcode factors adjustment "
    "seasonal collection note notes comment einheit dimension quelle unite unidad"
)
_UNIT = re.compile(r"[\[(].*[\])]|%|(in )?(per ?cent|thousands?|millions?|billions?)\b.*", re.I)


def mentions(heading: str, words: frozenset[str]) -> bool:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    return not words.isdisjoint(tokens(spaced))


def starts_metadata(label: str) -> bool:
    """Whether a line with this label describes the series, and does not name them."""
    return label.endswith(":") or mentions(label, _ABOUT)


def is_unit(cell: str) -> bool:
    return bool(_UNIT.fullmatch(cell))
