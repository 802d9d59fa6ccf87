import re
import tomllib

import pytest

from pressdrive.plugin import DesignError
from pressdrive.plugin.spec.read import read_spec
from pressdrive.plugin.spec.schema import keys, mechanism_types
from pressdrive.plugin.spec.template import template
from support import solved


@pytest.mark.parametrize("type_name", mechanism_types())
def test_each_template_gives_parts_and_warns_at_most_of_its_stretch(type_name):
    result = solved(tomllib.loads(template(type_name)))
    assert result.spec["mechanism"]["type"] == type_name
    assert [text for text in result.warnings if not text.startswith("the press stretches")] == []
    assert result.require_machine().parts


@pytest.mark.parametrize(("type_name", "model"), mechanism_types().items())
def test_every_key_of_the_type_is_shown(type_name, model):
    shown = re.findall(r"(?m)^(?:# )?(?:\[mechanism\.)?(\w+)(?: = |\])", template(type_name))
    assert set(keys(model)) <= set(shown)
    assert template(type_name).isascii()  # survives any console's redirection


@pytest.mark.parametrize("type_name", mechanism_types())
def test_a_commented_key_is_valid_or_names_the_key_that_goes_with_it(type_name):
    text = template(type_name)
    for line in re.findall(r"(?m)^# (?!process)\w+ = .*", text):
        try:
            read_spec(tomllib.loads(text.replace(line, line[2:])))
        except DesignError as error:
            assert line.split()[1] in str(error)
            assert not error.cause.startswith("must be"), line


def test_the_type_is_spelled_freely_and_an_unknown_one_is_refused():
    assert template("Slider_Crank") == template("slider-crank")
    with pytest.raises(DesignError, match="did you mean 'knuckle'"):
        template("nuckle")
