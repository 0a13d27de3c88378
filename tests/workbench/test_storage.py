"""What a release's page kept in the browser is taken up by today's.

A release's browser.json is the local storage of its page, on its small.glp without a suite.
"""

import json
import shutil

import pytest
from playwright.sync_api import expect
from releases import RELEASES


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_edits_and_choices_outlive_a_release(blank_page, serve, folder, release):
    page, grammar = blank_page, folder / "small.glp"
    shutil.copy(release.folder / "files" / "small.glp", grammar)
    stored = release.stored("browser.json")
    page.goto(serve("-g", grammar).address.replace("/#", "/icon.svg#"))
    address = page.url.replace("icon.svg", "")
    kept = {key.replace("{folder}", str(folder)): value for key, value in stored.items()}
    page.evaluate("kept => Object.assign(localStorage, kept)", kept)
    page.goto(address)

    expect(page.locator("#sentence")).to_have_value("the naïf sleeps")
    expect(page.locator("#count")).to_have_text("1 parse")
    expect(page.locator("#suite-badge")).to_have_text("2 / 2")
    expect(page.locator("html")).to_have_css("color-scheme", "dark")
    expect(page.get_by_label("Width of the editor")).to_have_attribute("aria-valuenow", "50")
    # The edit was made on this version of the file, so it is in no conflict with it.
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#notice")).to_have_text("Saved small.glp")
    assert grammar.read_text() == json.loads(stored["concord:draft:{folder}/small.glp"])["text"]
    page.get_by_label("Grammar", exact=True).select_option("Example: agreement.glp")
    expect(page.get_by_label("Text of agreement.glp")).to_have_value("s --> [mine].\n")
