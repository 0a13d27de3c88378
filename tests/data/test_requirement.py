"""What becomes of a test that needs the public data where there is none."""

import os
import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("setting", "outcome"), [("", "skipped"), ("0", "skipped"), ("1", "error")]
)
def test_only_our_own_variable_makes_missing_data_an_error(root, tmp_path, setting, outcome):
    variables = {
        "CI": "true",
        "CONCORD_REQUIRE_DATA": setting,
        "CONCORD_TEST_DATA": tmp_path / "no",
    }
    test = "tests/data/test_fetch.py::test_the_sample_of_the_treebank_is_known_for_what_it_is"
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", test],
        cwd=root,
        env={**os.environ, **variables},
        capture_output=True,
        text=True,
        check=False,
    )
    assert result.stdout.splitlines()[-1].startswith(f"1 {outcome} ")
