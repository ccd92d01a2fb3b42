"""The real programs print seeded values, and we read them back."""

import pytest

from scipoly import ilaplace, parse
from tests.peers import programs
from tests.peers.printed import assert_read, printed

pytestmark = pytest.mark.peers


@pytest.mark.parametrize("system", ["Maxima", "PARI/GP", "Scilab", "Octave", "Sage"])
def test_what_it_prints_is_read_back(system, tmp_path):
    texts, values = printed(system, "live", 42)
    for way in texts:
        assert_read(way, texts[way], values, tmp_path)


@pytest.mark.parametrize("command", ["v;", "tex(v)$", "grind(v)$"])
@pytest.mark.parametrize("below", ["s^2 + 1", "s*(s^2 + 2*s + 2)", "(s^2 + 1)^2", "(s + 1)^2*s"])
def test_maximas_responses_are_read_back(below, command):
    text = programs.maxima_console(f"v: ilt((s + 3)/({below}), s, t)$ {command}\n")
    difference = parse(text) - ilaplace(f"(s + 3)/({below})", "t")
    assert difference.expand() == 0, text
