"""Morphemes, unspaced text and lattices, through every tool."""

import json
import subprocess

import pytest

TURKISH = ("-g", "bundled:/grammars/turkish.glp")
SWAHILI = ("-g", "bundled:/grammars/swahili.glp")
JAPANESE = ("-g", "bundled:/grammars/japanese.glp")


def leaves(tree):
    return [tree] if "word" in tree else [x for each in tree["daughters"] for x in leaves(each)]


def counts(concord, *arguments):
    return concord("parse", "-f", "count", *arguments).stdout.split()


def test_each_leaf_has_its_morpheme_and_its_characters(concord):
    sentence = "Ağacımızda  uyudu."
    (tree,) = json.loads(concord("parse", *TURKISH, "-f", "json", sentence).stdout)["trees"]
    assert [(leaf["word"], sentence[slice(*leaf["characters"])]) for leaf in leaves(tree)] == [
        ("ağaç", "Ağac"),
        ("-ImIz", "ımız"),
        ("-DA", "da"),
        ("uyu", "uyu"),
        ("-DI", "du"),
    ]
    assert [leaf["start"] for leaf in leaves(tree)] == [0, 1, 2, 3, 4]


def test_a_typed_hyphen_must_stand_at_a_joint(concord):
    typed = ["m-toto a-li-anguka", "mtoto ali-anguka", "m- toto alianguka", "mt-oto alianguka"]
    assert counts(concord, *SWAHILI, *typed, "m--toto alianguka") == ["1", "1", "1", "0", "0"]


def test_without_the_directive_a_hyphen_means_nothing(concord, write):
    write("g.glp", "s --> [ev], ['-ler'].")
    assert counts(concord, "-g", "g.glp", "ev -ler", "evler") == ["1", "0"]


def test_a_table_may_hold_morphemes_and_a_stem_may_hold_a_hyphen(concord, write):
    write("g.glp", ":- morphemes.\ns --> stem, ?(suffix), ?(clitic), ?(['-']).")
    write("w.csv", "word,category\ne-mail,stem\n-s,suffix\n=ll,clitic\n")
    sentences = ["e-mails", "e-mail-s=ll", "e-mailsll -", "emails", "e-mailll s"]
    assert counts(concord, "-g", "g.glp", "-l", "w.csv", *sentences) == ["1", "1", "1", "0", "0"]


def test_a_stem_that_only_a_clause_accepts_takes_affixes(concord, write):
    write(
        "g.glp",
        ":- morphemes.\ns --> number, ['-th'].\nword(number, W) :- atom_number(W, _).",
    )
    assert counts(concord, "-g", "g.glp", "1234th", "xth") == ["1", "0"]


def test_a_suffix_may_end_a_hangul_syllable(concord, write):
    write("g.glp", ":- morphemes.\ns --> ['가'], ['-\u11ab다'].")
    assert counts(concord, "-g", "g.glp", "간다", "가다") == ["1", "0"]


def test_a_long_unspaced_text_has_an_exact_count(concord):
    assert counts(concord, *JAPANESE, "くるまでまつ。" * 100) == [str(2**100)]


def test_only_the_unknown_part_of_unspaced_text_is_named(concord):
    answer = json.loads(concord("parse", *JAPANESE, "-f", "json", "小鳥が魚を食べた").stdout)
    assert answer["unknown_words"] == ["小鳥"]


def test_explain_names_the_morphemes_that_clash(concord):
    answer = json.loads(concord("explain", *SWAHILI, "-f", "json", "kitabu vilianguka").stdout)
    (clash,) = answer["clashes"]
    blamed = [each["start"] for side in ("expected", "found") for each in clash[side]["origins"]]
    assert [answer["tokens"][place] for place in blamed] == ["ki-", "vi-"]


def test_explain_says_how_far_a_word_divides(concord):
    answer = json.loads(concord("explain", *TURKISH, "-f", "json", "biz evlerda uyuduk").stdout)
    (unknown,) = answer["unknown_words"]
    assert (unknown["position"], unknown["beginning"], unknown["rest"]) == (1, ["ev", "-lAr"], "da")
    assert unknown["suggestions"][0] == "evlerde"


def test_explain_stops_in_the_division_that_goes_furthest(concord, write):
    write("g.glp", ":- unspaced.\ns --> [a], [b], [c], [d].\nt --> [abc] ; [e].")
    answer = json.loads(concord("explain", "-g", "g.glp", "-f", "json", "abce").stdout)
    assert (answer["tokens"], answer["dead_end"]["position"]) == (["a", "b", "c", "e"], 3)


@pytest.mark.parametrize("grammar", [TURKISH, SWAHILI, JAPANESE], ids=lambda g: g[1][18:])
@pytest.mark.parametrize("manner", [("--random", 15), ("-n", 30)], ids=["random", "shortest"])
def test_whatever_is_generated_parses(concord, grammar, manner):
    sentences = concord("generate", *grammar, *manner).stdout.splitlines()
    assert len(sentences) == manner[1]
    assert not any("-" in each or "=" in each for each in sentences)
    assert "0" not in counts(concord, *grammar, *sentences)


def test_next_offers_whole_words_that_agree(concord):
    words = concord("next", *SWAHILI, "-f", "words", "--starting-with", "vi", "vitabu").stdout
    assert {"vizuri", "vilianguka", "vinampenda"} <= set(words.split())
    assert not concord("next", *SWAHILI, "-f", "words", "--starting-with", "ki", "vitabu").stdout


def test_a_stem_is_learnt_from_the_words_that_share_it(concord, tmp_path):
    sentences = ["kalemde uyudum", "kalemlerde uyudum", "kalemimizden uyudum"]
    concord("parse", *TURKISH, "--learn", "new.tsv", "-f", "count", *sentences)
    rows = (tmp_path / "new.tsv").read_text().splitlines()[1:]
    assert [row.split("\t")[:2] for row in rows] == [["kalem", "noun_stem"]]


def test_a_gloss_has_empty_phrases_and_falls_back_on_categories(concord, write):
    write(
        "g.glp",
        ":- morphemes.\nn --> stem(_), plural, case(_).\nstem(gloss:[young, dog]) --> ['犬'].\n"
        "plural --> ['-s'].\ncase(gloss:'NOM') --> [].",
    )
    printed = concord("parse", "-g", "g.glp", "-f", "gloss", "犬s").stdout
    assert printed == "犬s\n犬-s\nyoung.dog-PLURAL[NOM]\n"


def test_a_gloss_for_latex_compiles_and_keeps_its_text(concord, write, tmp_path):
    write("g.glp", ":- morphemes.\ns --> a(_), ['-ı'].\na(gloss:'50%_of') --> ['x&y'].")
    write("gloss.tex", concord("parse", "-g", "g.glp", "-f", "gloss-latex", "x&yı").stdout)
    try:
        subprocess.run(["kpsewhich", "gb4e.sty"], check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("LaTeX with gb4e is not installed")
    latex = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "gloss.tex"]
    subprocess.run(latex, cwd=tmp_path, check=True, capture_output=True)
    text = subprocess.check_output(["pdftotext", "gloss.pdf", "-"], cwd=tmp_path, text=True)
    assert "x&y-ı" in text
    assert "50%_of" in text


def test_a_paradigm_has_a_form_for_each_combination_of_suffixes(concord):
    answer = json.loads(concord("paradigm", *TURKISH, "-f", "json", "göz").stdout)
    assert (answer["category"], len(answer["forms"]), answer["complete"]) == (
        "noun",
        2 * 6 * 6,
        True,
    )
    assert {"gözümüzden", "gözlerinde"} <= {form["word"] for form in answer["forms"]}


def test_an_endless_paradigm_says_that_it_is_cut(concord, write):
    write("g.glp", ":- morphemes.\nw --> [a], *(['-b']).")
    done = concord("paradigm", "-g", "g.glp", "--max-length", 3, "-f", "tsv", "a")
    assert [row.split("\t")[0] for row in done.stdout.splitlines()] == ["word", "a", "ab", "abb"]
    assert "there may be more forms" in done.stderr


def test_a_textbook_strategy_reads_the_one_division_that_parses(concord):
    assert counts(concord, *JAPANESE, "--strategy", "cyk", "くるまがまつ") == ["1"]
    done = concord("parse", *JAPANESE, "--strategy", "cyk", "くるまでまつ")
    assert (done.returncode, "several divisions" in done.stderr) == (2, True)


def test_the_shell_glosses_and_looks_up_morphemes(concord):
    printed = concord("shell", *TURKISH, stdin=":format gloss\ngeldim\n:lookup evde\n").stdout
    assert "come-PST-1SG" in printed
    assert "(a phrase of)  ev -DA" in printed


def arcs(*triples):
    return [dict(zip(("from", "to", "word"), each, strict=True)) for each in triples]


def test_lattices_are_read_by_the_line_or_over_several(concord, write):
    first = arcs((0, 1, "The"), (1, 2, "dog"), (1, 2, "dogs"), (2, 3, "sleeps"), (2, 3, "sleep"))
    second = arcs((0, 1, "she"), (1, 2, "sleep"), (1, 2, "slips]"), (2, 3, "."))
    write("in.json", json.dumps({"id": 1, "arcs": first}, indent=2) + "\n" + json.dumps(second))
    agreement = ("-g", "bundled:/grammars/agreement.glp")
    assert counts(concord, *agreement, "--lattice", "-i", "in.json") == ["2", "0"]


@pytest.mark.parametrize(
    ("text", "report"),
    [
        ('\n[{"from": 0,\n "to" 1}]', "in.json:3:7: error: a lattice must be JSON"),
        (
            '[{"from": 0, "to": 0.5, "word": "a"}]',
            'arc 1 of this lattice needs a whole number as "to"',
        ),
        ('\n[{"from": 2, "to": 1, "word": "a"}]', "in.json:2: error: arc 1 leads from node 2"),
        ('[{"from": 0, "to": 1, "word": "a", "weight": -3}]', "not from 0 to 1"),
        ("the dog", "in.json:1:"),
    ],
)
def test_a_faulty_lattice_is_refused_at_its_place(concord, write, text, report):
    write("g.glp", "s --> [a].")
    done = concord("parse", "-g", "g.glp", "--lattice", "-i", write("in.json", text))
    assert (done.returncode, report in done.stderr) == (2, True), done.stderr


def test_an_affix_that_a_spreadsheet_has_lost_gets_a_warning(concord, write):
    write("g.glp", ":- morphemes.\ns --> [ev], suffix.")
    done = concord(
        "parse", "-g", "g.glp", "-l", write("w.csv", "word,category\n#NAME?,suffix\n"), "ev"
    )
    assert "w.csv:2:1: warning: a spreadsheet has lost this word" in done.stderr
