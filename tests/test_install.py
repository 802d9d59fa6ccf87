"""Installs from a wheel and from a git URL, far from the checkout, and builds a press there.

The new environments borrow this one's dependencies, so only setuptools is fetched.
"""

import csv
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import packages_distributions
from pathlib import Path

import ezdxf
import pytest

from support import ROOT, example_path, need
from support.imports import LAYERS, layer_imports

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
# FreeCAD's own Python brings these; the others come with a declared dependency.
FREECAD = {"FreeCAD", "FreeCADGui", "Part", "Sketcher", "PySide", "pivy"}
BROUGHT_BY = {"OCP": "cadquery", "fontTools": "ezdxf"}


def call(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def files(folder):
    paths = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix() for path in paths if path.is_file()}


def as_wheel(source):
    call(*PIP, "wheel", "--no-deps", "--wheel-dir", source.parent, source, cwd=source.parent)
    return next(source.parent.glob("pressdrive-*.whl"))


def as_git_url(source):
    git = [need("git"), "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        call(*git, *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize(
    ("packed", "kinds"),
    [(as_wheel, "tables,model,cut,handoff,report"), (as_git_url, "tables,model,cut")],
    ids=["wheel", "git"],
)
def test_an_install_turns_the_knuckle_example_into_step_dxf_and_csv(tmp_path, packed, kinds):
    source, home = tmp_path / "source", tmp_path / "venv"
    for layer in LAYERS:
        shutil.copytree(ROOT / layer, source / layer, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, source)
    shipped = {f"{layer}/{name}" for layer in LAYERS for name in files(source / layer)}

    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    site, scripts = Path(paths["purelib"]), Path(paths["scripts"])
    python, target = shutil.which("python", path=scripts), packed(source)
    call(*PIP, "--python", python, "install", "--no-deps", "--no-compile", target, cwd=tmp_path)
    assert files(site / "pressdrive") == shipped
    assert [path.name for path in site.iterdir() if path.suffix != ".dist-info"] == ["pressdrive"]

    # A plain path: the .pth files there, and so this checkout's editable install, stay unread.
    borrowed = {sysconfig.get_path("purelib"), sysconfig.get_path("platlib")}
    (site / "borrowed.pth").write_text("\n".join(borrowed), encoding="locale")
    where = call(python, "-c", "import pressdrive.plugin as p; print(p.__file__)", cwd=home)
    assert Path(where.strip()).is_relative_to(site)
    spec = shutil.copy(example_path("knuckle-press"), home)
    call(shutil.which("pressdrive", path=scripts), "build", spec, "--only", kinds, cwd=home)

    out = home / "out" / "knuckle-press"
    with (out / "tables/motion.csv").open(newline="", encoding="utf-8-sig") as file:
        at_90 = list(csv.DictReader(file))[90]
    assert float(at_90["position_mm"]) == pytest.approx(26.366046, abs=1e-6)
    step = (out / "model/assembly.step").read_text(encoding="latin-1")
    assert {"rod", "upper", "lower", "slide"} <= set(re.findall(r"PRODUCT\('(\w+)'", step))
    assert "MANIFOLD_SOLID_BREP" in step
    assert pytest.approx(765.540063, abs=1e-5) in centre_distances(out / "cut")
    assert (out / "report.html").exists() == ("report" in kinds)


def centre_distances(folder):
    distances = []
    for path in folder.glob("*.dxf"):
        shapes = ezdxf.readfile(path).modelspace().query("LWPOLYLINE")
        arcs = (piece for shape in shapes for piece in shape.virtual_entities())
        centres = [arc.dxf.center for arc in arcs if arc.dxftype() == "ARC"]
        distances += [a.distance(b) for a in centres for b in centres]
    return distances


def test_every_library_that_is_imported_is_declared():
    """Borrowed dependencies would hide one that is missing from pyproject.toml."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {canonical(re.match(r"[\w.-]+", line)[0]) for line in project["dependencies"]}
    tops = {name.split(".")[0] for layer in LAYERS for _, name, _ in layer_imports(layer)}
    providers = packages_distributions()
    for top in sorted(tops - sys.stdlib_module_names - FREECAD - {"pressdrive"}):
        names = [BROUGHT_BY[top]] if top in BROUGHT_BY else providers.get(top, [])
        assert declared & set(map(canonical, names)), f"{top} is imported but not declared"


def canonical(name):
    return name.lower().replace("_", "-")
