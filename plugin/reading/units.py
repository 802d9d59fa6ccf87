"""Units as the trade spells them. Pint converts; it is loaded only when a unit differs.

Only the words listed here reach Pint, which would read "kn" as knots, "Nm" as a yarn count, "mil"
as an angle, "ton" as the US short ton, and 50 rpm as 314 a minute.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from ...kinematics import DesignError
from .mistakes import shown

_SPELLINGS = {
    "millimeter": "mm millimeter millimetre мм",
    "micrometer": "um μm micron micrometer micrometre мкм",
    "centimeter": "cm centimeter centimetre см",
    "decimeter": "dm дм",
    "meter": "m meter metre м",
    "inch": 'in inch inches " ” дюйм',
    "thou": "thou mil",
    "foot": "ft foot feet",
    "degree": "deg degree ° grad град градус градусы",
    "radian": "rad radian рад",
    "newton": "n newton н",
    "decanewton": "dan дан",
    "kilonewton": "kn kilonewton кн",
    "meganewton": "mn meganewton мн",
    "force_kilogram": "kgf kp кгс",
    "force_metric_ton": "tf tonnef tonneforce тс",
    "force_short_ton": "ustf ustonf uston shortton shorttonforce",
    "force_long_ton": "uktf uktonf ukton longton longtonforce",
    "force_pound": "lbf",
    "kip": "kip klbf",
    "joule": "j joule дж",
    "kilojoule": "kj kilojoule кдж",
    "megajoule": "mj megajoule мдж",
    "newton*meter": "nm нм",
    "kilonewton*meter": "knm кнм",
    "meganewton*meter": "mnm",
    "gram": "g gram г",
    "kilogram": "kg kilogram кг",
    "kilogram*meter**2": "kgm2",
    "metric_ton": "t tonne metricton т",
    "pound": "lb pound",
    "pascal": "pa па",
    "kilopascal": "kpa кпа",
    "megapascal": "mpa мпа",
    "gigapascal": "gpa гпа",
    "bar": "bar бар",
    "psi": "psi",
    "ksi": "ksi",
    "millisecond": "ms msec мс",
    "second": "s sec second с сек",
    "minute": "min minute мин",
    "hour": "h hr hour ч",
    "1/minute": "spm rpm cpm",
    "1/second": "hz гц",
    "dimensionless": "1 stroke rev cycle u hub hübe об ход ходов",
    "percent": "% percent pct",
}
_WORDS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_AMBIGUOUS = {
    **dict.fromkeys(
        ("ton", "tons", "tonf", "tonforce", "tonsforce"),
        "metric, US and UK tons differ by up to 12%; write tf (metric), UStf or UKtf for a "
        "force, and t or lb for a mass",
    ),
    "mN": "it means millinewtons; write MN for meganewtons",
}
# What each unit of the spec measures, and others of its kind to suggest.
_KINDS = {
    "mm": ("a length", "mm, m or in"),
    "deg": ("an angle", "deg or rad"),
    "kN": ("a force", "kN, MN or tf"),
    "kN*m": ("a torque", "kN*m, N*m or lbf*ft"),
    "1/min": ("a stroke rate", "spm, rpm, 1/min or rad/s"),
    "deg/s": ("an angular speed", "deg/s or rad/s"),
    "deg/s^2": ("an angular acceleration", "deg/s^2 or rad/s^2"),
    "kJ": ("an energy", "kJ, J or ft*lbf"),
    "kN/mm": ("a stiffness", "kN/mm, MN/mm or UStf/in"),
    "mm/s": ("a speed", "mm/s, m/min or in/s"),
    "kg": ("a mass", "kg, t or lb"),
    "kg*m^2": ("a moment of inertia", "kg*m^2"),
    "kg/m^3": ("a density", "kg/m^3 or g/cm^3"),
    "MPa": ("a stress", "MPa, N/mm^2 or ksi"),
    "s": ("a time", "s"),
    "%": ("a percentage", "%"),
    "": ("a plain number", "no unit or %"),
}
_FACTOR = re.compile(r"([^\W\d_]+|[1%°\"”])(?:\^?(-?[1-4]))?")


def is_unit(text: str) -> bool:
    """Whether the text is meant as a unit, even an ambiguous one."""
    return _ambiguity(text) is not None or _expression(text) is not None


def measures(text: str, unit: str) -> bool:
    """Whether `text` is a unit of the same kind as `unit`."""
    expression = _expression(text)
    return expression is not None and _ratio(expression, _expression(unit) or "") is not None


def convert(value: float, text: str, unit: str) -> float:
    """The value, given in the unit `text`, in the spec's `unit`."""
    if reason := _ambiguity(text):
        raise DesignError(f"the unit {shown(text)} is ambiguous: {reason}")
    kind, examples = _KINDS.get(unit, (f"in {unit}", unit))
    expression = _expression(text)
    if expression is None:
        raise DesignError(f"{shown(text)} is not a known unit; for {kind} write {examples}")
    ratio = _ratio(expression, _expression(unit) or "")
    if ratio is None and unit == "1/min":  # an angular speed, of which one turn is one stroke
        ratio = _ratio(expression, "turn/minute")
    if ratio is None:
        found = next((k for u, (k, _) in _KINDS.items() if measures(text, u)), "something else")
        raise DesignError(f"must be {kind}, but {shown(text)} is {found}; write {examples}")
    # 15 digits drop the rounding of the ratio, so that 0.13 m is 130 mm exactly.
    return value if ratio == 1 else float(f"{value * ratio:.15g}")


@lru_cache(maxsize=1024)
def _ambiguity(text: str) -> str | None:
    return _AMBIGUOUS.get(text) or _AMBIGUOUS.get(re.sub(r"[\s_.-]", "", text.casefold()))


def _word(word: str) -> str | None:
    return _WORDS.get(word) or (_WORDS.get(word[:-1]) if word[2:].endswith("s") else None)


@lru_cache(maxsize=1024)
def _expression(text: str) -> str | None:
    """The unit in Pint's words; None if it is not one. All that follows a stroke divides."""
    if len(text) > 40:
        return None
    text = unicodedata.normalize("NFKC", text).casefold().replace("**", "^").replace("−", "-")
    if whole := _word(re.sub(r"[\s_.-]", "", text)):
        return None if whole == "dimensionless" else f"({whole})**1"  # "stroke" alone is no unit
    factors = []
    for depth, part in enumerate(re.split(r"/|\bper\b|\ba\b", text.replace("_", " "))):
        for word in filter(None, re.split(r"[\s*·⋅×.]|-(?!\d)", part)):
            match = _FACTOR.fullmatch(word)
            unit = _word(match[1]) if match else None
            if not match or not unit:
                return None
            factors.append(f"({unit})**{int(match[2] or 1) * (-1 if depth else 1)}")
    return "*".join(factors) or None


@lru_cache(maxsize=1024)
def _ratio(given: str, wanted: str) -> float | None:
    if given == wanted:
        return 1.0
    # Root units, unlike dimensions, tell an angle from a plain number.
    ratio = _registry().Quantity(1.0, f"({given})/({wanted or 'dimensionless'})").to_root_units()
    return float(f"{ratio.magnitude:.15g}") if ratio.unitless else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
