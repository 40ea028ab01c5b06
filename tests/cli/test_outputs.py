"""What a command writes to, and what it refuses to replace."""

import os
import shutil

import pytest
from conftest import FILES, shell


@pytest.mark.parametrize(
    "command",
    ["parse {0}", "convert {0}", "terms {0}", "pairs {0}", "names {0}", "similar pies {0}", "evaluate {0}",
     "terms {1}", "terms {2} --contrast {1}", "parse {1} -f text"],
)  # fmt: skip
def test_no_command_writes_over_its_input(cli, tmp_path, command):
    (tmp_path / "texts").mkdir()
    source = shutil.copy(FILES / "overwrite.txt", tmp_path / "texts")
    status, _, errors = cli(
        *command.format(source, tmp_path / "texts", FILES / "overwrite.txt").split(), "-o", source
    )
    assert status == 1 and "would replace" in errors
    assert (tmp_path / "texts" / "overwrite.txt").read_bytes() == (FILES / "overwrite.txt").read_bytes()


def test_nor_over_a_link_or_standard_input(cli, tmp_path):
    source = shutil.copy(FILES / "overwrite.txt", tmp_path)
    os.link(source, tmp_path / "link.txt")
    assert "would replace" in cli("terms", source, "-o", tmp_path / "link.txt")[2]
    with open(source, "rb") as stream:
        assert b"would replace" in shell("convert", "-o", source, stdin=stream).stderr


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.conllu", "# newpar"), ("a.xces.xml", "<?xml"), ("a.CSV", "\ufeffrow,"), ("a.txt", "[NP")],
)
def test_the_outputs_name_picks_the_format(cli, tmp_path, name, start):
    cli("parse", FILES / "overwrite.txt", "-o", tmp_path / name)
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


def test_a_name_that_we_cannot_honour(cli, tmp_path):
    assert "cannot write .ods" in cli("parse", FILES / "overwrite.txt", "-o", tmp_path / "a.ods")[2]
