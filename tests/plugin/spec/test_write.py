import tomllib

import pytest

from pressdrive.plugin.spec.write import spec_toml
from support import EXAMPLES, example_spec


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_reads_back_the_same(name):
    assert tomllib.loads(spec_toml(example_spec(name))) == example_spec(name)


def test_awkward_names_numbers_and_lists_read_back_the_same():
    spec = {
        "name": 'Пресс "1"\n\\ \x7f 🔧',
        "mechanism": {"joints": {"Б": [0.1 + 0.2, -1e-20], "a b": [1e22, 3.0]}},
        "masses": {"rod.1": {"mass_kg": 5}},
        "load": {"process": [[n / 7, n] for n in range(50)]},
        "optimise": {"limits": {"time_ratio": {"min": 1.5}}, "keep": [], "ranges": {}},
    }
    text = spec_toml(spec)
    assert tomllib.loads(text) == spec
    assert max(map(len, text.splitlines())) < 100
