"""FreeCAD, an independent reader, opens each `assembly.step` with its names."""

import re

import pytest

from pressdrive.export.solids import write_model
from support import EXAMPLES, example, need, solved
from support.cyrillic import cyrillic_spec
from support.freecad import run_freecad

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("freecad-step")]


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    need("freecadcmd")
    home = tmp_path_factory.mktemp("home")
    results = {name: example(name) for name in EXAMPLES} | {"cyrillic": solved(cyrillic_spec())}
    made = {name: result for name, result in results.items() if result.machine}
    for name, result in made.items():
        write_model(result, home / name)
    paths = {name: home / name / "model/assembly.step" for name in made}
    seen = run_freecad("step.py", home, workbench=False, paths=paths)
    return {name: (result, seen.get(name)) for name, result in results.items()}


@pytest.mark.parametrize("name", [*EXAMPLES, "cyrillic"])
def test_the_tree_has_the_design_its_links_and_their_parts(opened, name):
    result, trees = opened[name]
    result.require_machine()
    [(root, links)] = trees
    assert root == result.name
    assert sorted(link for link, _ in links) == sorted(result.linkage.links)
    for link, parts in links:
        held = [placed.part for placed in result.machine.placed if placed.link == link]
        volumes = {part.name: part.volume for part in held}
        # FreeCAD adds three digits to the label of a further copy. No size may change by that.
        found = [(n if n in volumes else re.sub(r"_?(0\d\d)?$", "", n), v) for n, v in parts]
        assert sorted(name for name, _ in found) == sorted(part.name for part in held)
        assert all(volume == pytest.approx(volumes[name], rel=5e-3) for name, volume in found)
