"""Sets up DXF documents: their units, layers and styles, and the view with which they open."""

from ezdxf import units
from ezdxf.document import Drawing

from ..paper.style import (
    ARROW_LENGTH,
    EXTENSION_OVERSHOOT,
    LINE_TYPES,
    NORMAL_TEXT,
    TEXT_GAP,
    Layer,
)

# LibreCAD picks its font by the style's name, and only the font of this name has Cyrillic letters.
TEXT_STYLE = "unicode"
DIMENSION_STYLE, RADIAL_STYLE = "ISO", "ISO-RADIAL"
ANGLE_DECIMALS = 2
_WINDOW_ASPECT, _WINDOW_MARGIN = 1.5, 1.1  # a CAD window's width to its height, and room to spare


def metric_document(version: str = "R2010") -> Drawing:
    """Returns an empty document in mm."""
    document = Drawing.new(version)
    if version != "R12":  # that version stores no units, and ezdxf would log a warning
        document.units = units.MM
    document.header["$MEASUREMENT"] = 1
    return document


def open_showing(document: Drawing, low: complex, high: complex) -> None:
    """Makes the file open with the rectangle between these two corners in view."""
    document.modelspace().reset_extents((low.real, low.imag, 0), (high.real, high.imag, 0))
    size, middle = high - low, (low + high) / 2
    height = _WINDOW_MARGIN * max(size.imag, size.real / _WINDOW_ASPECT)
    document.set_modelspace_vport(height, (middle.real, middle.imag))


def add_layers(document: Drawing, enlargement: float) -> None:
    """Adds the sheets' layers and line types. `enlargement` is mm of model to one mm of paper."""
    for name, pattern in LINE_TYPES.items():
        dashes_and_gaps = [length * (-1) ** index for index, length in enumerate(pattern)]
        document.linetypes.add(
            name, [sum(pattern), *dashes_and_gaps], description=name.capitalize()
        )
    for layer in Layer:
        document.layers.add(
            layer.name,
            color=layer.colour,
            linetype=layer.line_type,
            lineweight=round(100 * layer.weight),
        )
    document.header["$LTSCALE"] = enlargement
    document.header["$PSLTSCALE"] = 0
    document.header["$LWDISPLAY"] = 1


def add_styles(document: Drawing, enlargement: float, decimals: int) -> None:
    """Adds the text style and the dimension styles, with which a CAD program redraws dimensions."""
    document.styles.add(TEXT_STYLE, font="arial.ttf")
    settings = {
        "dimtxt": NORMAL_TEXT,
        "dimasz": ARROW_LENGTH,
        "dimgap": TEXT_GAP,
        "dimexe": EXTENSION_OVERSHOOT,
        "dimexo": 0.0,  # extension lines start at the feature
        "dimscale": enlargement,
        "dimlfac": 1.0,  # the model is at full size
        "dimdec": decimals,
        "dimadec": ANGLE_DECIMALS,
        "dimzin": 8,  # lengths have no trailing zeros
        "dimazin": 2,  # angles have no trailing zeros
        "dimdsep": ord("."),
        "dimtad": 1,  # the text stands above the dimension line
        "dimtih": 0,  # the text runs along that line, between the extension lines
        "dimtoh": 0,  # and outside them
        "dimtofl": 1,  # the dimension line is drawn even where the text stands outside
        "dimtxsty": TEXT_STYLE,
    }
    document.dimstyles.new(DIMENSION_STYLE, dict(settings))
    # The text holds its own Ø or R, since LibreCAD adds none. A blank prefix stops other programs
    # from adding a second one.
    document.dimstyles.new(RADIAL_STYLE, {**settings, "dimpost": " <>"})
    # LibreCAD reads the header in place of the style.
    for name, value in {**settings, "dimstyle": DIMENSION_STYLE}.items():
        document.header[f"${name.upper()}"] = value
