"""Each public data set: where its source publishes it, and how its files are made from that.

docs/data.md gives the credits and the terms.
"""

import bz2
import gzip
import html
import json
import lzma
import os
import re
import zipfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

Files = dict[str, bytes]
"""Contents, by path within the data folder."""


class DataError(Exception):
    """A download is missing, or is not what it should be."""


@dataclass(frozen=True)
class DataSet:
    downloads: dict[str, str]
    """Addresses, by the name that each file is kept under."""

    make: Callable[[list[Path]], Files]

    digest: str
    """Of the files that the manual's figures were measured on."""


# By the sentence's number from 1: the count that was published, and the right one.
ALVEY_CORRECTIONS = {213: (447, 375), 216: (464, 452), 225: (320, 360), 229: (52, 62)}
PAIRS_OF_A_PARADIGM = 200
SHORT_LINE = 200  # A caption or an item of a list, and no paragraph.
BLIMP_FIELDS = ("sentence_good", "sentence_bad", "linguistics_term", "UID")
INFLECTED_TAGS = {
    "noun": ["NNS"],
    "verb": ["VBD", "VBG", "VBN", "VBZ"],
    "adj": ["JJR", "JJS"],
}


def members(archive: Path, pattern: str) -> Files:
    """The files of a zip archive whose paths end in the pattern, by name without their folders."""
    with zipfile.ZipFile(archive) as opened:
        paths = [path for path in opened.namelist() if re.search(f"(^|/)({pattern})$", path)]
        if not paths:
            raise DataError(f"{archive} has no file like {pattern}")
        return {PurePosixPath(path).name: opened.read(path) for path in sorted(paths)}


def under(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}


def correct_alvey(suite: bytes) -> bytes:
    lines = suite.splitlines(keepends=True)
    items = [index for index, line in enumerate(lines) if re.match(rb"\d+ *:", line)]
    for number, (published, right) in ALVEY_CORRECTIONS.items():
        line = lines[items[number - 1]] if number <= len(items) else b""
        if not re.match(rb"%d *:" % published, line):
            raise DataError(f"Alvey's sentence {number} does not have the count {published}")
        note = b"# Count changed from the published %d: see Concord's docs/data.md\n" % published
        lines[items[number - 1]] = note + re.sub(rb"^\d+", b"%d" % right, line)
    return b"".join(lines)


def large_grammars(downloads: list[Path]) -> Files:
    files = members(downloads[0], r"\w+\.f?cfg")
    for name in ("alvey", "atis", "commandtalk"):
        files |= members(downloads[0], rf"{name}_sentences\.txt")
    files["alvey_sentences.txt"] = correct_alvey(files["alvey_sentences.txt"])
    return under("large", files)


def nltk_grammars(downloads: list[Path]) -> Files:
    files: Files = {}
    for archive in downloads:
        files |= members(archive, r"[\w-]+\.[fp]?cfg")
    return under("nltk", files)


def treebank(downloads: list[Path]) -> Files:
    (archive,) = downloads
    trees = members(archive, r"combined/wsj_\d+\.mrg")
    return under("treebank", trees | members(archive, "treebank/README"))


def blimp(downloads: list[Path]) -> Files:
    pairs = [
        json.loads(line)
        for paradigm in members(downloads[0], r"^[^/]+/data/\w+\.jsonl").values()
        for line in paradigm.splitlines()[:PAIRS_OF_A_PARADIGM]
    ]
    lines = [json.dumps({field: pair[field] for field in BLIMP_FIELDS}) + "\n" for pair in pairs]
    return {"english/blimp-dev.jsonl": "".join(lines).encode()}


def profile_items(profile: Files) -> list[dict[str, str]]:
    """The rows of the table `item` in a DELPH-IN profile, whose file `relations` names columns."""
    table = profile["item"] if "item" in profile else gzip.decompress(profile["item.gz"])
    schema = re.search(r"^item:.*\n((?:[ \t]+\S.*\n?)+)", profile["relations"].decode(), re.M)
    if not schema:
        raise DataError("the profile's relations do not describe the table item")
    columns = [line.split()[0] for line in schema[1].splitlines()]
    escapes = {"s": "@", "n": " ", "\\": "\\"}

    def cells(row: str) -> list[str]:
        return [re.sub(r"\\([sn\\])", lambda m: escapes[m[1]], cell) for cell in row.split("@")]

    return [dict(zip(columns, cells(row), strict=True)) for row in table.decode().splitlines()]


def csli(downloads: list[Path]) -> Files:
    profile = members(downloads[0], r"tsdb/gold/csli/(relations|item|item\.gz)")
    lines = ["# The odd-numbered items of the CSLI test suite. A star marks an ungrammatical item."]
    for item in profile_items(profile):
        if int(item["i-id"]) % 2 == 1:
            lines.append(("*" if item["i-wf"] == "0" else "") + item["i-input"].lstrip("*").strip())
    return {"english/csli-dev.suite": "".join(f"{line}\n" for line in lines).encode()}


def wordnet_lemmas(part_of_speech: str) -> set[str]:
    index = Path(os.environ.get("WNSEARCHDIR") or "/usr/share/wordnet") / f"index.{part_of_speech}"
    if not index.is_file():
        raise DataError(f"there is no {index}: install wordnet-base, or set WNSEARCHDIR")
    return {line.split(" ")[0] for line in index.read_text(encoding="latin-1").splitlines()}


def inflections(downloads: list[Path]) -> Files:
    lemmas: dict[str, set[str]] = {}
    for part_of_speech, tags in INFLECTED_TAGS.items():
        lemmas |= dict.fromkeys(tags, wordnet_lemmas(part_of_speech))
    rows = set()
    for line in downloads[0].read_text(encoding="utf-8").splitlines():
        if not re.match(r"\d+\t", line):
            continue
        _, form, lemma, word_class, tag, features, *_ = line.split("\t")
        is_standard = form.isalpha() and not re.search("(Typo|Abbr)=Yes", features)
        if is_standard and word_class != "AUX" and lemma.lower() in lemmas.get(tag, ()):
            rows.add(f"{form.lower()}\t{lemma.lower()}\t{tag}\n")
    if not rows:
        raise DataError(f"{downloads[0]} has no inflected word in CoNLL-U")
    return {"english/inflections-dev.tsv": "".join(["form\tlemma\ttag\n", *sorted(rows)]).encode()}


def ewt(downloads: list[Path]) -> Files:
    return {
        f"english/{path.name.replace('en_ewt-ud', 'ewt')}.xz": lzma.compress(path.read_bytes())
        for path in downloads
    }


def cola(downloads: list[Path]) -> Files:
    (rows,) = members(downloads[0], r"raw/in_domain_train\.tsv").values()
    return {"english/cola-train.tsv": rows}


def jfleg(downloads: list[Path]) -> Files:
    files = members(downloads[0], r"dev/dev\.(ref\d|spellchecked\.src)")
    return {f"english/jfleg-dev/{name.removeprefix('dev.')}": text for name, text in files.items()}


def sentences_of(paragraphs: Iterable[str]) -> bytes:
    """One to a line: those with four words or more, a capital, a final mark and no markup."""
    boundary = r'(?:(?<=[a-z0-9)]{2}[.?!])|(?<=[.?!]"))\s+(?=["A-Z])'
    return "".join(
        f"{sentence}\n"
        for paragraph in paragraphs
        for sentence in re.split(boundary, paragraph.strip())
        if len(sentence.split()) > 3 and re.fullmatch(r'["A-Z][^][{}<>|=]*[.?!]"?', sentence)
    ).encode()


def wikipedia_paragraphs(dump: str) -> list[str]:
    text = html.unescape(html.unescape(dump)).replace("\N{NO-BREAK SPACE}", " ")
    text = re.sub(r"<ref[^>]*/>|<ref.*?</ref>|'{2,}", "", text, flags=re.DOTALL)
    text = re.sub(r"\[\[(?:[^][|]*\|)?([^][|]*)\]\]", r"\1", text)
    return [line for line in text.splitlines() if line[:1].isupper() and len(line) > SHORT_LINE]


def articles(downloads: list[Path]) -> Files:
    news, dump = (path.read_bytes() for path in downloads)
    return {
        "english/news.txt": sentences_of(news.decode().splitlines()),
        "english/wikipedia.txt": sentences_of(wikipedia_paragraphs(bz2.decompress(dump).decode())),
    }


def from_nltk(folder: str, *names: str) -> dict[str, str]:
    packages = "https://raw.githubusercontent.com/nltk/nltk_data/gh-pages/packages"
    return {f"{name}.zip": f"{packages}/{folder}/{name}.zip" for name in names}


NLTK_GRAMMARS = ("book_grammars", "sample_grammars", "spanish_grammars", "basque_grammars")
BLIMP = "https://github.com/alexwarstadt/blimp/archive/HEAD.zip"
ERG = "https://github.com/delph-in/erg/archive/HEAD.zip"
EWT = "https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/HEAD"
EWT_PARTS = ("en_ewt-ud-train.conllu", "en_ewt-ud-dev.conllu")
COLA = "https://nyu-mll.github.io/CoLA/cola_public_1.1.zip"
JFLEG = "https://github.com/keisks/jfleg/archive/HEAD.zip"
GENSIM = "https://raw.githubusercontent.com/piskvorky/gensim/HEAD/gensim/test/test_data"
ARTICLES = {
    "lee_background.cor": f"{GENSIM}/lee_background.cor",
    "enwiki.bz2": f"{GENSIM}/enwiki-latest-pages-articles1.xml-p000000010p000030302-shortened.bz2",
}

DATA_SETS = {
    "large": DataSet(from_nltk("grammars", "large_grammars"), large_grammars, "54f68a6a446aa852"),
    "nltk": DataSet(from_nltk("grammars", *NLTK_GRAMMARS), nltk_grammars, "6600314d3aab2dc6"),
    "treebank": DataSet(from_nltk("corpora", "treebank"), treebank, "3ac4bc9d4f57ff7b"),
    "blimp": DataSet({"blimp.zip": BLIMP}, blimp, "b0030433d184ad3b"),
    "csli": DataSet({"erg.zip": ERG}, csli, "3c6f1b8dca68e532"),
    "inflections": DataSet(
        {"en_ewt-ud-dev.conllu": f"{EWT}/en_ewt-ud-dev.conllu"}, inflections, "700d0a9395a486ab"
    ),
    "ewt": DataSet({name: f"{EWT}/{name}" for name in EWT_PARTS}, ewt, "2a489a09689051e0"),
    "cola": DataSet({"cola.zip": COLA}, cola, "7df4a25b7a4ca947"),
    "jfleg": DataSet({"jfleg.zip": JFLEG}, jfleg, "f5e304ec3efbd15e"),
    "articles": DataSet(ARTICLES, articles, "afcb47aaee867458"),
}

# No single download makes these.
NOT_LAID_OUT = ("english/prose-dev.suite", "typed")
