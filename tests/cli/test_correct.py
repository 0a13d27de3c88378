"""`concord correct`."""

import json
import subprocess

import pytest

SMALL = """s --> n(num:N), v(num:N).
n(num:sg) --> [bär].           n(num:pl) --> [bären].
v(num:sg) --> [schläft].        v(num:pl) --> [schlafen].
"""

LEARNERS = [
    ("The geese has eaten.", "The geese have eaten.", '"geese" is plural, so the verb should be'),
    ("There is many people here.", "There are many people here.", '"people" is plural'),
    ("Kim and Lee is here.", "Kim and Lee are here.", '"Kim" and "Lee" make a plural subject'),
    ("The man who live here is old.", "The man who lives here is old.", '"man" is singular'),
    ("This dogs bark.", "These dogs bark.", '"dogs" is plural'),
    ("I have went to Paris.", "I have gone to Paris.", "past participle"),
    ("He explained me the problem.", "He explained the problem to me.", 'after "to"'),
    ("She speaks very well English.", "She speaks English very well.", "after the object"),
    ("I am agree.", "I agree.", '"agree" is a verb'),
    ("He is more taller than me.", "He is taller than me.", "already a comparative"),
    ("Is raining.", "It is raining.", "needs a subject"),
    ("They did slept.", "They did sleep.", "base form"),
    ("I want to goes.", "I want to go.", "base form"),
    ("I ate a apple.", "I ate an apple.", "vowel sound"),
    ("I look forward to see you.", "I look forward to seeing you.", "is a preposition"),
    ("He is afraid from dogs.", "He is afraid of dogs.", '"afraid" goes with "of"'),
    ("He is teacher.", "He is a teacher.", "needs an article"),
    ("It depends of the weather.", "It depends on the weather.", 'goes with "on"'),
    ("Where he lives?", "Where does he live?", 'needs "does"'),
    ("He a is doctor.", "He is a doctor.", "should come before"),
    ("I goed to the shop.", "I went to the shop.", "irregular"),
    ("I recieved it.", "I received it.", "should be spelled"),
    ("He do n't like it .", "He does n't like it .", '"He" is singular'),
    ("She don\u2019t like it.", "She doesn\u2019t like it.", '"She" is singular'),
    ("so i think that it is a good idea.", "So I think that it is a good idea.", "capital"),
]

SOUND = [
    "The geese that the farmer feeds haven't hurt themselves.",
    "the dogs chase a cat.",
    "Early life and education",
    "A number of causes are believed to be involved.",
    "The tailed frog (Ascaphus truei) lives in cold streams.",
]


def objects(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


@pytest.fixture
def as_text(program, tmp_path, write):
    """Gives the bytes that the small grammar makes of some bytes."""

    def run(data, *options):
        command = [program, "correct", "-g", write("g.glp", SMALL), "-f", "text", *options]
        done = subprocess.run(command, input=data, capture_output=True, cwd=tmp_path, check=False)
        return done.stdout

    return run


def test_learners_errors_are_corrected_and_put_as_a_teacher_would(concord):
    results = objects(concord("correct", "-f", "json", *(wrong for wrong, _, _ in LEARNERS)))
    assert [each["corrected"] for each in results] == [right for _, right, _ in LEARNERS]
    for result, (_, _, words) in zip(results, LEARNERS, strict=True):
        assert words in result["corrections"][0]["message"]


def test_explain_leads_with_the_same_corrections_and_blames_no_other_word(concord):
    results = objects(concord("explain", "-f", "json", *(wrong for wrong, _, _ in LEARNERS[:15])))
    for result, (wrong, right, _) in zip(results, LEARNERS, strict=False):
        assert result["correction"]["corrected"] == right
        changed = result["correction"]["corrections"][0]["written"]
        assert all(f'"{changed}"' in clash["message"] for clash in result["clashes"]), wrong


def test_sound_english_is_left_alone(concord):
    done = concord("correct", *SOUND)
    assert (done.stdout, done.returncode) == ("", 0)


def test_a_clause_is_corrected_in_a_sentence_with_no_parse(concord):
    rest = " that the ((( of of grain, and the prices rose."
    [result] = objects(concord("correct", "-f", "json", "The farmers has said" + rest))
    assert (result["corrected"], result["parses"]) == ("The farmers have said" + rest, False)


@pytest.mark.parametrize(
    ("grammar", "wrong", "right"),
    [
        ("german.glp", "der Hund hilft den Kind", "der Hund hilft dem Kind"),
        ("german.glp", "die Hunde hilft dem Mann", "die Hunde helfen dem Mann"),
        ("german.glp", "der Hund spielt dem Kind", "der Hund spielt mit dem Kind"),
        ("turkish.glp", "Ben geldi.", "Ben geldim."),
        ("turkish.glp", "çocuk evda kitabı okudu", "çocuk evde kitabı okudu"),
        ("meaning.fcfg", "every dog bark", "every dog barks"),
    ],
)
def test_a_grammar_needs_no_clauses_about_mistakes(concord, root, grammar, wrong, right):
    done = concord("correct", "-g", root / "grammars" / grammar, "-f", "text", wrong)
    assert (done.stdout, done.returncode) == (right + "\n", 1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("options", [(), ("--paragraphs",)])
def test_text_comes_back_byte_for_byte_but_for_the_edits(as_text, encoding, end, options):
    def document(verb):
        return f"\tBär  {verb}. {end}{end} {end}bären schlafen!{end}{end}bär {verb}"

    given, wanted = (document(verb).encode(encoding) for verb in ("schlafen", "schläft"))
    assert as_text(given, *options) == wanted


def test_stray_bytes_and_decomposed_accents_are_kept(as_text):
    start = b"\xff\x00! " + "Bären schlafen. Ba\u0308r ".encode()
    assert as_text(start + b"schlafen\n") == start + "schläft\n".encode()


def test_a_named_encoding_is_written_too(as_text):
    given, wanted = (f"bär {verb}\n".encode("cp850") for verb in ("schlafen", "schläft"))
    assert as_text(given, "--encoding", "cp850") == wanted


def test_only_paragraphs_let_a_sentence_run_over_a_line_end(as_text):
    text = "bär\nschlafen.\n".encode()
    assert as_text(text) == text
    assert as_text(text, "--paragraphs") == "bär\nschläft.\n".encode()


def test_the_report_gives_the_place_and_marks_the_words(concord, write):
    done = concord("correct", "-g", write("g.glp", SMALL), "-i", write("t", "\n\tbär schlafen\n"))
    assert done.stdout.splitlines() == [
        't:2:6: "schlafen" should be "schläft", to go with "bär"',
        "   bär schlafen",
        "   ~~~ ^^^^^^^^",
    ]


def test_the_report_cannot_drive_a_terminal(concord, write):
    done = concord("correct", "-g", write("g.glp", SMALL), "\x1b[2J! Bär schlafen.")
    assert "schläft" in done.stdout
    assert "\x1b" not in done.stdout


def test_json_places_a_paragraph_in_its_file(concord, write):
    text = "Bären\nschlafen.\n\n\nBär\nschlafen.\n"
    options = ["-g", write("g.glp", SMALL), "--paragraphs", "-f", "json"]
    first, second = objects(concord("correct", *options, stdin=text))
    [correction] = second["corrections"]
    assert [text[each["start"] : each["end"]] for each in (first, second)] == [
        first["text"],
        second["text"],
    ]
    assert text[second["start"] + correction["start"] :] == "schlafen.\n"


def test_a_pipe_is_answered_a_line_at_a_time(program, tmp_path, write):
    command = [program, "correct", "-g", write("g.glp", SMALL), "-f", "text"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, cwd=tmp_path, text=True) as process:
        print("bär schlafen", file=process.stdin, flush=True)
        assert process.stdout.readline() == "bär schläft\n"


def test_a_line_that_meets_a_limit_is_written_as_it_was(concord, write):
    grammar = write("g.glp", "n(0) --> [a].\nn(s(X)) --> n(X).\n")
    done = concord("correct", "-g", grammar, "--start", "n(_)", "-f", "text", stdin="a\n")
    assert (done.stdout, done.returncode) == ("a\n", 3)
    assert "growth limit" in done.stderr


def test_a_file_that_is_not_text_is_refused(concord, write):
    document = write("essay.docx", b"PK\x03\x04\x00\x00\xff")
    done = concord("correct", "-g", write("g.glp", SMALL), "-i", document)
    assert done.returncode == 2
    assert "not a text file" in done.stderr
