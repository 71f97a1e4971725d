"""Each formula is read by GitHub's own Markdown parser, and must come out as it went in."""

import html
import re

import pytest
import sympy
from cmarkgfm import github_flavored_markdown_to_html
from support import ROOT

import symconfig as sc
from symconfig.symbols import g, x

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("d*/*.md"))]


def assert_intact(markdown):
    written = re.findall(
        r"^```math\n(.*?)\n```$|\$`([^`\n]+)`\$", markdown, re.DOTALL | re.MULTILINE
    )
    page = github_flavored_markdown_to_html(markdown)
    pattern = r'<pre lang="math"><code>(.*?)\n</code></pre>|\$<code>(.*?)</code>\$'
    assert [
        tuple(map(html.unescape, each)) for each in re.findall(pattern, page, re.DOTALL)
    ] == written
    rest = re.sub(
        r"<pre.*?</pre>|<code>.*?</code>",
        "",
        re.sub(pattern, "", page, flags=re.DOTALL),
        flags=re.DOTALL,
    )
    assert "$" not in rest
    return ["".join(each) for each in written]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: f"{path.parent.name}-{path.name}")
def test_a_page_of_the_project(path):
    formulas = assert_intact(path.read_text("utf-8"))
    assert formulas or path.parent.name != "derivations"


def test_tables_and_proofs():
    assert any(r"\\" in each for each in assert_intact(sc.table(1).render("markdown")))
    assert len(assert_intact(sc.verify(7).render("markdown", proof=True))) > 10
    awkward = sc.Table(["x"], [[abs(x) * g], [sympy.Function("sgn")(x)]]).render("markdown")
    assert assert_intact(awkward) == [
        r"g\, \left\vert {x}\right\vert ",
        r"\mathrm{sgn}{\left(x \right)}",
    ]


def test_jupyter_gets_plain_dollars():
    report = sc.verify(7)
    for text in report._repr_markdown_(), report[7]._repr_markdown_():
        assert "$$\n" in text
        assert "`" not in text


@pytest.mark.parametrize("text", ["1. T", "+ means even", "- odd", "---", "2) b", "-1.5"])
def test_a_title_stays_a_paragraph(text):
    page = github_flavored_markdown_to_html(sc.Table(["a"], [], title=text).render("markdown"))
    assert page.startswith(f"<p>{text}</p>")
