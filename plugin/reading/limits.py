"""Limits on input, well above real use. Anything past one is refused before work starts on it."""

FILE_BYTES = 10_000_000
WORKBOOK_BYTES = 100_000_000  # an XLSX file, unpacked
TABLE_ROWS = 500_000
LIST_ENTRIES = 50_000  # of any list or table in a spec
TABLE_COLUMNS = 500
BATCH_ROWS = 10_000
JOINTS = 100
LINKS = 60
JOINTS_IN_LINK = 20  # but the frame
NAME_LENGTH = 32  # of a link or joint: it becomes part of file names
TEXT_LENGTH = 1_000
SPEC_KEYS = 5_000
NESTING = 20

# The greatest size of a number, by the unit of its key. The largest presses built stay a hundred
# times below these.
GREATEST = {
    "mm": 1e6,
    "deg": 3600.0,
    "kN": 1e8,
    "kN*m": 1e9,
    "1/min": 1e6,
    "mm/s": 1e7,
    "kg": 1e9,
    "kg*m^2": 1e11,
    "kg/m^3": 1e7,
    "MPa": 1e8,
}
GREATEST_OTHER = 1e10
LEAST_LINKAGE = 0.001  # mm across all its joints
NEGLIGIBLE = 1e-30  # read as zero, so that no product of lengths underflows
LEAST_POSITIVE = 1e-9  # of a number that must be above zero
