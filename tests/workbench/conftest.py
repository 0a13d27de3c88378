"""Fixtures for tests of `concord serve`. CHROMIUM names the browser."""

import os
import shutil
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright
from serving import serving

GRAMMAR = """\
:- include('words.glp').
s --> np(num:N), vp(num:N).
np(num:N) --> d, n(num:N).
np(num:N) --> np(num:N), pp.
pp --> p, np(_).
vp(num:N) --> v(num:N), np(_).
vp(num:N) --> vp(num:N), pp.
"""

WORDS = """\
word(d, the).
word(n(num:sg), (dog ; cat ; park)).
word(n(num:pl), (dogs ; cats)).
word(v(num:sg), sees).
word(v(num:pl), see).
word(p, in).
"""

SUITE = """\
1: the dog sees the cat
*the dogs sees the cat
2: the dog sees the cat in the park
"""

expect.set_options(timeout=20_000)


@pytest.fixture
def folder(tmp_path):
    """A grammar in a folder of its own, with an included file and a suite."""
    made = tmp_path.resolve() / "grammar"
    made.mkdir()
    for name, text in {"toy.glp": GRAMMAR, "words.glp": WORDS, "toy.suite": SUITE}.items():
        (made / name).write_text(text)
    return made


@pytest.fixture
def serve(program, folder):
    with ExitStack() as servers:
        yield lambda *arguments: servers.enter_context(serving(program, *arguments, cwd=folder))


@pytest.fixture
def server(serve):
    return serve("-g", "toy.glp")


@pytest.fixture(scope="session")
def browser():
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert chromium, "install Chromium, or name it in CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def blank_page(browser):
    """The test fails if the page throws, or asks anything of another host."""
    context = browser.new_context(viewport={"width": 1280, "height": 720})
    page = context.new_page()
    errors, hosts = [], set()
    page.on("pageerror", lambda error: errors.append(error))
    page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
    yield page
    context.close()
    assert errors == []
    assert hosts <= {"127.0.0.1", None}


@pytest.fixture
def page(blank_page, server):
    """The workbench, once it has settled on the toy grammar."""
    blank_page.goto(server.address)
    expect(blank_page.locator("#suite-badge")).to_have_text("3 / 3")
    return blank_page
