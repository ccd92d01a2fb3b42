"""The real programs print seeded values, and we read them back."""

import pytest

from tests.peers.printed import assert_read, printed

pytestmark = pytest.mark.peers


@pytest.mark.parametrize("system", ["Maxima", "PARI/GP", "Scilab", "Octave", "Sage"])
def test_what_it_prints_is_read_back(system, tmp_path):
    texts, values = printed(system, "live", 42)
    for way in texts:
        assert_read(way, texts[way], values, tmp_path)
