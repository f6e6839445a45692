"""The manual's commands and snippets run, its generated tables are current, and its links lead somewhere."""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys

import pytest
from support import EXAMPLES, ROOT, run

from mechwright.assemblies.registry import KINDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SLOW = ("sweep-and-solve", "balancers", "toggle-caliper")
pages = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def text_of(page):
    return page.read_text(encoding="utf-8")


def commands(block):
    """Those that end by themselves and need no cluster. A comment may give the exit status: # exits 1"""
    for line in block.replace("\\\n", " ").splitlines():
        if line.startswith("mechwright ") and not re.search("--watch|--scheduler|mechwright studio", line):
            status = re.search(r"#.*\bexits? (\d)", line)
            yield shlex.split(line, comments=True)[1:], int(status[1]) if status else 0


@pytest.mark.parametrize(
    "page", [pytest.param(page, id=page.stem, marks=[pytest.mark.survey] * (page.stem in SLOW)) for page in PAGES]
)
@pytest.mark.long
def test_commands_and_snippets_run(page, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "manual"}
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE):
        if language == "python" and not re.match(r"# \S+\.py\n", block):
            exec(compile(block, page.name, "exec"), names)
        elif language == "toml" and (named := re.match(r"# ([\w-]+\.toml)\b", block)):
            (tmp_path / named[1]).write_text(block, encoding="utf-8")
        for words, status in commands(block) if language == "sh" else ():
            done = run(*words)
            assert done.exit_code == status, (words, done.output)


@pages
def test_tables_of_keys_are_current_and_links_lead_somewhere(page):
    text = text_of(page)
    assert runpy.run_path(ROOT / "docs/refresh.py")["refreshed"](text) == text, f"run: python docs/refresh.py {page}"
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", text):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        headings = re.findall(r"^#+ (.*)", text_of(linked), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings]


def test_every_kind_has_its_keys_on_a_page_and_every_page_is_listed():
    manual = "".join(map(text_of, PAGES))
    assert [kind for kind in KINDS if f"<!-- keys: {kind} " not in manual] == []
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text_of(PAGES[0])] == []


@pytest.mark.long
def test_the_guide_to_adding_a_mechanism_works_as_written(tmp_path):
    guide, tree = text_of(ROOT / "docs/adding-a-mechanism.md"), tmp_path / "mechwright"
    for folder in ("app", "report", "assemblies", "fabrication", "parts", "analysis", "geometry", "core", "examples"):
        shutil.copytree(ROOT / folder, tree / folder)
    shutil.copytree(ROOT / "tests", tree / "tests")
    for name in ("pyproject.toml", "__init__.py", "shapes.py"):
        shutil.copy(ROOT / name, tree)
    for name, content in re.findall(r"^```\w+\n# (\S+)\n(.*?)^```", guide, re.DOTALL | re.MULTILINE):
        if name.endswith("registry.py"):
            content = text_of(tree / name).replace('    "gear":', f'{content}    "gear":')
        (tree / name).write_text(content, encoding="utf-8")
    words = shlex.split(re.search(r"^\.venv/bin/(pytest .*)", guide, re.MULTILINE)[1])
    environment = {key: value for key, value in os.environ.items() if not key.startswith("PYTEST")}
    command = [sys.executable, "-m", *words, "--basetemp", tmp_path / "built"]
    done = subprocess.run(
        command, cwd=tree, env=environment | {"PYTHONPATH": str(tmp_path)}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout
    assert int(re.search(r"(\d+) passed", done.stdout)[1]) >= 5
