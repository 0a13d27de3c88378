"""The page, as a user meets it in Chromium."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

AMBIGUOUS = "the dog sees the cat in the park"


def editor(page, name="toy.glp"):
    return page.get_by_label(f"Text of {name}")


def edit(page, old, new, name="toy.glp"):
    page.get_by_role("tab", name=name).click()
    text = editor(page, name).input_value()
    assert old in text
    editor(page, name).fill(text.replace(old, new))


def parse(page, sentence, count):
    page.locator("#sentence").fill(sentence)
    expect(page.locator("#count")).to_have_text(count)


def label(page, name):
    return page.locator("#tree").get_by_role("button", name=name, exact=True)


def expect_caret_on(page, name, beginning):
    expect(editor(page, name)).to_be_focused()
    rest = editor(page, name).evaluate("area => area.value.slice(area.selectionStart)")
    assert rest.startswith(beginning)


def test_it_opens_the_grammar_with_its_files_and_a_sentence_of_its_suite(page, server):
    expect(page.locator("#file-tabs button")).to_have_text(["toy.glp", "words.glp", "toy.suite"])
    expect(page.locator(".editor .number")).to_have_text([str(n) for n in range(1, 9)])
    expect(page.locator(".line").nth(1).locator(".syntax-variable")).to_have_text(["N", "N"])
    expect(page.locator(".node.word")).to_have_text(["the", "dog", "sees", "the", "cat"])
    assert server.token not in page.url
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_without_a_grammar_it_opens_the_examples(blank_page, serve):
    page = blank_page
    page.goto(serve().address)
    expect(page.locator("#suite-badge")).to_have_class("badge good")
    choice = page.get_by_label("Grammar", exact=True)
    expect(choice.locator("option", has_text="english.")).to_have_text(["Example: english.glp"])
    choice.select_option("Example: meaning.fcfg")
    expect(editor(page, "meaning.fcfg")).to_be_visible()
    page.reload()
    expect(editor(page, "meaning.fcfg")).to_be_visible()
    parse(page, "every dog barks", "1 parse")
    label(page, "S").click()
    expect(page.locator(".matrix")).to_contain_text("all x.(dog(x) -> bark(x))")
    expect(page.locator("#save")).to_be_hidden()


def test_without_the_token_it_says_what_to_do(blank_page, server):
    blank_page.goto(server.address.split("#")[0])
    expect(blank_page.locator("#notice")).to_contain_text("open the address")
    blank_page.goto(server.address)
    expect(blank_page.locator("#count")).to_have_text("1 parse")


def test_errors_and_warnings_stand_at_their_lines(page):
    edit(page, "p, np(_).", "p, np(_.")
    expect(page.locator(".line.error .number")).to_have_text("5")
    expect(page.locator("#count")).to_have_text("error")
    edit(page, "p, np(_.", "prep, np(_).")
    expect(page.locator(".line.warning").filter(has_text="prep").first).to_contain_text("5pp")
    page.get_by_role("tab", name="Problems").click()
    page.locator("#problems button").filter(has_text="prep").first.click()
    expect(editor(page)).to_be_focused()
    expect(page.locator(".line.linked .number")).to_have_text("5")
    expect(page.locator(".editor .status")).to_contain_text("prep")


def test_it_pages_through_the_trees(page):
    parse(page, AMBIGUOUS, "2 parses")
    # The phrase "in the park" is in a second np, or in a second vp.
    verb_phrases = {label(page, "vp").count()}
    page.get_by_label("Next tree").click()
    expect(page.get_by_label("Tree number")).to_have_value("2")
    assert verb_phrases | {label(page, "vp").count()} == {1, 2}
    # The counts are the Catalan numbers.
    parse(page, AMBIGUOUS + " in the park" * 3, "42 parses")
    page.get_by_label("Tree number").fill("99")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Tree number")).to_have_value("42")


def test_a_node_opens_its_matrix_and_links_to_its_rule(page):
    label(page, "vp").click()
    expect(page.locator(".matrix")).to_have_text("numsg")
    page.get_by_role("button", name="line 6").click()
    expect_caret_on(page, "toy.glp", "vp(num:N) --> v(")
    label(page, "d").first.click()
    page.get_by_role("button", name="line 1").click()
    expect_caret_on(page, "words.glp", "word(d, the)")


def test_pointing_at_a_shared_value_lights_its_other_places(page):
    editor(page).fill(
        "s --> a(x:X), b(x:X..y:Y), c(y:Y).\n"
        "word(a(x:p:1), a).\nword(b(_), b).\nword(c(y:p:1), c).\n"
    )
    parse(page, "a b c", "1 parse")
    page.get_by_label("All features").check()
    holders = page.locator(".node:has(.lit) .label")
    page.get_by_label("Shared value 1").first.hover()
    expect(holders).to_have_text(["a", "b"])
    page.get_by_label("Shared value 2").first.focus()
    expect(holders).to_have_text(["b", "c"])


def test_no_two_nodes_overlap(page):
    parse(page, AMBIGUOUS + " in the park", "5 parses")
    page.get_by_label("All features").check()
    boxes = page.locator(".node").evaluate_all("all => all.map(n => n.getBoundingClientRect())")
    assert len(boxes) > 22
    for i, a in enumerate(boxes):
        for b in boxes[:i]:
            beside = a["right"] <= b["left"] or b["right"] <= a["left"]
            assert beside or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]


def test_a_rejected_sentence_is_explained(page):
    parse(page, "the dogs sees the cat", "no parse")
    expect(page.locator("#explanation mark")).to_have_text(["dogs", "sees"])
    page.get_by_role("button", name="toy.glp:2").click()
    expect_caret_on(page, "toy.glp", "s --> ")
    page.locator("#sentence").fill("the dog sees")
    expect(page.locator("#explanation")).to_contain_text("not finished")
    page.locator("#sentence").fill("the dog sees the parkk")
    page.locator("#explanation").get_by_role("button", name="park", exact=True).click()
    expect(page.locator("#count")).to_have_text("1 parse")


def test_a_correction_is_offered_and_made_with_a_click(page):
    parse(page, "the dogs sees the cat", "no parse")
    expect(page.locator("#corrections")).to_contain_text('"sees" should be "see"')
    page.get_by_role("button", name="Correct to: the dogs see the cat").click()
    expect(page.locator("#sentence")).to_have_value("the dogs see the cat")
    expect(page.locator("#count")).to_have_text("1 parse")
    expect(page.locator("#corrections")).to_be_hidden()


def test_a_sentence_can_be_built_and_explored_by_keyboard_alone(page):
    press, suggestions = page.keyboard.press, page.locator("#suggestions button")
    press("Control+Enter")
    press("Control+A")
    page.keyboard.type("the dogs ")
    expect(suggestions).to_have_count(2)
    assert sorted(suggestions.all_inner_texts()) == ["in", "see"]
    page.keyboard.type("see the ca")
    expect(suggestions).to_have_text(["cat", "cats"])
    for key in ["ArrowDown", "ArrowRight", "Enter"]:
        press(key)
    expect(page.locator("#sentence")).to_have_value("the dogs see the cats ")
    expect(page.locator("#count")).to_have_text("1 parse")
    expect(suggestions).to_have_text(["in"])
    # Past the suggestions, the tabs, the three tools and the root, to the subject.
    for key in ["Tab"] * 7 + ["Enter"]:
        press(key)
    expect(page.locator(".matrix")).to_have_text("numpl")
    expect(label(page, "np").first).to_be_focused()


def test_the_chart_steps_through_every_strategy(page):
    page.get_by_role("tab", name="Chart").click()
    page.get_by_label("Only what a parse uses").check()
    # Five words and four phrases.
    phrases = ["d", "d", "n", "n", "np", "np", "s", "v", "vp"]
    arcs = page.locator(".arc.finished text")
    expect(arcs).to_have_count(9)
    assert sorted(name.split(", ")[0] for name in arcs.all_text_contents()) == phrases
    page.get_by_label("Step", exact=True).press("Home")
    expect(arcs).to_have_count(0)
    page.get_by_label("Next step").click()
    expect(page.locator("#step-count")).to_contain_text("Step 2 of")
    page.get_by_label("Strategy").select_option("top-down")
    expect(page.locator("#chart-note")).to_contain_text(re.compile("left.recurs"))
    edit(page, "np(num:N) --> np(num:N), pp.\n", "")
    edit(page, "vp(num:N) --> vp(num:N), pp.\n", "")
    for strategy in ["top-down", "kilbury", "left-corner", "cyk", "shift-reduce"]:
        with page.expect_response(lambda r, s=strategy: f'"{s}"' in (r.request.post_data or "")):
            page.get_by_label("Strategy").select_option(strategy)
        expect(page.locator("#chart")).not_to_have_attribute("aria-busy", "true")
        expect(page.locator("#chart-note")).to_be_empty()
        expect(page.locator("#steps .current")).to_contain_text("–5")


def test_the_suite_marks_what_an_edit_changes_until_it_is_saved(page):
    edit(page, "vp(num:N).\nnp", "vp(_).\nnp")
    changed = page.locator("#suite .changed")
    expect(changed).to_have_text("✕*the dogs sees the catno parse → 1 parse")
    expect(page.locator("#suite-badge")).to_have_text("2 / 3")
    changed.click()
    expect(page.locator("#sentence")).to_have_value("the dogs sees the cat")
    page.keyboard.press("Control+s")
    expect(changed).to_have_count(0)
    expect(page.locator("#suite-badge")).to_have_text("2 / 3")


def test_a_grammar_without_a_suite_gets_one_to_write_in(blank_page, serve, folder):
    (folder / "toy.suite").unlink()
    blank_page.goto(serve("-g", "toy.glp").address)
    blank_page.get_by_role("tab", name="scratch.suite").click()
    editor(blank_page, "scratch.suite").fill("the dog sees the cat\nthe dog\n")
    expect(blank_page.locator("#suite-badge")).to_have_text("1 / 2")


def test_a_tree_is_exported(page):
    def exported(name):
        with page.expect_download() as download:
            page.get_by_role("button", name=name).click()
        return Path(download.value.path()).read_text()

    assert {"vp", "dog"} <= {t.strip() for t in ElementTree.fromstring(exported("SVG")).itertext()}
    assert "sg" not in exported("LaTeX")
    label(page, "vp").click()
    assert re.search(r"\\begin\{forest\}.*sg", exported("LaTeX"), re.DOTALL)


def test_dependencies_are_drawn_once_the_rules_mark_them(page):
    expect(page.get_by_label("Dependencies")).to_be_hidden()
    edit(page, "s --> np(num:N),", "s --> np(num:N)@nsubj,")
    page.get_by_label("Dependencies").check()
    expect(page.locator(".dependent .form")).to_have_text(["the", "dog", "sees", "the", "cat"])
    expect(page.get_by_title("the: nsubj of sees")).to_have_text("nsubj")
    with page.expect_download() as download:
        page.get_by_role("button", name="CoNLL-U").click()
    assert "\t3\tnsubj\t" in Path(download.value.path()).read_text()
    page.get_by_label("Dependencies").uncheck()
    expect(label(page, "vp")).to_be_visible()


def test_edits_survive_a_reload_and_reach_the_disk_only_when_saved(page, folder):
    edit(page, "park", "garden", "words.glp")
    parse(page, "the dog sees the cat in the garden", "2 parses")
    page.reload()
    expect(page.locator("#count")).to_have_text("2 parses")
    page.get_by_role("tab", name="words.glp").click()
    expect(editor(page, "words.glp")).to_have_value(re.compile("garden"))
    assert "garden" not in (folder / "words.glp").read_text()
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#notice")).to_have_text("Saved words.glp")
    assert "garden" in (folder / "words.glp").read_text()


def test_a_file_that_has_changed_on_disk_is_not_overwritten(page, folder):
    edit(page, "pp -->", "% mine\npp -->")
    theirs = "s --> [theirs].\n"
    (folder / "toy.glp").write_text(theirs)
    page.reload()
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#notice")).to_contain_text("changed on disk, so it was not saved")
    expect(editor(page)).to_have_value(re.compile("% mine"))
    assert (folder / "toy.glp").read_text() == theirs
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Revert").click()
    expect(editor(page)).to_have_value(theirs)


def bring_about_a_conflict(page, folder, name="toy.glp"):
    edit(page, ".\n", ". % mine\n", name)
    with (folder / name).open("a") as file:
        file.write("% theirs\n")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#notice")).to_contain_text(f"{name} has changed on disk")


@pytest.mark.parametrize("name", ["toy.glp", "words.glp"])
def test_the_notice_of_a_conflict_goes_and_comes_with_its_grammar(page, folder, name):
    bring_about_a_conflict(page, folder, name)
    page.get_by_label("Grammar", exact=True).select_option("Example: gaps.glp")
    expect(editor(page, "gaps.glp")).to_be_visible()
    expect(page.locator("#notice")).to_be_empty()
    page.get_by_label("Grammar", exact=True).select_option("toy.glp")
    expect(page.locator("#notice")).to_contain_text(f"{name} has changed on disk")


def test_the_notice_of_a_conflict_ends_with_the_conflict(page, folder):
    before = (folder / "toy.glp").read_text()
    bring_about_a_conflict(page, folder)
    (folder / "toy.glp").write_text(before)
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.locator("#notice")).to_be_empty()


@pytest.mark.parametrize("width", [320, 390, 800])
def test_on_a_narrow_screen_the_sentence_comes_first_and_a_notice_can_be_read(page, folder, width):
    page.set_viewport_size({"width": width, "height": 664})
    parse(page, AMBIGUOUS, "2 parses")
    page.evaluate("scrollTo(0, 0)")
    for place in ["#sentence", "#count", "#tree", "#export-latex"]:
        expect(page.locator(place)).to_be_in_viewport(ratio=1)
    bring_about_a_conflict(page, folder)
    page.evaluate("scrollTo(0, document.body.scrollHeight)")
    expect(page.locator("#notice")).to_be_in_viewport(ratio=1)
    assert page.locator("#notice").bounding_box()["width"] > 0.9 * width
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize(("size", "drawn"), [(100, 100), (1001, 0)])
def test_a_long_paste_is_parsed_whole(page, size, drawn):
    word = "antidisestablishmentarianism"
    editor(page).fill(f"s --> +(w), [end].\nw --> [{word}].\n")
    sentence = f"{word} " * (size - 1) + "end"
    page.locator("#sentence").clear()
    page.keyboard.insert_text(sentence)
    expect(page.locator("#count")).to_have_text("1 parse")
    expect(page.locator("#sentence")).to_have_value(sentence)
    expect(page.locator(".node.word")).to_have_count(drawn)
    if not drawn:
        expect(page.locator("#explanation")).to_contain_text("1,001 words")


@pytest.mark.parametrize(
    ("sentence", "direction", "italic"),
    [
        ("הילד אכל תפוח", "rtl", ""),
        ("Kim قرأ الكتاب 12", "rtl", ""),
        ("قرأ Kim", "rtl", ""),
        ("Kim said שלום", "ltr", "Kim said"),
        ("кот ʔa 犬 कुत्ता", "ltr", "кот ʔa"),
    ],
)
def test_pictures_run_the_way_of_their_words_and_slant_only_scripts_with_italics(
    page, sentence, direction, italic
):
    def expect_in_order(selector):
        expect(page.locator(selector)).to_have_text(words)
        # In one step, since the page may draw the picture again.
        measure = """selector => [...document.querySelectorAll(selector)].map(
            word => [word.getBoundingClientRect().x, getComputedStyle(word).fontStyle])"""
        places, styles = map(list, zip(*page.evaluate(measure, selector), strict=True))
        assert places == sorted(set(places), reverse=direction == "rtl")
        assert styles == ["italic" if word in italic.split() else "normal" for word in words]

    words = sentence.split()
    editor(page).fill("s --> w, s ; w.\n" + "".join(f"w --> ['{word}'].\n" for word in words))
    parse(page, sentence, "1 parse")
    expect(page.locator("#sentence")).to_have_css("direction", direction)
    expect_in_order(".node.word")
    page.get_by_role("tab", name="Chart").click()
    expect_in_order("#arcs .token")
    page.get_by_role("tab", name="Trees").click()
    parse(page, f"{sentence} 7", "no parse")
    expect(page.locator("#explanation .tokens")).to_have_css("direction", direction)


def test_an_include_from_outside_the_folder_is_an_error_at_its_line(page, folder):
    (folder.parent / "secret.glp").write_text("password")
    edit(page, "'words.glp'", "'../secret.glp'")
    expect(page.locator(".line.error")).to_contain_text(re.compile("^1.*outside the grammar's"))
    assert "password" not in page.content()


def test_a_diverging_grammar_leaves_the_page_responsive(page):
    edit(page, "pp -->", "n(num:more(N)) --> n(num:N).\npp -->")
    expect(page.locator("#count")).to_contain_text("limit")
    expect(page.locator("#explanation")).to_contain_text("toy.glp:5")
    edit(page, "n(num:more(N)) --> n(num:N).\n", "")
    expect(page.locator("#count")).to_have_text("1 parse")
    expect(page.locator("#suite-badge")).to_have_text("3 / 3")


def test_words_and_grammar_text_stay_text(page):
    markup = "<i/id=x>&amp;</i>"
    editor(page).fill(f"% {markup}\ns(f:'{markup}') --> ['{markup}'].\n'{markup}' --> [b].\n")
    edit(page, "1: the dog sees the cat\n", f"{markup}\n", "toy.suite")
    page.locator("#sentence").fill(" ")
    expect(page.locator("#suggestions button")).to_have_text([markup])
    parse(page, markup, "1 parse")
    label(page, "s").click()
    for place in [".node.word", ".matrix", "#suite", "#problems"]:
        expect(page.locator(place)).to_contain_text(markup)
    page.get_by_role("tab", name="Chart").click()
    expect(page.locator("#arcs .token")).to_have_text(markup)
    parse(page, f"{markup} {markup}", "no parse")
    expect(page.locator("#explanation")).to_contain_text(markup)
    expect(page.locator("i")).to_have_count(0)


def test_the_editor_can_be_widened(page):
    before = editor(page).bounding_box()["width"]
    page.get_by_label("Width of the editor").press("ArrowRight")
    assert editor(page).bounding_box()["width"] > before + 50


@pytest.mark.parametrize(("system", "other"), [("light", "dark"), ("dark", "light")])
def test_the_theme_follows_the_system_until_it_is_switched(page, system, other):
    page.emulate_media(color_scheme=system)
    expect(page.locator("html")).to_have_css("color-scheme", system)
    page.get_by_label("Switch between light and dark").click()
    page.reload()
    expect(page.locator("html")).to_have_css("color-scheme", other)


def test_a_grammar_with_morphemes_shows_a_gloss_and_how_far_a_word_divides(page):
    page.get_by_role("tab", name="toy.glp").click()
    editor(page).fill(":- morphemes.\ns --> [ev], pl(_).\npl(gloss:'<PL>') --> ['-ler'].\n")
    parse(page, "evler", "1 parse")
    expect(page.locator("#gloss > span > *")).to_have_text(["evler", "ev-ler", "ev-<PL>"])
    page.locator("#sentence").fill("evlar")
    expect(page.locator("#explanation")).to_contain_text("divides as far as ev")
    expect(page.locator("#gloss")).to_be_hidden()
