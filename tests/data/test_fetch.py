"""tools/data/fetch.py, on small archives in the sources' forms. No test leaves this machine."""

import bz2
import gzip
import json
import os
import subprocess
import sys
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

PUBLISHED = {213: 447, 216: 464, 225: 320, 229: 52}
RELATIONS = "item:\n  i-id :integer :key\n  i-input :string  # text\n  i-wf :integer\n\nrun:\n  a\n"
CONLLU = """\
# text = Geese were walkin; wugs ran
1\tGeese\tgoose\tNOUN\tNNS\tNumber=Plur\t3\tnsubj\t_\t_
2\twere\tbe\tAUX\tVBD\t_\t3\taux\t_\t_
3\twalkin\twalk\tVERB\tVBG\tTypo=Yes\t0\troot\t_\t_
4\twugs\twug\tNOUN\tNNS\t_\t5\tnsubj\t_\t_
5\tran\trun\tVERB\tVBD\t_\t3\tconj\t_\t_
6\trun\trun\tVERB\tVB\t_\t3\tconj\t_\t_
"""
WIKITEXT = (
    "An ''ant'' is an [[Insecta|insect]].&lt;ref&gt;A book.&lt;/ref&gt; It is {{2|mm}} long. "
    + "Far too short. " * 20
    + "\nThis line is only a caption."
)


def pack(path, files):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)


def pack_large(folder, counts):
    suite = "".join(f"{counts.get(number, 1)}: sentence {number}\n" for number in range(1, 230))
    files = {
        "alvey.fcfg": "S -> 'a'",
        "alvey_sentences.txt": b"# Ljungl\xf6f\n\n" + suite.encode(),
        "atis_sentences.txt": "",
        "commandtalk_sentences.txt": "",
    }
    pack(folder / "large_grammars.zip", {f"large_grammars/{k}": v for k, v in files.items()})


def paradigm(name):
    pair = {"sentence_bad": "b", "field": "syntax", "linguistics_term": "t", "UID": name}
    return "".join(json.dumps({"sentence_good": str(i), **pair}) + "\n" for i in range(201))


@pytest.fixture
def downloads(tmp_path):
    folder = tmp_path / "downloads"
    folder.mkdir()
    pack_large(folder, PUBLISHED)
    for name in ["book", "sample", "spanish", "basque"]:
        pack(folder / f"{name}_grammars.zip", {f"g/{name}.fcfg": name, "g/notes.txt": ""})
    trees = {"README": "terms", "combined/README": "", "combined/wsj_0001.mrg": "(S a)"}
    pack(folder / "treebank.zip", {f"treebank/{name}": text for name, text in trees.items()})
    paradigms = {f"blimp-1/data/{name}.jsonl": paradigm(name) for name in "ba"}
    pack(folder / "blimp.zip", {**paradigms, "blimp-1/results/data/c.jsonl": "{}"})
    items = gzip.compress(b"1@Kim \\s home.@1\n2@Even.@1\n3@Kim sleep.@0\n5@*Him ran.@0\n")
    profile = {"relations": RELATIONS, "item.gz": items}
    pack(folder / "erg.zip", {f"erg-1/tsdb/gold/csli/{k}": v for k, v in profile.items()})
    (folder / "en_ewt-ud-dev.conllu").write_text(CONLLU)
    (folder / "en_ewt-ud-train.conllu").write_text(CONLLU)
    pack(
        folder / "cola.zip",
        {f"c/{form}/in_domain_train.tsv": form for form in ["raw", "tokenized"]},
    )
    parts = ["dev/dev.ref0", "dev/dev.spellchecked.src", "dev/dev.src", "test/test.ref0"]
    pack(folder / "jfleg.zip", {f"jfleg-1/{name}": name for name in parts})
    (folder / "lee_background.cor").write_text('Mr. Lee left at noon. "It was too hot." So hot.')
    (folder / "enwiki.bz2").write_bytes(bz2.compress(WIKITEXT.encode()))
    return folder


@pytest.fixture
def out(tmp_path):
    return tmp_path / "data"


@pytest.fixture
def fetch(root, downloads, out):
    def run(*sets, mirror=None, kept=downloads):
        source = ["--mirror", mirror] if mirror else ["--offline"]
        command = [root / "tools/data/fetch.py", *sets, *source, "--downloads", kept, "--to", out]
        return subprocess.run(
            [sys.executable, *command],
            env={**os.environ, "no_proxy": "*"},
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )

    return run


@pytest.fixture
def mirror(downloads):
    """It serves the downloads on loopback, but breaks off in the middle of blimp.zip."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            content = (downloads / self.path[1:]).read_bytes()
            self.send_response(200)
            self.send_header("Content-Length", str(len(content)))
            self.end_headers()
            self.wfile.write(content[:100] if self.path == "/blimp.zip" else content)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def test_every_set_is_laid_out(fetch, out):
    result = fetch()
    assert result.returncode == 0, result.stderr
    assert result.stdout.count("NOT the same") == 10
    assert files_in(out) == {
        "large/alvey.fcfg",
        *(f"large/{name}_sentences.txt" for name in ["alvey", "atis", "commandtalk"]),
        *(f"nltk/{name}.fcfg" for name in ["book", "sample", "spanish", "basque"]),
        *("treebank/README", "treebank/wsj_0001.mrg"),
        *("english/blimp-dev.jsonl", "english/csli-dev.suite", "english/inflections-dev.tsv"),
        *("english/ewt-train.conllu.xz", "english/ewt-dev.conllu.xz"),
        *("english/cola-train.tsv", "english/news.txt", "english/wikipedia.txt"),
        *("english/jfleg-dev/ref0", "english/jfleg-dev/spellchecked.src"),
    }
    assert (out / "english/cola-train.tsv").read_text() == "raw"
    assert "english/prose-dev.suite: absent" in result.stdout
    assert (out / "treebank/README").read_text() == "terms"


def test_four_counts_of_alvey_are_corrected_and_nothing_else(fetch, out):
    fetch("large")
    lines = (out / "large/alvey_sentences.txt").read_text("latin-1").splitlines()
    right = {213: 375, 216: 452, 225: 360, 229: 62}
    items = [line for line in lines if line[:1].isdigit()]
    assert items == [f"{right.get(n, 1)}: sentence {n}" for n in range(1, 230)]
    assert lines[0] == "# Ljunglöf"
    assert "published 52" in lines[-2]


def test_a_count_that_is_not_the_published_one_is_not_overwritten(fetch, downloads, out):
    pack_large(downloads, {**PUBLISHED, 225: 321})
    assert "sentence 225 does not have the count 320" in fetch("large").stderr
    assert not out.exists()


def test_articles_are_whole_sentences_without_markup(fetch, out):
    fetch("articles")
    assert (out / "english/news.txt").read_text() == 'Mr. Lee left at noon.\n"It was too hot."\n'
    assert (out / "english/wikipedia.txt").read_text() == "An ant is an insect.\n"


def test_blimp_is_the_first_200_pairs_of_each_paradigm(fetch, out):
    fetch("blimp")
    pairs = map(json.loads, (out / "english/blimp-dev.jsonl").read_text().splitlines())
    assert list(pairs) == [
        {"sentence_good": str(i), "sentence_bad": "b", "linguistics_term": "t", "UID": name}
        for name in "ab"
        for i in range(200)
    ]


def test_csli_is_the_odd_items_with_a_star_on_the_bad(fetch, out):
    fetch("csli")
    lines = (out / "english/csli-dev.suite").read_text().splitlines()
    assert lines[1:] == ["Kim @ home.", "*Kim sleep.", "*Him ran."]


def test_inflections_are_standard_forms_of_wordnets_lemmas(fetch, out):
    fetch("inflections")
    table = (out / "english/inflections-dev.tsv").read_text()
    assert table == "form\tlemma\ttag\ngeese\tgoose\tNNS\nran\trun\tVBD\n"


def test_a_missing_or_damaged_download_is_named_and_the_rest_go_on(fetch, downloads, out):
    (downloads / "erg.zip").unlink()
    (downloads / "blimp.zip").write_text("<html>")
    pack(downloads / "basque_grammars.zip", {"other.txt": ""})
    result = fetch("csli", "blimp", "nltk", "treebank")
    assert result.returncode == 1
    csli, blimp, nltk = result.stderr.splitlines()
    assert "erg.zip. Save https://" in csli
    assert "cannot read" in blimp
    assert "basque_grammars.zip has no file like" in nltk
    assert files_in(out) == {"treebank/README", "treebank/wsj_0001.mrg"}


def test_a_download_is_kept_whole_or_not_at_all(fetch, mirror, tmp_path):
    kept = tmp_path / "kept"
    result = fetch("blimp", "treebank", mirror=mirror, kept=kept)
    assert f"blimp: error: cannot download {mirror}/blimp.zip" in result.stderr
    assert files_in(kept) == {"treebank.zip"}
    again = fetch("treebank", mirror=mirror, kept=kept)
    assert (again.returncode, again.stderr) == (0, "")


def test_the_sample_of_the_treebank_is_known_for_what_it_is(fetch, downloads, data):
    files = {f"treebank/combined/{p.name}": p.read_bytes() for p in data.glob("treebank/*.mrg")}
    files["treebank/README"] = (data / "treebank/README").read_bytes()
    pack(downloads / "treebank.zip", files)
    assert fetch("treebank").stdout.startswith("treebank: 200 files, the same as")
