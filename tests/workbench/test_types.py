"""Typed grammars in the workbench."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

PROJECT = Path(__file__).resolve().parents[2]


@pytest.fixture
def tdl_server(serve, folder):
    """The small TDL grammar, with its configuration in ace/ as DELPH-IN's grammars have it."""
    shutil.copytree(PROJECT / "grammars/tdl", folder, dirs_exist_ok=True)
    (folder / "ace").mkdir()
    (folder / "ace/config.tdl").write_text(
        (folder / "config.tdl").read_text().replace(':= "', ':= "../')
    )
    return serve("-g", "ace/config.tdl")


def open_top_node(page, sentence):
    page.locator("#sentence").fill(sentence)
    expect(page.locator("#count")).to_have_text("1 parse")
    expect(page.locator(".node.word").first).to_have_text(sentence.split()[0])
    page.locator("#tree .label").first.click()


def test_a_tdl_grammar_reads_no_further_than_the_folder_above_ace(tdl_server, folder):
    (folder.parent / "outside.tdl").write_text("; nothing")
    assert str(folder / "types.tdl") in tdl_server.ask("check")["files"]
    answer = tdl_server.ask("check", drafts={str(folder / "types.tdl"): ':include "../outside".'})
    assert "outside the grammar's folder" in answer["errors"][0]["message"]


def test_an_unknown_type_is_an_error(tdl_server):
    assert tdl_server.ask("type", text="SIGN")["name"] == "sign"
    assert tdl_server.ask("type", text="x")["errors"][0]["message"] == "the grammar has no type x"


def test_tdl_is_coloured_and_parsed_again_when_it_is_edited(blank_page, tdl_server):
    page = blank_page
    page.goto(tdl_server.address)
    open_top_node(page, "the dog barks")
    page.locator("#meaning summary").click()
    expect(page.locator("#mrs")).to_contain_text("_bark_v")
    page.get_by_role("tab", name="grammar.tdl").click()
    editor = page.get_by_label("Text of grammar.tdl")
    editor.fill("#| a\nb |#\n" + editor.input_value().replace("_bark_v", "_yap_v"))
    expect(page.locator("#mrs")).to_contain_text("_yap_v")
    editor.evaluate("area => area.scrollTo(0, 0)")
    shown = page.locator(".editor", has=editor)
    expect(shown.locator(".syntax-comment").nth(1)).to_have_text("b |#")
    expect(shown.locator(".syntax-category").first).to_have_text("specifier-head")


def test_a_type_shows_its_parents_and_its_definition(blank_page, serve):
    page = blank_page
    page.goto(serve("-g", "bundled:/grammars/hpsg.glp").address)
    open_top_node(page, "kim sleeps")
    page.locator(".matrix").get_by_role("button", name="verb", exact=True).click()
    card = page.locator("#type")
    expect(card.locator("dd").first.locator("button")).to_have_text(["agreeing", "verbal"])
    expect(card.locator("pre")).to_have_text(":- type(verb, agreeing..verbal).")
    card.locator("dd").first.get_by_role("button", name="verbal").click()
    expect(card.locator("h2")).to_have_text("verbal")
    page.keyboard.press("Escape")
    expect(card).to_be_hidden()


def test_a_large_matrix_folds(blank_page, serve, folder):
    inner = "..".join(f"f{i}:v{i}" for i in range(40))
    (folder / "large.glp").write_text(f"s(a:({inner})..b:({inner})) --> [word].")
    page = blank_page
    page.goto(serve("-g", "large.glp").address)
    open_top_node(page, "word")
    features = page.locator(".matrix .feature")
    expect(features).to_have_text(["a", "b"])
    page.get_by_label("Unfold 1.a").click()
    expect(features).to_have_count(42)
    page.keyboard.press("Enter")
    expect(features).to_have_count(2)
