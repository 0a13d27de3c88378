"""Writes the part of WordNet that Concord reads: trim_wordnet.py SOURCE DESTINATION.

The result is still in the formats of wndb(5WN), and each file keeps its licence. Glosses go, and so
does every pointer but that from a satellite to its head. Lines shrink, so all offsets are new.
"""

import shutil
import sys
from pathlib import Path

PARTS_OF_SPEECH = ("noun", "verb", "adj", "adv")
FIELDS_OF_POINTER = 4


def read(path: Path) -> tuple[str, list[list[str]]]:
    """The licence at the head of a file, and the fields of each line up to its gloss."""
    lines = path.read_text(encoding="latin-1").splitlines(keepends=True)
    licence = "".join(line for line in lines if line.startswith(" "))
    return licence, [line.partition(" | ")[0].split() for line in lines if line[0] != " "]


def write(path: Path, licence: str, lines: list[list[str]]) -> None:
    path.write_bytes((licence + "".join(map(line_of, lines))).encode("latin-1"))


def line_of(fields: list[str]) -> str:
    return " ".join(fields) + "\n"


def trim_synset(fields: list[str]) -> list[str]:
    start = 5 + 2 * int(fields[3], 16)
    end = start + FIELDS_OF_POINTER * int(fields[start - 1])
    pointers = [fields[i : i + FIELDS_OF_POINTER] for i in range(start, end, FIELDS_OF_POINTER)]
    kept = [pointer for pointer in pointers if fields[2] == "s" and pointer[0] == "&"]
    pointer_fields = [field for pointer in kept for field in pointer]
    return [*fields[: start - 1], f"{len(kept):03}", *pointer_fields, *fields[end:], "|"]


def trim_data(source: Path, destination: Path) -> dict[str, str]:
    """Gives the new offset for each old one. Offsets have a fixed width, so none moves another."""
    licence, synsets = read(source)
    synsets = [trim_synset(fields) for fields in synsets]
    offsets = {}
    size = len(licence)
    for fields in synsets:
        offsets[fields[0]] = f"{size:08}"
        size += len(line_of(fields))
    for fields in synsets:
        for i in (0, *(i + 1 for i, field in enumerate(fields) if field == "&")):
            fields[i] = offsets[fields[i]]
    write(destination, licence, synsets)
    return offsets


def trim_index(source: Path, destination: Path, offsets: dict[str, str]) -> None:
    licence, entries = read(source)
    trimmed = []
    for fields in entries:
        senses, tagged, *synsets = fields[4 + int(fields[3]) :]
        trimmed.append([*fields[:3], "0", senses, tagged, *(offsets[old] for old in synsets)])
    write(destination, licence, trimmed)


def main(source: Path, destination: Path) -> None:
    destination.mkdir(parents=True, exist_ok=True)
    for part in PARTS_OF_SPEECH:
        offsets = trim_data(source / f"data.{part}", destination / f"data.{part}")
        trim_index(source / f"index.{part}", destination / f"index.{part}", offsets)
    shutil.copyfile(source / "cntlist.rev", destination / "cntlist.rev")
    licence, _ = read(source / "index.adv")
    numbered = (line.strip().partition(" ") for line in licence.splitlines())
    (destination / "LICENSE").write_text("".join(text + "\n" for _, _, text in numbered))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]))
