"""Each law is tried on a seeded share of its inputs, and with ``--all-laws`` on all of them."""

from tests.laws.registry import seeded_share


def pytest_generate_tests(metafunc):
    if law := getattr(metafunc.function, "law", None):
        option = metafunc.config.getoption
        share = 1 if option("all_laws") else option("law_share")
        metafunc.parametrize("given", seeded_share(law, share, option("law_seed")), ids=str)
