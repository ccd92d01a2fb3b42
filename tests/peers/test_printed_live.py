"""The real programs print seeded values, and we read them back."""

import pytest
from sympy import Rational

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


@pytest.mark.parametrize("command", ["v", "print(v)", "printtex(v)"])
@pytest.mark.parametrize("digits", [5, 38])
def test_paris_reals_keep_their_exponents(digits, command):
    script = f'default(realprecision, {digits}); v = [1.5e-8, 0., 2.5e50]; print("@@")\n{command}\n'
    text = programs.pari_console(script, with_prompts=True).partition("@@\n")[2]
    assert list(parse(text)) == [Rational(15, 10**9), 0, 25 * 10**49], text
