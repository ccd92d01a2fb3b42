"""Record Scilab's values and printed text: ``python -m tests.peers.record_scilab``."""

import json
from pathlib import Path

from tests.peers.programs import scilab
from tests.peers.scilab_cases import CASES

RECORDING = Path(__file__).with_name("scilab_recording.jsonl")

_PRELUDE = """
x = poly(0, "x");
function q = made_monic(p), q = p / coeff(p, degree(p)); endfunction
function v = both_of_pdiv(p, q), [r, d] = pdiv(p, q); v = [r, d]; endfunction
function v = both_of_bezout(p, q), [g, U] = bezout(p, q); v = [g, 0; U]; endfunction
function v = quotient_of_simp(p, q), [n, d] = simp(p, q); v = rlist(n, d); endfunction
function write_part(p)
    for c = coeff(p), mprintf(" %.17g %.17g", real(c), imag(c)); end
endfunction
function write_value(v)
    if typeof(v) == "rational" then num = v.num; den = v.den; else num = v; den = ones(v); end
    mprintf("@value %d %d\\n", size(num, 1), size(num, 2));
    for i = 1:size(num, 1), for j = 1:size(num, 2)
        write_part(num(i, j)); mprintf(" /"); write_part(den(i, j)); mprintf("\\n");
    end, end
endfunction
"""


def _numbers(text):
    parts = [float(word) for word in text.split()]
    return [[re + 0.0, im + 0.0] for re, im in zip(parts[::2], parts[1::2], strict=True)]


def ask(inputs):
    """For each pair of an expression and a console width, what Scilab makes of it."""
    script = _PRELUDE + "".join(
        f'lines(0, {width or 80}); mprintf("@case\\n");\nv = {text}\nwrite_value(v);\n'
        for text, width in inputs
    )
    answers = []
    for (text, width), output in zip(inputs, scilab(script).split("@case\n")[1:], strict=True):
        printed, found, value = output.partition("@value ")
        assert found, f"{text}: {output}"
        shape, *entries = value.strip().splitlines()
        lines = [line.rstrip() for line in printed.rstrip().splitlines()]
        answers.append(
            {
                "input": text,
                "shape": [int(size) for size in shape.split()],
                "entries": [[_numbers(part) for part in entry.split("/")] for entry in entries],
                "printed": "\n".join(lines) if width else None,
            }
        )
    return answers


def ask_all():
    return ask([(case.scilab, case.width) for case in CASES])


def load():
    return [json.loads(line) for line in RECORDING.read_text(encoding="utf-8").splitlines()]


if __name__ == "__main__":
    lines = (json.dumps(answer, ensure_ascii=False, separators=(",", ":")) for answer in ask_all())
    RECORDING.write_text("\n".join(lines) + "\n", encoding="utf-8")
