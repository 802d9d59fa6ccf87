"""How wide text is, and how it is kept from being read as a control code."""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

import matplotlib
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

FONT = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
CAP_HEIGHT = 0.729  # of the font's em. A text's height is that of its capitals.
# LibreCAD's stroke font, in ninths of the height: a glyph's width. Others are 4; 3 lie between.
_STROKES = {
    character: width
    for width, characters in {
        0: "!.:Ii|,;", 1: "'()[]l", 2: "1`j{}", 3: "J^cfrt°", 3.75: " ",
        5: "4BDGHKNOPRSTUZ", 6: "*#&AMQVXYmwØ", 8: "%@W", 11: "_",
    }.items()
    for character in characters
}  # fmt: skip
# Between the characters of %%c, %<field>%, \P, \U+0416 and {\f.
_INSIDE_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=.)|(?<=\{)(?=\\)")


def width(text: str, height: float) -> float:
    """The room that a line needs, in the PDF and in a CAD program alike."""
    return height * sum(_room(piece) for piece in pieces(text))


def stroke_width(text: str) -> float:
    """The line's width in LibreCAD, in text heights."""
    return max(sum(_STROKES.get(character, 4) + 3 for character in text) - 3, 0) / 9


def pieces(text: str) -> list[str]:
    """The line, cut inside everything that a CAD program would take for a code.

    Programs disagree about escapes, but none reads a code across two entities.
    """
    return [piece for piece in _INSIDE_A_CODE.split(text) if piece]


def wrap(text: str, height: float, room: float) -> list[str]:
    """Printable lines no wider than `room`. The text's own line breaks are kept."""
    lines = []
    for paragraph in text.splitlines() or [""]:
        line = ""
        for word in printable(paragraph).split(" "):
            if line and width(f"{line} {word}", height) > room:
                lines.append(line)
                line = ""
            line = f"{line} {word}" if line else word
            while len(line) > 1 and width(line, height) > room:
                cut = next(n for n in range(1, len(line)) if width(line[: n + 1], height) > room)
                lines.append(line[:cut])
                line = line[cut:]
        lines.append(line)
    return lines


def printable(text: str) -> str:
    """One line: accents joined to their letters, and a space for each control character."""
    return "".join(
        " " if unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") else character
        for character in unicodedata.normalize("NFC", text)
    )


def number(value: float, decimals: int = 2) -> str:
    """Without trailing zeros, and never `-0`."""
    text = f"{round(round(value, 8), decimals) + 0.0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def in_font(character: str) -> bool:
    return ord(character) in _advances()


@lru_cache(4096)
def _room(piece: str) -> float:
    return max(printed_width(piece), stroke_width(piece) + 1 / 3)


def printed_width(text: str) -> float:
    """The line's width in the PDF, in text heights."""
    advances = _advances()
    return sum(advances.get(ord(character), 1.15) for character in text) / CAP_HEIGHT


@cache
def _advances() -> dict[int, float]:
    with TTFont(FONT, lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
