"""A doctest runner for which the terms of one of SymPy's sums may come in any order.

SymPy's versions print them in different orders. Everything else must match to the letter, and that
includes our own displays, whatever an example prints, and text in quotes.

Run ``python doctests.py FILE`` to get the numbers of the failed and of all examples in a file.
"""

import doctest
import re
import sys
from pathlib import Path

ANY_ORDER = doctest.register_optionflag("ANY_ORDER_OF_TERMS")
# SymPy puts a space on both sides of a sign. Our displays put none after it.
_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|[()\[\]{}]|, | [-+] |.""", re.DOTALL)


def with_sorted_terms(text):
    """Return the text with each term signed, and with the terms of each sum sorted."""
    tokens = iter(_TOKEN.findall(text.strip()))

    def up_to_a_closing_bracket():
        items, closer = [[""]], ""
        for token in tokens:
            if token in ")]}":
                closer = token
                break
            if token == ", ":
                items.append([""])
            elif token in (" + ", " - "):
                items[-1].append(token.strip(" +"))
            else:
                items[-1][-1] += token + (up_to_a_closing_bracket() if token in "([{" else "")
        return ", ".join(" + ".join(sorted(terms)) for terms in items) + closer

    return up_to_a_closing_bracket() + "".join(tokens)


class _Checker(doctest.OutputChecker):
    def check_output(self, want, got, optionflags):
        if optionflags & ANY_ORDER and with_sorted_terms(want) == with_sorted_terms(got):
            return True
        return super().check_output(want, got, optionflags)


def run_examples(text, names, title):
    """Return the numbers of the failed and of all examples."""
    test = doctest.DocTestParser().get_doctest(text, names, title, title, 0)
    for example in test.examples:
        is_shown = not re.search(r"\b(print|disp|explain)\(", example.source)
        example.options[ANY_ORDER] = is_shown and example.exc_msg is None
    return tuple(doctest.DocTestRunner(_Checker()).run(test))


if __name__ == "__main__":
    print(*run_examples(Path(sys.argv[1]).read_text("utf-8"), {}, sys.argv[1]))
