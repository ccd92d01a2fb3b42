"""Each law is tried on a seeded share of its inputs, and with ``--all-laws`` on all of them."""

from tests.laws.registry import seeded_share

SHARE = 1 / 20


def pytest_generate_tests(metafunc):
    if law := getattr(metafunc.function, "law", None):
        share = 1 if metafunc.config.getoption("all_laws") else SHARE
        metafunc.parametrize("given", seeded_share(law, share), ids=str)
