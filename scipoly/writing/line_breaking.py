r"""LaTeX formulas broken into lines that fit a page.

The width of a formula is estimated from the metrics of Computer Modern at 10 pt. A formula that is
too wide breaks between its terms, then between its factors, and then inside a bracket. A fraction
or a matrix cannot be broken, so what is inside it is stacked instead.

The work is done on finished LaTeX, and not on a list of terms, for two reasons. SymPy's printer
gives a long coefficient as one string, which must be measured and broken too. And a pickled
explanation of format 3 holds only such strings.

>>> broken(r"x^{2} + 10 x + 21", 58)
['x^{2} + 10 x', '+ 21']
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

# The text of a plain article is 345 pt wide. The rest is room for errors of the estimate.
PAGE = 335.0
_TOKEN = re.compile(
    r"\\\\(?:\[[\d.]+\w\w\])?|\\(?:begin|end)\{\w+\}|\\rule\{\w+\}\{[\w.]+\}|\\[A-Za-z]+|\\.|\s+|.",
    re.DOTALL,
)
_BETWEEN_TERMS = ("+", "-", "=", "<", ">", r"\pm", r"\le", r"\ge", r"\approx", r"\quad")
_POINTS = {
    **dict.fromkeys("0123456789/", 5.0),
    **dict.fromkeys(_BETWEEN_TERMS, 13.4),
    **dict.fromkeys(["+", "-", r"\pm"], 12.3),
    **dict.fromkeys("mwMW", 10.0),
    **dict.fromkeys(".,()[]'!", 4.5),
    r"\cdot": 7.3,
    r"\,": 1.7,
    r"\ ": 3.4,
    r"\to": 15.6,
    r"\longleftrightarrow": 24.2,
    **dict.fromkeys([r"\hline", r"\displaystyle"], 0.0),
}
_LETTER, _CAPITAL = 5.9, 8.3
_SCRIPT_SCALE = 0.82
_COLUMN_GAP, _BRACKET, _TALL_BRACKET, _RADICAL_SIGN, _INDENT = 10.0, 5.6, 9.6, 10.0, 10.0
_WITH_ONE_ARGUMENT = (r"\text", r"\mathrm", r"\mathit", r"\operatorname", r"\hat", r"\sqrt")


class _Node(NamedTuple):
    """One token, or one construct with its parts. ``kind`` is its first token."""

    kind: str
    source: str
    parts: Sequence[Sequence[_Node]] = ()


def _parsed(latex: str) -> list[_Node]:
    """Return the formula as a tree of groups, brackets, environments and commands."""
    tokens = _TOKEN.findall(latex)[::-1]

    def up_to(closer: str) -> list[_Node]:
        nodes = []
        while tokens and not tokens[-1].startswith(closer):
            nodes.append(one())
        return nodes

    def one() -> _Node:
        kind = tokens.pop()
        if kind == "{" or kind.startswith(r"\begin"):
            inner = up_to("}" if kind == "{" else r"\end{")
            return _Node(kind, kind + _source(inner) + tokens.pop(), [inner])
        if kind == r"\left":
            opener = tokens.pop()
            inner = []
            while tokens[-1] != r"\right":
                inner.append(one())
            return _Node(
                kind, kind + opener + _source(inner) + tokens.pop() + tokens.pop(), [inner]
            )
        index = _source(up_to("]")) + tokens.pop() if kind == r"\sqrt" and tokens[-1] == "[" else ""
        count = 2 if kind == r"\frac" else int(kind in ("^", "_", *_WITH_ONE_ARGUMENT))
        arguments = [one() for _ in range(count)]
        parts = [
            argument.parts[0] if argument.kind == "{" else [argument] for argument in arguments
        ]
        return _Node(kind, kind + index + _source(arguments), parts)

    return up_to("\0")


def _source(nodes: Sequence[_Node]) -> str:
    return "".join(node.source for node in nodes)


def width(latex: str) -> float:
    """Estimate the width of a formula, in points."""
    return _width(_parsed(latex))


def _width(nodes: Sequence[_Node]) -> float:
    return sum(map(_width_of_one, nodes))


def _width_of_one(node: _Node) -> float:
    """Estimate in points how wide one token or construct is set."""
    kind = node.kind
    if kind.startswith(r"\begin"):
        widths = _column_widths(_table(node)[1])
        return sum(widths) + _COLUMN_GAP * len(widths) + (0 if "array" in kind else _COLUMN_GAP)
    inner = max(map(_width, node.parts), default=0)
    if kind == r"\left":
        is_tall = re.search(r"\\frac|\\sqrt|\\begin|\^", node.source)
        return inner + 2 * (_TALL_BRACKET if is_tall else _BRACKET)
    if kind in ("^", "_"):
        return inner * _SCRIPT_SCALE + 0.5
    if node.parts:
        return inner + {r"\sqrt": _RADICAL_SIGN, r"\frac": 2.4, r"\text": 7.0}.get(kind, 0)
    if kind in _POINTS or kind.isspace() or kind.startswith(r"\rule"):
        return _POINTS.get(kind, 0)
    if kind[1:] in ("sin", "cos", "tan", "log", "det", "sinh", "cosh", "tanh"):
        return 5 * len(kind)
    return _CAPITAL if kind.lstrip("\\").istitle() or kind == r"\infty" else _LETTER


def _table(node: _Node) -> tuple[str, list[list[list[_Node]]], list[str]]:
    """Return the column specification, the cells, and what ends each row."""
    [body] = node.parts
    columns, body = (body[0].source[1:-1], body[1:]) if "array" in node.kind else ("", body)
    rows: list[list[list[_Node]]] = [[[]]]
    ends = []
    for part in body:
        if part.kind.startswith("\\\\"):
            rows.append([[]])
            ends.append(part.source)
        elif part.kind == "&":
            rows[-1].append([])
        else:
            rows[-1][-1].append(part)
    return columns, rows, [*ends, ""]


def _column_widths(rows: list[list[list[_Node]]]) -> list[float]:
    count = max(map(len, rows))
    return [max(_width(row[j]) for row in rows if j < len(row)) for j in range(count)]


def broken(latex: str, room: float) -> list[str]:
    """Return lines of at most that width, leaving room for an indent on all but the first."""
    nodes = _parsed(latex)
    return [latex] if _width(nodes) <= room else _lines(nodes, room - _INDENT)


def _split(nodes: Sequence[_Node], starts: Callable[[_Node, _Node], bool]) -> list[list[_Node]]:
    groups: list[list[_Node]] = [[]]
    before = None
    for node in nodes:
        if before and not node.kind.isspace() and starts(before, node):
            groups.append([])
        groups[-1].append(node)
        before = before if node.kind.isspace() else node
    return groups


def _starts_term(before: _Node, node: _Node) -> bool:
    is_or = node.source == r"\text{ or }"
    return (node.kind in _BETWEEN_TERMS or is_or) and before.kind not in _BETWEEN_TERMS


def _starts_factor(before: _Node, node: _Node) -> bool:
    is_operand = before.kind not in (*_BETWEEN_TERMS, r"\cdot", r"\det")
    is_large = node.kind in (r"\left", r"\cdot", r"\frac", r"\sqrt") or "begin" in node.kind
    return is_operand and (
        is_large or (before.kind in (r"\left", r"\frac") and node.kind.isalnum())
    )


def _lines(nodes: Sequence[_Node], room: float) -> list[str]:
    return _packed(_chunks(nodes, room), room)


def _chunks(nodes: Sequence[_Node], room: float) -> list[tuple[str, str]]:
    """Return pieces that fit, each with the sign that it needs if it starts a line."""
    chunks = []
    for term in _split(nodes, _starts_term):
        if _width(term) <= room:
            chunks.append((_source(term), ""))
            continue
        for index, factor in enumerate(_split(term, _starts_factor)):
            first, *rest = _chunks_of_factor(factor, room - _POINTS[r"\cdot"])
            needs_dot = index and factor[0].kind != r"\cdot"
            chunks += [(first[0], r"\cdot " if needs_dot else ""), *rest]
    return chunks


def _packed(chunks: list[tuple[str, str]], room: float) -> list[str]:
    """Fill each line with as many chunks as fit."""
    lines, used = [""], 0.0
    for chunk, sign in chunks:
        size = width(re.sub(r"\\Big[lr]", "0", chunk))
        if lines[-1] and used + size > room:
            lines.append(sign)
            used = width(sign)
        lines[-1] += chunk
        used += size
    return [line.strip() for line in lines]


def _chunks_of_factor(nodes: Sequence[_Node], room: float) -> list[tuple[str, str]]:
    """Break one factor inside its brackets, or else make its widest part narrower."""
    if _width(nodes) <= room:
        return [(_source(nodes), "")]
    place = max(range(len(nodes)), key=lambda k: _width_of_one(nodes[k]))
    before, widest, after = _source(nodes[:place]), nodes[place], _source(nodes[place + 1 :])
    left = room - width(before + after)
    if not widest.parts or left < room / 2:  # a very long number, or many small things
        pieces = _split(nodes, lambda _, node: node.kind not in ("^", "_", "{"))
        return [(_source(piece), "") for piece in pieces]
    if widest.source.startswith(r"\left("):
        chunks = _chunks(widest.parts[0], left - 2 * _TALL_BRACKET)
        chunks[0] = before + r"\Bigl(" + chunks[0][0], ""
        chunks[-1] = chunks[-1][0] + r"\Bigr)" + after, chunks[-1][1]
        return chunks
    return [(before + _narrowed(widest, left) + after, "")]


def _stacked(nodes: Sequence[_Node], room: float) -> str:
    if _width(nodes) <= room:
        return _source(nodes)
    lines = (f"{{}}{line}" if k else line for k, line in enumerate(_lines(nodes, room)))
    return r"\begin{gathered}" + r" \\ ".join(lines) + r"\end{gathered}"


def _narrowed(node: _Node, room: float) -> str:
    """Fit a construct that cannot be broken, by stacking its parts."""
    if not node.kind.startswith(r"\begin"):
        start = node.source[: node.source.index("{")] if "{" in node.source else node.kind
        margin = _width_of_one(node) - max(map(_width, node.parts)) + 2 * _COLUMN_GAP
        parts = [_stacked(part, room - margin) for part in node.parts]
        if node.kind == r"\left":
            opener, closer = node.source[: len(r"\left(")], node.source[-len(r"\right)") :]
            return opener + parts[0] + closer
        return start + "".join(f"{{{part}}}" for part in parts)
    columns, rows, ends = _table(node)
    widths = _column_widths(rows)
    available = room - _COLUMN_GAP * (len(widths) + 1)
    most = max(widths)
    while most > _LETTER and sum(min(w, most) for w in widths) > available:
        most -= 2
    terms = (term for row in rows for cell in row for term in _split(cell, _starts_term))
    if len(widths) > 3 and most - 2 * _COLUMN_GAP < max(map(_width, terms)):
        return _in_groups_of_columns(node, room)

    def cell(nodes: list[_Node]) -> str:
        rule = [part for part in nodes if part.kind.startswith((r"\hline", r"\rule"))]
        rest = [part for part in nodes if part not in rule]
        is_narrow = _width(rest) <= most
        return (
            _source(nodes) if is_narrow else _source(rule) + _stacked(rest, most - 2 * _COLUMN_GAP)
        )

    return _environment(node.kind, columns, [list(map(cell, row)) for row in rows], ends)


def _environment(begin: str, columns: str, rows: list[list[str]], ends: list[str]) -> str:
    body = "".join(f"{'&'.join(row)}{end} " for row, end in zip(rows, ends, strict=True))
    return begin + (f"{{{columns}}}" if columns else "") + body + begin.replace("begin", "end")


def _in_groups_of_columns(node: _Node, room: float) -> str:
    """Continue a wide table below itself. Only the first and the last group have a bracket."""
    columns, rows, ends = _table(node)
    groups: list[list[int]] = [[]]
    used, widths = 0.0, _column_widths(rows)
    for index, size in enumerate(widths):
        if groups[-1] and used + size + _COLUMN_GAP > room - 6 * _COLUMN_GAP:
            groups.append([])
            used = 0
        groups[-1].append(index)
        used += size + _COLUMN_GAP
    rules = [r"\hline " if r"\hline" in _source(row[0]) else "" for row in rows]
    alignments = re.findall(r"[clr]\|?", columns) or ["c"] * len(widths)
    brackets = {r"\begin{pmatrix}": ("(", ")"), r"\begin{vmatrix}": ("|", "|")}
    opener, closer = brackets.get(node.kind, (".", "."))
    lines = []
    for group in groups:
        is_first, is_last = group is groups[0], group is groups[-1]
        cells = [[_source(row[j]) if j < len(row) else "" for j in group] for row in rows]
        if not is_first:
            cells = [[rule + row[0], *row[1:]] for rule, row in zip(rules, cells, strict=True)]
        table = _environment(r"\begin{array}", "".join(alignments[j] for j in group), cells, ends)
        start = rf"\left{opener}" if is_first else r"\cdots\left."
        lines.append(start + table + (rf"\right{closer}" if is_last else r"\right.\cdots"))
    return r"\begin{gathered}" + r" \\[2ex] ".join(lines) + r"\end{gathered}"
