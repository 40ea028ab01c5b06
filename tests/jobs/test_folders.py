"""Folders and archives in, and folders out."""

import csv
import io
import json
import os
import stat
import tarfile
import zipfile

import pytest
from conftest import POSIX_ONLY, shell
from lxml import etree

from spacy_pl_shallow.corpus import read
from spacy_pl_shallow.errors import InputError, InputWarning
from spacy_pl_shallow.files import LEDGER

PNG = b"\x89PNG\r\n\x1a\n"
OTHER_SETTINGS = ("--encoding", "utf-8")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in" / "sub").mkdir(parents=True)
    (tmp_path / "in" / "a.txt").write_text("Kot ma dom.\n\nPies je.")
    (tmp_path / "in" / "sub" / "b--&c.txt").write_text("Ala ma kota.")
    return tmp_path / "in"


@pytest.fixture
def rerun(cli, folder, tmp_path):
    return lambda *flags: cli("convert", folder, "-o", tmp_path / "out", *flags)[::2]


def test_a_file_that_we_did_not_write_stays(rerun, tmp_path):
    (tmp_path / "out").mkdir()
    (theirs := tmp_path / "out" / "a.conllu").write_text("theirs")
    status, errors = rerun()
    assert status == 1 and "a.conllu: not replaced, since there is no record" in errors
    assert "1 written, 0 already done, 1 failed" in errors and theirs.read_text() == "theirs"
    status, errors = rerun("--overwrite")
    assert status == 0 and "1 written, 1 already done" in errors and "Kot" in theirs.read_text()


def test_an_edit_stays_even_if_it_keeps_the_size_and_the_time(rerun, tmp_path):
    rerun()
    output = tmp_path / "out" / "a.conllu"
    before = output.stat()
    output.write_text(output.read_text().replace("Kot", "Lis"))
    os.utime(output, ns=(before.st_atime_ns, before.st_mtime_ns))
    for flags in ((), OTHER_SETTINGS):
        status, errors = rerun(*flags)
        assert status == 1 and "it has changed since" in errors and "Lis" in output.read_text()


def test_a_copied_output_is_still_ours(rerun, tmp_path):
    rerun()
    os.utime(tmp_path / "out" / "a.conllu", (0, 0))
    assert "2 already done" in rerun()[1] and "2 written" in rerun(*OTHER_SETTINGS)[1]


def test_the_ledger_of_release_0_2_is_read(rerun, tmp_path):
    (tmp_path / "out").mkdir()
    (old := tmp_path / "out" / "a.conllu").write_text("old")
    entry = ["0123456789abcdef", [[21, 1], [3, old.stat().st_mtime_ns]]]
    (tmp_path / "out" / LEDGER).write_text(f'\n"a.conllu"\t{json.dumps(entry)}\n"cut sho')
    assert rerun()[0] == 0 and "Kot" in old.read_text()


@POSIX_ONLY
def test_a_linked_subfolder_is_reported(cli, rerun, folder):
    (folder / "link").symlink_to(folder / "sub")
    status, errors = rerun()
    assert status == 1 and "link: this link to a folder is not followed" in errors and "1 failed" in errors
    for command in ("convert", "names"):
        status, _, errors = cli(command, folder)
        assert status == 1 and errors.count("not followed") == 1


def test_an_unreadable_subfolder_is_reported(rerun, folder, monkeypatch):
    def scandir(path, real=os.scandir):  # permissions do not bind root
        if str(path) == str(folder / "sub"):
            raise PermissionError(13, "Permission denied", path)
        return real(path)

    monkeypatch.setattr(os, "scandir", scandir)
    status, errors = rerun()
    assert status == 1 and "sub: this folder cannot be read: Permission denied" in errors


def archive(path, members):
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w") as output:
            for name, data in members.items():
                output.writestr(name, data)
        return path
    with tarfile.open(path, "w:gz") as output:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            output.addfile(member, io.BytesIO(data))
    return path


@pytest.mark.parametrize("name", ["in.zip", "in.tar.gz"])
@pytest.mark.parametrize("bad", [PNG, b"PK\x03\x04cut", b"\x1f\x8bcut", b'{"text": '])
def test_a_bad_member_does_not_stop_an_archive(cli, blank, tmp_path, name, bad):
    path = archive(tmp_path / name, {"a.txt": b"Kot.", "b": bad, "c.txt": b"Pies."})
    with pytest.warns(InputWarning, match=f"{name}/b"):
        assert [doc.text for doc in read(path, blank)] == ["Kot.", "Pies."]
    status, output, errors = cli("convert", path)
    assert status == 1 and "# newdoc id = c.txt" in output and f"{name}/b" in errors


def test_an_archive_of_bad_members_is_an_error(blank, tmp_path):
    with pytest.warns(InputWarning), pytest.raises(InputError, match="none of its files"):
        list(read(archive(tmp_path / "in.zip", {"b.png": PNG}), blank))


def test_an_archive_with_a_bad_member_is_never_done(rerun, folder):
    archive(folder / "in.zip", {"a.txt": b"Kot.", "b.png": PNG})
    assert "3 written, 0 already done, 1 failed" in rerun()[1]
    assert "1 written, 2 already done, 1 failed" in rerun()[1]


def test_a_bad_file_does_not_stop_a_folder_that_goes_to_one_output(cli, folder):
    (folder / "b.png").write_bytes(PNG)
    status, output, errors = cli("convert", folder)
    assert status == 1 and "Ala ma kota" in output and "b.png: this is binary data (image/png)" in errors


NAMES = ["a.txt", "sub/b--&c.txt"]


def test_one_output_names_the_file_of_each_row(cli, folder):
    def output(*flags):
        return cli("convert", folder, "-f", *flags)[1]

    rows = list(csv.reader(output("csv", "--rows").splitlines()))
    assert [row[-1] for row in rows] == ["file", NAMES[0], *NAMES]
    assert [json.loads(line)["pl_shallow"]["file"] for line in output("jsonl").splitlines()] == [
        NAMES[0],
        *NAMES,
    ]
    assert [line[14:] for line in output("conllu").splitlines() if "newdoc" in line] == NAMES
    assert [line[4:-4] for line in output("text").splitlines() if "==>" in line] == NAMES
    assert etree.HTML(output("html")).xpath("//h2/text()") == NAMES
    for format in ("ccl", "xces"):
        assert len(etree.fromstring(output(format).encode()).xpath("//comment()")) == 2
    assert "file" not in cli("convert", folder / "a.txt", "-f", "csv")[1]


def test_triples_name_the_member_of_an_archive(cli, tmp_path):
    path = archive(tmp_path / "in.zip", {"a.txt": b"Kot ma dom.", "b.txt": b"Ala ma kota."})
    places = [line.split()[0] for line in cli("triples", path)[1].splitlines()[1:]]
    assert places == [f"{path}/a.txt:1", f"{path}/b.txt:1"]


@pytest.mark.dask
def test_warnings_of_workers_reach_the_user(folder, tmp_path):
    from distributed import LocalCluster

    (folder / "c.jsonl").write_text('{"text": null}\n{"text": "Kot."}')
    warning = b"pl-shallow: warning: " + (folder / "c.jsonl").as_posix().encode()
    assert shell("convert", folder, "-o", tmp_path / "pool", "-j", 2).stderr.count(warning) == 1
    with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        result = shell("convert", folder, "-o", tmp_path / "out", "--scheduler", cluster.scheduler_address)
    assert result.returncode == 0 and result.stderr.count(warning) == 1


@POSIX_ONLY
def test_a_replaced_file_keeps_its_mode(cli, folder, tmp_path):
    (output := tmp_path / "private.csv").touch(0o600)
    cli("convert", folder / "a.txt", "-o", output)
    assert output.stat().st_size and stat.S_IMODE(output.stat().st_mode) == 0o600


def test_an_error_in_writing_names_the_output(cli, folder, tmp_path, monkeypatch):
    def refuse(partial, target):
        raise PermissionError(13, "Permission denied", str(partial))

    monkeypatch.setattr(os, "replace", refuse)
    errors = cli("convert", folder / "a.txt", "-o", tmp_path / "x.conllu")[2]
    assert errors == f"pl-shallow: {tmp_path / 'x.conllu'}: Permission denied\n"
    assert os.listdir(tmp_path) == ["in"]


def test_an_output_folder_among_the_inputs(cli, tmp_path):
    (tmp_path / "sub").mkdir()
    for folder in (tmp_path, tmp_path / "sub"):
        (folder / "a.txt").write_text("Kot")
    assert "would replace" in cli("convert", tmp_path, "-f", "text", "-o", tmp_path / "sub")[2]
    for summary in ("2 written", "2 already done"):
        assert summary in cli("convert", tmp_path, "-f", "text", "-o", tmp_path / "new")[2]


def test_an_output_is_done_only_for_the_same_job(cli, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.txt").write_text("Kot")

    def is_redone(*command):
        return "1 written" in cli(*command, tmp_path / "in", "-f", "jsonl", "-o", tmp_path / "out")[2]

    jobs = [
        ["convert"],
        ["convert"],
        ["parse"],
        ["parse", "--candidates"],
        ["parse", "--candidates", "-j", 2],
    ]
    assert [is_redone(*job) for job in jobs] == [True, False, True, True, False]
    (tmp_path / "in" / "a.txt").write_text("Pies")
    os.utime(tmp_path / "in" / "a.txt", (0, 0))
    assert is_redone("parse", "--candidates")


def test_a_changed_model_redoes_it(cli, blank, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.txt").write_text("Kot")
    blank.to_disk(tmp_path / "model")
    command = "parse", tmp_path / "in", "--model", tmp_path / "model", "-o", tmp_path / "out"
    assert "1 written" in cli(*command)[2] and "0 written" in cli(*command)[2]
    (tmp_path / "model" / "notes").write_bytes(b"other")
    assert "1 written" in cli(*command)[2]


def test_an_input_that_changes_during_a_run_is_not_done(tmp_path):
    from spacy_pl_shallow.jobs.job import Job
    from spacy_pl_shallow.jobs.ledger import Ledger

    source, target, ledger = tmp_path / "a.txt", tmp_path / "a.conllu", Ledger(tmp_path, Job())
    source.write_text("Kot.")
    assert not ledger.is_done(source, target)
    target.write_text("made from the first text")
    source.write_text("Kot i pies.")
    ledger.add(source, target, target)
    assert not Ledger(tmp_path, Job()).is_done(source, target)
