#!/usr/bin/env python3
"""Lays out the public data that the tests and benchmarks read, from its sources' own downloads.

docs/data.md says what each set is, and on what terms it may be used.
"""

import argparse
import hashlib
import http.client
import lzma
import os
import sys
import urllib.request
import zipfile
import zlib
from pathlib import Path

from data_sets import DATA_SETS, NOT_LAID_OUT, DataError, DataSet, Files

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("CONCORD_TEST_DATA", ROOT.parent / "shared" / "data"))
SECONDS_OF_SILENCE = 60


def write_whole(path: Path, content: bytes) -> None:
    """An interrupted run leaves no part of a file that a later one would take for the whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    part = path.with_name(f"{path.name}.part")
    try:
        part.write_bytes(content)
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)


def download(address: str, path: Path) -> None:
    print(f"downloading {address}", file=sys.stderr)
    try:
        with urllib.request.urlopen(address, timeout=SECONDS_OF_SILENCE) as response:
            content = response.read()
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise DataError(f"cannot download {address}: {error}. Save it as {path}") from error
    write_whole(path, content)


def obtain(name: str, address: str, options: argparse.Namespace) -> Path:
    path: Path = options.downloads / name
    if path.is_file():
        return path
    if options.offline:
        raise DataError(f"there is no {path}. Save {address} under that name")
    download(f"{options.mirror.rstrip('/')}/{name}" if options.mirror else address, path)
    return path


def digest_of(files: Files) -> str:
    """Comments, line ends and compression do not count, since they change no figure."""
    lines = [
        line
        for name, content in sorted(files.items())
        for line in [
            name.encode(),
            *(lzma.decompress(content) if name.endswith(".xz") else content).splitlines(),
        ]
        if not line.startswith(b"#")
    ]
    return hashlib.sha256(b"\n".join(lines)).hexdigest()[:16]


def lay_out(data_set: DataSet, options: argparse.Namespace) -> str:
    """Writes nothing of a set that cannot be made whole. Returns what to tell the user."""
    downloads = [obtain(name, address, options) for name, address in data_set.downloads.items()]
    try:
        files = data_set.make(downloads)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError) as error:
        names = ", ".join(map(str, downloads))
        raise DataError(f"cannot read {names} ({error!r}). Delete it to get it again") from error
    for name, content in files.items():
        write_whole(options.to / name, content)
    likeness = "the same as" if digest_of(files) == data_set.digest else "NOT the same as"
    size = "1 file" if len(files) == 1 else f"{len(files)} files"
    return f"{size}, {likeness} what the manual's figures were measured on"


def report_the_rest(folder: Path) -> None:
    for name in NOT_LAID_OUT:
        if not (folder / name).exists():
            print(f"{name}: absent, and this script cannot make it: see docs/data.md")


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("sets", nargs="*", metavar="SET", help=f"some of {', '.join(DATA_SETS)} (default: all)")
    add("--to", type=Path, default=DATA, metavar="DIR", help=f"the data folder (default: {DATA})")
    kept = ROOT / "build-downloads"
    add("--downloads", type=Path, default=kept, metavar="DIR", help=f"(default: {kept})")
    add("--offline", action="store_true", help="use only what the folder of downloads has")
    add("--mirror", metavar="URL", help="take each download from here, by its name")
    options = parser.parse_args()
    for name in options.sets:
        if name not in DATA_SETS:
            parser.error(f"there is no set {name}: choose from {', '.join(DATA_SETS)}")
    return options


def main() -> int:
    options = read_options()
    status = 0
    for name in options.sets or DATA_SETS:
        try:
            print(f"{name}: {lay_out(DATA_SETS[name], options)}", flush=True)
        except (DataError, OSError) as error:
            print(f"{name}: error: {error}", file=sys.stderr)
            status = 1
    if not options.sets:
        report_the_rest(options.to)
    return status


if __name__ == "__main__":
    sys.exit(main())
