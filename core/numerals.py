"""Numbers as people write them: with fractions, decimal commas, and marks between thousands."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

DIGITS = r"(?:\d|[.,]\d)(?:[\d.,]|[ '’](?=\d{3}(?![\d/])))*"  # with any marks among them
EITHER_MARK = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,250: a fraction, or thousands

_NUMBER = re.compile(rf"\s*([-+]?) ?(?:(?:(\d+)[ -]+)?(\d+) ?/ ?(\d+)|({DIGITS})([eE][-+]?\d+)?)", re.ASCII)
_SIGNS = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u2212\u2010\u2011\u2013", "-")
    | dict.fromkeys("\u200b\ufeff", "")
    | {"\u2044": "/", "\u3000": " "}
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # the full-width forms of East Asian keyboards
)


def plain_signs(text: str) -> str:
    """The text with a word processor's spaces and minus signs made plain."""
    return text.translate(_SIGNS)


def decimal_mark(digits: str) -> str | None:
    """The decimal mark that a number shows beyond doubt."""
    marks = re.findall(r"[.,]", digits)
    if not marks or EITHER_MARK.fullmatch(digits):
        return None
    return marks[-1] if marks.count(marks[-1]) == 1 else {".": ",", ",": "."}[marks[-1]]


def plain_digits(digits: str, mark: str | None) -> str:
    """The digits as Python reads them. With no `mark` known, a point is a decimal point."""
    if EITHER_MARK.fullmatch(digits) and (mark or ".") not in digits:
        whole = re.sub(r"[.,]", "", digits)
        fraction = re.sub(r"[.,]", mark or ".", digits).rstrip("0").rstrip(".,")
        raise ValueError(f'"{digits}" could be thousands or a decimal fraction. Write {whole} or {fraction}')
    point, grouping = (",", r"[. '’]") if mark == "," else (r"\.", r"[, '’]")
    if not re.fullmatch(rf"(\d*|[1-9]\d{{0,2}}({grouping}\d{{3}})+)({point}\d*)?", digits):
        raise ValueError(f'"{digits[:40]}" is not a number with a decimal {"comma" if mark == "," else "point"}')
    return re.sub(grouping, "", digits).replace(",", ".")


@lru_cache(256)  # a sweep reads the same keys for every design
def split_number(text: str) -> tuple[float, str] | None:
    """The number that text begins with, such as 0.8, 0,8, 1e-3, 1/16, 1 1/4 or 1¼, and the rest."""
    text = plain_signs(re.sub(r"[¼-¾⅐-⅞]", lambda match: f" {unicodedata.normalize('NFKC', match[0])}", text))
    if not (match := _NUMBER.match(text)):
        return None
    sign, whole, top, bottom, digits, exponent = match.groups("")
    if digits:
        number = float(plain_digits(digits, decimal_mark(digits)) + exponent)
    elif not int(bottom) or (whole and int(top) >= int(bottom)):
        raise ValueError(f'"{match[0].strip()}" is not a fraction. Write it like "1 1/4 in"')
    else:
        number = int(whole or 0) + int(top) / int(bottom)
    return -number if sign == "-" else number, text[match.end() :].strip()
