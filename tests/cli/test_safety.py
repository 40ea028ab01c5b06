"""No run loses earlier work, publishes half of an output, or counts twice."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from conftest import COMMAND, FILES, POSIX_ONLY, SAMPLE, shell, wait_for

from spacy_pl_shallow.errors import InputError
from spacy_pl_shallow.files import PARTIAL, whole_folder
from spacy_pl_shallow.formats.writing import FORMATS
from spacy_pl_shallow.training.convert import convert
from spacy_pl_shallow.training.trees import add_parser


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    for name in "ab":
        (tmp_path / "in" / f"{name}.txt").write_text("Jan Kowalski mieszka w Krakowie.")
    return tmp_path / "in"


@pytest.mark.parametrize("command", ["parse", "convert", "names", "terms", "triples", "pairs"])
@pytest.mark.parametrize("name", ["broken.docx", "empty.txt", "empty"])
def test_a_run_that_reads_nothing_leaves_its_output(cli, tmp_path, command, name):
    (tmp_path / "broken.docx").write_bytes(b"PK\x03\x04cut")
    (tmp_path / "empty.txt").touch()
    (tmp_path / "empty").mkdir()
    (output := tmp_path / "out.csv").write_text("earlier")
    assert cli(command, tmp_path / name, "-o", output)[0] == 1 and output.read_text() == "earlier"


@pytest.mark.parametrize("command", [["parse"], ["names"], ["evaluate"], ["config"]])
def test_the_outputs_place_is_checked_first(cli, tmp_path, command):
    (tmp_path / "file").touch()
    assert "cannot be written" in cli(*command, "missing", "-o", tmp_path / "file" / "out.csv")[2]
    assert "this is a folder" in cli(*command, "missing", "-o", tmp_path)[2]


def test_a_step_replaces_only_its_own_folder_and_only_when_whole(tmp_path):
    def step(text, fails=False):
        with whole_folder(tmp_path / "out") as fresh:
            fresh.mkdir()
            (fresh / "model").write_text(text)
            assert not fails

    step("first")
    step("second")
    with pytest.raises(AssertionError):
        step("third", fails=True)
    (tmp_path / "out" / "notes.txt").write_text("mine")
    for attempt in (lambda: step("fourth"), lambda: add_parser(Path("missing.cfg"), tmp_path / "out")):
        with pytest.raises(InputError, match="no step of the training wrote notes.txt"):
            attempt()
    assert (tmp_path / "out" / "model").read_text() == "second" and os.listdir(tmp_path) == ["out"]


LIMITED = """
import contextlib, io, json, pathlib, resource, sys
from spacy_pl_shallow.cli import main
source, folder, *suffixes = sys.argv[1:]
def run(output, limit):
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, resource.RLIM_INFINITY))
    with contextlib.redirect_stderr(io.StringIO()) as errors:
        status = main(["convert", source, "-o", str(output)])
    resource.setrlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    return status, errors.getvalue()
for suffix in suffixes:
    for limit in (resource.RLIM_INFINITY, *range(0, 40_000, 1024)):
        print(json.dumps([suffix, limit, *run(pathlib.Path(folder, f"{limit}{suffix}"), limit)]))
"""


@POSIX_ONLY
def test_a_write_that_fails_at_any_size_publishes_nothing(cli, tmp_path):
    (source := tmp_path / "in.txt").write_text("Jan Kowalski mieszka w Krakowie.\n\n" * 10)
    (out := tmp_path / "out").mkdir()
    suffixes = [each.suffix for each in FORMATS.values()]
    run = subprocess.run(
        [sys.executable, "-c", LIMITED, source, out, *suffixes], capture_output=True, check=True
    )
    results = list(map(json.loads, run.stdout.splitlines()))
    assert run.stderr == b"" and {status for suffix, _, status, _ in results if suffix == ".xlsx"} == {0, 1}
    for suffix, limit, status, errors in results:
        output, whole = out / f"{limit}{suffix}", out / f"{results[0][1]}{suffix}"
        if status:
            assert errors.count("\n") == 1 and not output.exists()
        elif suffix == ".xlsx":
            assert cli("convert", output)[:2] == cli("convert", whole)[:2]
        else:
            assert output.read_bytes() == whole.read_bytes()
    assert not list(out.glob(f"*{PARTIAL}"))


def test_a_closed_standard_error_does_not_end_the_run(folder, tmp_path):
    process = subprocess.Popen([*COMMAND, "convert", folder, "-o", tmp_path / "out"], stderr=subprocess.PIPE)
    process.stderr.close()
    assert process.wait() == 0 and len(list((tmp_path / "out").glob("*.conllu"))) == 2


@POSIX_ONLY
@pytest.mark.parametrize("stop", ["SIGTERM", "SIGKILL"])
def test_no_partial_file_stays_after_a_stopped_run(cli, folder, tmp_path, stop):
    (output := tmp_path / "out.conllu").write_text("earlier")
    process = subprocess.Popen([*COMMAND, "convert", "-o", output], stdin=subprocess.PIPE)
    wait_for(lambda: list(tmp_path.glob(f"*{PARTIAL}")))
    time.sleep(0.2)  # until it waits for its input
    process.send_signal(getattr(signal, stop))
    assert process.wait() == (143 if stop == "SIGTERM" else -9) and output.read_text() == "earlier"
    if stop == "SIGKILL":
        cli("convert", folder, "-o", output)
    assert not list(tmp_path.glob(f"*{PARTIAL}"))


def test_our_outputs_are_not_counted_with_their_inputs(cli, folder):
    def counts(output):
        return [line.split(",")[:5] for line in output.splitlines()]  # the place names the file

    before = counts(cli("names", folder, "-f", "csv")[1])
    cli("parse", folder, "-f", "conllu", "-o", folder / "out")
    _, after, errors = cli("names", folder, "-f", "csv")
    assert counts(after) == before == counts(cli("names", folder / "out", "-f", "csv")[1])
    assert len(before) > 1 and "out: this folder holds our output" in errors


def test_a_repeated_run_notices_relations_and_inputs_that_are_gone(cli, folder, tmp_path):
    shutil.copy(FILES / "relations.ccl.xml", folder / "c.xml")

    def run():
        return cli("convert", folder, "-o", tmp_path / "out")[2]

    assert "3 written" in run()
    for relations in ("<relations/>", "<relations> </relations>"):
        (folder / "c.rel.xml").write_text(relations)
        assert "1 written, 2 already done" in run()
    (folder / "a.txt").unlink()
    assert run().endswith("their input is gone: a.conllu\n")


def test_a_setting_and_no_name_says_that_tags_are_automatic(cli, tmp_path, capsysbinary):
    (corpus := tmp_path / "kpwr-corrected").mkdir()
    shutil.copy(SAMPLE, corpus)
    counts = (
        json.loads(cli("evaluate", corpus, "--json", "--no-variants", *flags)[1])["tokens"]
        for flags in ([], ["--automatic-tags"])
    )
    assert next(counts) > 500 and next(counts) == 0
    (splits := tmp_path / "splits.tsv").write_text("")
    for automatic, is_learned in (("kpwr,kpwr-1.*", True), ("other, KPWr-corr*", False)):
        convert(tmp_path, SAMPLE, splits, tmp_path / ".corpus", automatic)
        assert (b"train: tokens with tags 0" not in capsysbinary.readouterr().out) == is_learned


@contextmanager
def cluster(workers, **options):
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=workers, host="127.0.0.1", dashboard_address="127.0.0.1:0", **options
    ) as started:
        yield started


@pytest.mark.dask
def test_a_worker_loads_a_model_again_once_it_has_changed(cli, blank, folder, tmp_path):
    import spacy

    (cutting := spacy.blank("pl")).tokenizer.add_special_case("Jan", [{"ORTH": "J"}, {"ORTH": "an"}])
    with cluster(1, processes=False, protocol="tcp://") as started:
        for model, first in ((blank, "Jan"), (cutting, "J")):
            model.to_disk(tmp_path / "model")
            flags = "--model", tmp_path / "model", "--scheduler", started.scheduler_address
            assert cli("parse", folder, "-f", "iob", "-o", tmp_path / "out", *flags)[0] == 0
            assert (tmp_path / "out" / "a.iob").read_text().split()[0] == first


@pytest.mark.dask
def test_a_lost_scheduler_gives_one_line(folder):
    with cluster(0) as started:
        command = [*COMMAND, "convert", folder / "a.txt", "--scheduler", started.scheduler_address]
        process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        wait_for(lambda: started.scheduler.tasks)
    errors = process.communicate(timeout=120)[1]
    assert (process.returncode, errors.count("\n")) == (1, 1) and "was lost" in errors


def die_on_a():
    from spacy_pl_shallow.jobs import folders

    output_of = folders.output_of
    folders.output_of = lambda job, path, *rest, **more: (
        os._exit(1) if path.stem == "a" else output_of(job, path, *rest, **more)
    )


@pytest.mark.dask
def test_a_file_that_kills_its_workers_is_named(folder, tmp_path):
    from distributed import Client

    with cluster(1, threads_per_worker=1, scheduler_kwargs={"allowed_failures": 0}) as started:
        with Client(started) as client:
            client.run(die_on_a)
        (folder / "b.txt").unlink()
        result = shell("convert", folder, "-o", tmp_path / "out", "--scheduler", started.scheduler_address)
    assert result.returncode == 1 and b"a.txt: this file killed the workers" in result.stderr
    assert b"Traceback" not in result.stderr and b"0 written, 0 already done, 1 failed" in result.stderr
