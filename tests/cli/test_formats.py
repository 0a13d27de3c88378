"""The formats of `parse`. Pictures are read back by the programs that they are meant for."""

import json
import math
import os
import re
import shutil
import subprocess
import unicodedata
from decimal import Decimal
from xml.etree import ElementTree

import pytest

AGREEMENT = """
s --> np(agr:A..case:nom), vp(agr:A).
np(agr:(num:sg..per:3)) --> [kim].
vp(agr:num:sg) --> [naps].
"""
CATALAN = "s --> s, s ; [a]."
ODD_WORDS = ["<b>", "a&amp;b", "50%", "\\end", '"hi"', "it's", "{[", "$x_1^2#~", "(", "犬", "é,=]"]
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def parse(concord, write):
    def run(grammar, *arguments, **options):
        return concord("parse", "-g", write("grammar", grammar), *arguments, **options)

    return run


@pytest.fixture
def parse_odd_words(parse):
    atoms = ["'" + word.replace("\\", "\\\\").replace("'", "\\'") + "'" for word in ODD_WORDS]
    entries = "".join(f"w(form:{atom}) --> [{atom}], e.\n" for atom in atoms)
    grammar = "s --> +(w(_)). e --> [].\n" + entries
    return lambda name: parse(grammar, "--exact-tokens", "-f", name, " ".join(ODD_WORDS)).stdout


def run_tool(*command, **options):
    if not shutil.which(command[0]):
        assert "CI" not in os.environ, f"CI must have {command[0]}"
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", errors="replace", check=True, **options
    ).stdout


def svg_texts(document):
    return [element.text for element in ElementTree.fromstring(document).iter(SVG + "text")]


def columns(text):
    return sum(2 if unicodedata.east_asian_width(letter) == "W" else 1 for letter in text)


def test_a_tree_is_drawn_from_the_top_down(parse):
    assert parse("s --> a, [y]. a --> [x].", "x y").stdout.splitlines() == [
        " s",
        "┌┴─┐",
        "a  │",
        "│  │",
        "x  y",
    ]


def test_wide_characters_stand_under_their_branches(parse):
    lines = parse("s --> a, b. a --> ['大きい犬']. b --> [x].", "大きい犬 x").stdout.splitlines()
    assert columns(lines[1]) == columns(lines[2]) == columns(lines[-1]) == len("12345678  x")


def test_features_give_way_before_the_shape_of_the_tree_does(parse):
    assert "agr:num:sg" in parse(AGREEMENT, "kim naps").stdout
    narrow = parse(AGREEMENT, "--width", "12", "kim naps").stdout
    assert "agr" not in narrow
    assert narrow.endswith("kim  naps\n")
    indented = parse(AGREEMENT, "--width", "8", "kim naps").stdout
    assert indented == 's\n├─ np "kim"\n└─ vp "naps"\n'


@pytest.mark.parametrize(
    ("paths", "expected"),
    [
        ("none", "(s (np kim) (vp naps))"),
        ("case", "(s (np(case:nom) kim) (vp naps))"),
        ("agr:per", "(s (np(agr:per:3) kim) (vp(agr:per:3) naps))"),
        ("agr", "(s (np(agr:(num:sg..per:3)) kim) (vp(agr:(num:sg..per:3)) naps))"),
    ],
)
def test_features_chooses_paths(parse, paths, expected):
    result = parse(AGREEMENT, "-f", "brackets", "--features", paths, "kim naps")
    assert (result.stdout, result.stderr) == (expected + "\n", "")


def test_a_path_that_no_category_has_gets_a_warning(parse):
    assert "has the path nmu" in parse(AGREEMENT, "--features", "nmu", "kim naps").stderr


def test_a_value_that_two_nodes_share_is_tagged_and_written_once(parse):
    text = parse(AGREEMENT, "-f", "avm", "kim naps").stdout
    assert (text.count("[1]"), text.count("per 3"), text.count("[2]")) == (2, 1, 0)


def test_json_has_a_line_for_each_sentence_whatever_becomes_of_it(parse):
    result = parse(AGREEMENT, "-f", "json", "kim naps", "naps kim", "kim snores")
    parsed, failed, unknown = map(json.loads, result.stdout.splitlines())
    assert (parsed["status"], parsed["count"], parsed["more"]) == ("parsed", 1, False)
    subject, verb = (node["category"]["arguments"][0] for node in parsed["trees"][0]["daughters"])
    assert subject["features"]["case"] == {"kind": "atom", "name": "nom"}
    assert subject["features"]["agr"]["tag"] == verb["features"]["agr"]["tag"]
    assert (failed["status"], failed["count"], failed["trees"]) == ("no_parse", 0, [])
    assert (unknown["status"], unknown["unknown_words"]) == ("unknown_words", ["snores"])


def test_json_reports_a_limit(parse):
    result = parse("s --> t(_). t(f(X)) --> t(X). t(z) --> [a].", "-f", "json", "a")
    line = json.loads(result.stdout)
    assert (result.returncode, line["status"], line["count"]) == (3, "limit", None)


def test_json_keeps_huge_and_infinite_counts_exact(parse):
    huge = json.loads(parse(CATALAN, "-f", "json", "--max-trees", "0", "a " * 41).stdout)
    assert (huge["count"], huge["more"]) == (str(math.comb(80, 40) // 41), True)
    assert json.loads(parse("s --> s ; [a].", "-f", "json", "a").stdout)["count"] == "inf"


def test_trees_that_are_left_out_are_mentioned(parse):
    result = parse(CATALAN, "-f", "brackets", "--max-trees", "2", "a a a a")
    assert len(result.stdout.splitlines()) == 2
    assert "showing 2 of 5 parses" in result.stderr
    assert "showing 2 of 5 parses" in parse(CATALAN, "--max-trees", "2", "a a a a").stdout


@pytest.mark.parametrize("name", ["tree", "brackets", "avm", "json", "svg", "latex", "dot"])
def test_output_is_linear_in_the_depth_of_a_tree(parse, name):
    small, large = (
        parse("s --> [a], s ; [a].", "-f", name, stdin="a " * depth) for depth in (5000, 50000)
    )
    assert large.returncode == 0
    assert 9 * len(small.stdout) < len(large.stdout) < 12 * len(small.stdout)


def test_show_prints_sql_as_words(concord, data):
    sentence = "What cities are located in China"
    result = concord("parse", "-g", data / "nltk/sql1.fcfg", "--show", "SEM", sentence)
    assert result.stdout == 'SELECT City FROM city_table WHERE Country="china"\n'


def test_show_prints_a_formula_without_angle_brackets(concord, data):
    sentence = "Angus sees Irene"
    result = concord("parse", "-g", data / "nltk/simple-sem.fcfg", "--show", "SEM", sentence)
    assert result.stdout == "see(angus,irene)\n"


def test_several_sentences_make_one_svg_document(parse):
    texts = svg_texts(parse(CATALAN, "-f", "svg", "a", "a a a").stdout)
    assert texts.count("a") == 1 + 2 * 3


def test_words_stay_text_in_svg_and_json(parse_odd_words):
    texts = svg_texts(parse_odd_words("svg"))
    assert [texts.count(word) for word in ODD_WORDS] == [2] * len(ODD_WORDS)
    assert json.loads(parse_odd_words("json"))["tokens"] == ODD_WORDS


def test_words_stay_text_in_dot(parse_odd_words):
    texts = svg_texts(run_tool("dot", "-Tsvg", input=parse_odd_words("dot")))
    assert set(ODD_WORDS) <= set(texts)


def test_latex_compiles_and_words_stay_text(parse_odd_words, write, tmp_path):
    source = write("tree.tex", parse_odd_words("latex"))
    run_tool("pdflatex", "-interaction=nonstopmode", "-no-shell-escape", source, cwd=tmp_path)
    printed = run_tool("pdftotext", "tree.pdf", "-", cwd=tmp_path)
    for word in ODD_WORDS:
        assert word.replace("犬", "(U+72AC)") in printed


def placed_texts(element, x=0.0):
    """Each text of a picture, with how far across it stands."""
    if moved := re.search(r"translate\(([-\d.]+)", element.get("transform", "")):
        x += float(moved[1])
    if element.tag == SVG + "text":
        yield x + float(element.get("x", 0)), element
    for part in element:
        yield from placed_texts(part, x)


@pytest.mark.parametrize("name", ["svg", "dot"])
@pytest.mark.parametrize(
    ("sentence", "is_mirrored", "italic"),
    [
        ("הילד אכל תפוח", True, ""),
        ("Kim قرأ الكتاب 12", True, ""),
        ("قرأ Kim", True, ""),
        ("Kim said שלום", False, "Kim said"),
        ("кот ʔa 犬 कुत्ता", False, "кот ʔa"),
    ],
)
def test_a_picture_runs_the_way_of_its_words_and_slants_only_scripts_with_italics(
    parse, name, sentence, is_mirrored, italic
):
    words = sentence.split()
    grammar = "s --> w, s ; w.\n" + "".join(f"w --> ['{word}'].\n" for word in words)
    picture = parse(grammar, "-f", name, sentence).stdout
    if name == "dot":
        picture = run_tool("dot", "-Tsvg", input=picture)
    placed = sorted(placed_texts(ElementTree.fromstring(picture)), key=lambda each: each[0])
    texts = [text for _, text in placed if text.text in words]
    assert [text.text for text in texts] == (words[::-1] if is_mirrored else words)
    assert {text.text for text in texts if text.get("font-style")} == set(italic.split())


def test_a_latex_tree_runs_the_way_of_its_words(parse, write, tmp_path):
    grammar = "s --> first, last. first --> ['א']. last --> ['ב']."
    source = parse(grammar, "-f", "latex", "א ב").stdout
    assert "textit" not in source
    run_tool("pdflatex", "-interaction=nonstopmode", write("tree.tex", source), cwd=tmp_path)
    printed = run_tool("pdftotext", "-layout", "tree.pdf", "-", cwd=tmp_path)
    assert re.search("last +first", printed)


@pytest.mark.parametrize("options", [[], ["--show", "agr"], ["--constituents"]])
def test_json_has_the_guesses_when_they_are_asked_for(parse, options):
    def results(*arguments):
        printed = parse(AGREEMENT, "-f", "json", *options, *arguments).stdout
        return [json.loads(line) for line in printed.splitlines()]

    guessed, known, hopeless = results("--guess", "kim wugs", "kim naps", "kim kim wugs")
    (guess,) = guessed["guesses"]
    assert (guess["word"], guess["position"], guess["complete"]) == ("wugs", 1, True)
    assert [each["text"] for each in guess["categories"]] == ["vp(agr:(num:sg..per:3))"]
    assert known["guesses"] == []
    assert [each["categories"] for each in hopeless["guesses"]] == [[]]
    assert "guesses" not in results("kim wugs")[0]


def test_dot_draws_each_phrase_of_the_forest_once(parse):
    # There is an s over each of the 15 stretches of five words, though there are 14 trees.
    assert parse(CATALAN, "-f", "dot", "a a a a a").stdout.count('label="s\\n') == 15


@pytest.mark.parametrize("name", ["tree", "brackets", "avm", "json", "svg", "latex"])
def test_best_gives_a_probability_in_every_format(parse, name):
    grammar = "S -> A [0.5] | 'b' [0.5]\nA -> 'a' [0.25] | 'c' [0.75]\n"
    assert "0.125" in parse(grammar, "-f", name, "--best", "1", "a").stdout
    assert "0.125" not in parse(grammar, "-f", name, "a").stdout


def test_a_probability_too_small_for_a_double_keeps_its_digits(parse):
    grammar = "S -> 'a' S [0.5] | 'a' [0.5]\n"
    printed = parse(grammar, "-f", "brackets", "--best", "1", "a " * 2000).stdout
    assert printed.endswith(f"total probability {Decimal(2) ** -2000:.5e}\n")


def test_constituents_are_listed_though_there_is_no_parse(parse):
    def listed(name):
        return parse(AGREEMENT, "--constituents", "--features", "none", "-f", name, "naps kim")

    assert listed("tree").stdout == '0-1    vp  "naps"\n1-2    np  "kim"\n'
    assert listed("brackets").stdout == "0\t1\tvp\n1\t2\tnp\n"
    assert [each["end"] for each in json.loads(listed("json").stdout)["constituents"]] == [1, 2]
    assert listed("svg").returncode == 2
