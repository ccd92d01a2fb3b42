"""Each kind of token and construct, as a text of a given size, with its usual size."""

from scipoly import export, poly, render


def _terms(template, count):
    return " + ".join(template.format(n + 2, n) for n in range(count))


TEXTS = {
    "an integer": (lambda n: "7" * n, 20_000),
    "a decimal": (lambda n: "1." + "7" * n, 20_000),
    "a name": (lambda n: "a" * n, 20_000),
    "white space": (lambda n: "[1" + " " * n + "2\n3 4]", 20_000),
    "blank lines": (lambda n: "[1" + "\n" * n + "2]", 5_000),
    "a comment": (lambda n: "1 /*" + "a " * n + "*/", 20_000),
    "lines of comments": (lambda n: "[1\n" + "% note\n" * n + "2]", 2_000),
    "signs": (lambda n: "-" * n + "x", 5_000),
    "a sum": (lambda n: _terms("{}*x^{}", n), 500),
    "a sum with a symbol": (lambda n: _terms("{}*k*x^{}", n), 200),
    "a product": (lambda n: "*".join(f"(x + {j})" for j in range(n)), 50),
    "a row": (lambda n: "[" + " ".join(map(str, range(n))) + "]", 2_000),
    "a column": (lambda n: "[" + "\n ".join(map(str, range(n))) + "]", 2_000),
    "LaTeX": (lambda n: _terms(r"\frac{{1}}{{{}}} x^{{{}}}", n), 300),
    "a display": (lambda n: render(poly(range(1, n), "x", "coeff"), width=80), 300),
    "our export of n roots": (
        lambda n: export(poly(range(1, n + 1), "x"), "pari"),
        100,
    ),
}
