"""Writes `model/`: the STEP assembly, a STEP for each part, and a light mesh."""

import re
from collections.abc import Container
from pathlib import Path

import cadquery as cq
from cadquery.occ_impl.assembly import toCAF
from OCP.Message import Message, Message_Gravity, Message_ProgressRange
from OCP.RWGltf import RWGltf_CafWriter
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TColStd import TColStd_IndexedDataMapOfStringString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_ChildIterator
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from ..result import Result
from .assemblies import assembly
from .changed import variants

# CadQuery encodes a name that is not ASCII twice. So the kernel gets these stand-ins instead.
_STAND_IN = re.compile(r"pressdrive_name_(\d+)_")
# A STEP product has an identifier, and then the name that CAD programs show.
_PRODUCT_NAME = re.compile(rf"PRODUCT\(\s*'{_STAND_IN.pattern}',\s*'{_STAND_IN.pattern}")


def write_model(result: Result, folder: Path) -> None:
    different, parts = variants(result), folder / "model" / "parts"
    parts.mkdir(parents=True, exist_ok=True)
    for printer in Message.DefaultMessenger_s().Printers():  # its statistics go to standard output
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    for variant in different:
        single = cq.Assembly(variant.shape, name=variant.name)
        _write_step(single, _stand_ins(single), parts / f"{variant.name}.step")
    whole = assembly(result)
    names = _stand_ins(whole)
    repeated = {variant.name for variant in different if len(variant.roles) > 1}
    _write_step(whole, names, folder / "model" / "assembly.step", repeated)
    _write_mesh(whole, names, folder / "model" / "assembly.glb")


def _stand_ins(tree: cq.Assembly) -> list[str]:
    """Renames every node, and returns the true names."""
    names = []
    for number, (name, node) in enumerate(list(tree.traverse())):
        node.name = f"pressdrive_name_{number}_"
        names.append(name)
    return names


def _write_step(
    tree: cq.Assembly, names: list[str], path: Path, repeated: Container[str] = ()
) -> None:
    """Writes a tree whose nodes have stand-in names. `repeated` names the parts that have copies.

    FreeCAD labels each copy with its product's name, and counts up the last digits to keep labels
    apart: a second nut-M30 would read nut-M031. So such a name is closed with an underscore.
    """

    def closed(match: re.Match[str]) -> str:
        name = names[int(match[2])]
        return match[0] + "_" if name in repeated and name[-1].isdigit() else match[0]

    tree.export(str(path), "STEP", write_pcurves=False)
    # The kernel raises nothing when it fails to write, so look for the file's last line.
    text = path.read_text(encoding="ascii")
    if "END-ISO-10303-21;" not in text[-40:]:
        raise OSError(f"{path.name} was not written whole")
    text = _PRODUCT_NAME.sub(closed, text)
    text = _STAND_IN.sub(lambda match: step_string(names[int(match[1])]), text)
    path.write_text(text, encoding="ascii", newline="\n")


def step_string(text: str) -> str:
    """Escapes text for ISO 10303-21: quotes and backslashes double, and non-ASCII is UTF-16."""
    plain = text.replace("\\", "\\\\").replace("'", "''")
    return re.sub(
        r"[^ -~]+",
        lambda run: f"\\X2\\{run[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\",
        plain,
    )


def _write_mesh(tree: cq.Assembly, names: list[str], path: Path) -> None:
    """Writes glTF in metres with y up. CadQuery's own export would lay a press on its back."""
    _, document = toCAF(tree, True, True, tolerance=0.5, angularTolerance=0.2)
    labels = TDF_ChildIterator(document.Main(), True)
    while labels.More():
        label, name = labels.Value(), TDataStd_Name()
        if label.IsAttribute(name.GetID_s()) and label.FindAttribute(name.GetID_s(), name):
            true = _STAND_IN.sub(lambda match: names[int(match[1])], name.Get().ToExtString())
            TDataStd_Name.Set_s(label, TCollection_ExtendedString(true, True))
        labels.Next()
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    writer = RWGltf_CafWriter(TCollection_AsciiString(str(path)), True)
    writer.SetMergeFaces(True)
    if not writer.Perform(
        document, TColStd_IndexedDataMapOfStringString(), Message_ProgressRange()
    ):
        raise OSError(f"{path.name} could not be written")
