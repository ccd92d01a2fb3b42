"""Sphinx's configuration.

The pages hold no directive, so that they read well as plain Markdown. The hooks below make the
navigation from the lists of links in index.md, and the reference from the names in reference.md.
"""

import inspect
import re

from docutils import nodes
from sphinx import addnodes

import scipoly
from scipoly.objects.lists import Numbers
from scipoly.teaching.document import Explanation, Passage
from scipoly.teaching.marking.marks import Mark

project = html_title = "scipoly"
release = scipoly.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.mathjax", "numpydoc"]
html_theme = "furo"
html_show_copyright = False
nitpicky = True
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
add_module_names = False
autodoc_typehints = "none"
numpydoc_show_class_members = False
toc_object_entries_show_parents = "hide"

RETURNED = {kind.__name__: kind for kind in (Explanation, Passage, Mark, Numbers)}
VARIABLES = {"s": "%s", "z": "%z", "dollar": "$"}


def added_members(kind):
    """Return the methods and properties of a class that it has from neither SymPy nor Python."""
    bases = [base for base in kind.__mro__ if not base.__module__.startswith("scipoly")]
    inherited = set().union(*map(dir, bases))
    members = inspect.getmembers(kind, lambda m: inspect.isfunction(m) or isinstance(m, property))
    added = [name for name, _ in members if name[0] != "_" and name not in inherited]
    return ["__call__", *added] if "__call__" in dict(members) else added


def entry(name):
    if name in VARIABLES:
        text = f"The polynomial that is its own variable, which is Scilab's ``{VARIABLES[name]}``."
        example = f">>> {name}**2 - 1\n   {getattr(scipoly, name) ** 2 - 1}"
        return f".. py:data:: scipoly.{name}\n\n   {text}\n\n   {example}\n"
    value = RETURNED.get(name) or getattr(scipoly, name)
    if not inspect.isclass(value):
        return f".. autofunction:: scipoly.{name}\n"
    path = f"{value.__module__}.{name}()" if name in RETURNED else f"scipoly.{name}"
    lines = [f".. autoclass:: {path}", ""]
    for member in added_members(value):
        kind = "property" if isinstance(getattr(value, member), property) else "method"
        lines.append(f"   .. auto{kind}:: {member}")
    return "\n".join(lines) + "\n"


def with_directives(app, page, source):
    def entries(line):
        listed = map(entry, re.findall(r"`(\w+)`", line[0]))
        return line[0] + "\n\n```{eval-rst}\n" + "\n".join(listed) + "```"

    def navigation(part):
        pages = "\n".join(re.findall(r"\((.+)\.md\)", part[2]))
        return f"{part[0]}\n```{{toctree}}\n:hidden:\n:caption: {part[1]}\n{pages}\n```\n"

    if page == "reference":
        source[0] = re.sub(r"^`.*`$", entries, source[0], flags=re.M)
    if page == "index":
        source[0] = re.sub(r"^## (.+)\n\n((?:- .*\n)+)", navigation, source[0], flags=re.M)


def without_sympys_text(app, what, name, value, options, lines):
    """Leave the members that are those of an expression to SymPy's own manual."""
    if getattr(value, "__module__", "").startswith("sympy"):
        member = name.rpartition(".")[2]
        lines[:] = [f"The same as ``as_expr().{member}``, which SymPy's manual describes."]


def is_in_a_link_or_title(node):
    kinds = nodes.reference | addnodes.pending_xref | nodes.title
    return node is not None and (isinstance(node, kinds) or is_in_a_link_or_title(node.parent))


def link_public_names(app, tree):
    """Make each public name in a page a link to its entry."""
    for literal in list(tree.findall(nodes.literal)):
        name = literal.astext().partition("(")[0]
        if name in {*scipoly.__all__} - {*VARIABLES} and not is_in_a_link_or_title(literal):
            link = addnodes.pending_xref(refdomain="py", reftype="obj", reftarget=f"scipoly.{name}")
            literal.replace_self(link)
            link += literal


def setup(app):
    app.connect("source-read", with_directives)
    app.connect("autodoc-process-docstring", without_sympys_text, priority=100)
    app.connect("doctree-read", link_public_names)
