import io
import os
import subprocess
from pathlib import Path

import openpyxl
import pytest
from conftest import COMMAND, POSIX_ONLY, TEXT, shell, wait_for

from spacy_pl_shallow.cli.arguments import OUTPUT_FORMATS
from spacy_pl_shallow.files import LEDGER
from spacy_pl_shallow.formats import reading, writing
from spacy_pl_shallow.formats.options import INPUT_FORMATS
from spacy_pl_shallow.jobs import zones


@pytest.fixture
def folder(tmp_path, gold):
    """Twelve files, long enough for a run to be caught in the middle."""
    (tmp_path / "in" / "sub").mkdir(parents=True)
    for i in range(12):
        text = "\n\n".join(doc.text for doc in gold[i:] * 6)
        (tmp_path / "in" / ("sub" if i % 2 else "") / f"{i}.txt").write_text(text, encoding="utf-8")
    return tmp_path / "in"


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and path.name != LEDGER
    }


def test_the_flags_offer_every_format():
    assert set(INPUT_FORMATS) == set(reading.INPUT_FORMATS) and set(OUTPUT_FORMATS) == set(writing.FORMATS)


def test_standard_input_in_a_code_page():
    result = shell("parse", input="Świeża mąka.".encode("iso8859-2"), env=os.environ | {"LC_ALL": "C"})
    assert result.stdout.decode().splitlines()[:2] == [
        "[NP Świeża mąka].",
        "  Świeża  świeży  adj:sg:nom:f:pos",
    ]


@POSIX_ONLY
def test_a_terminal_gets_colour(tmp_path):
    (tmp_path / "a.txt").write_text("Kot.")
    screen, terminal = os.openpty()
    subprocess.run(
        [*COMMAND, "parse", tmp_path / "a.txt"],
        stdout=terminal,
        check=True,
        env=os.environ | {"NO_COLOR": ""},
    )
    assert b"\x1b[34m" in os.read(screen, 1000)


def test_a_closed_pipe_ends_quietly(folder):
    process = subprocess.Popen([*COMMAND, "parse", folder], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["parse", "missing.txt"], "missing.txt: cannot be read: No such file"),
        (["parse", __file__, "--model", "missing"], "missing: cannot load this pipeline"),
        (["parse", __file__, "--encoding", "klingon"], "unknown encoding 'klingon'"),
        (["parse", __file__, "--keep-tags"], "test_cli.py: pl_chunker needs NKJP tags"),
        (["parse", __file__, "--exclude", "scorer"], "no component 'scorer'"),
        (["convert", __file__, "-o", __file__], "would replace the input"),
    ],
)
def test_errors_are_one_line(cli, arguments, message):
    status, output, errors = cli(*arguments)
    assert (status, output, errors.count("\n")) == (1, "", 1) and message in errors


def test_a_failed_run_leaves_the_old_output(cli, tmp_path):
    (tmp_path / "bad.jsonl").write_text('{"text": "Kot."}\n' * 3000 + "{")
    (tmp_path / "out").write_text("old")
    assert cli("parse", tmp_path / "bad.jsonl", "-o", tmp_path / "out")[0] == 1
    assert (tmp_path / "out").read_text() == "old" and len(contents(tmp_path)) == 2


@pytest.mark.parametrize("format", OUTPUT_FORMATS)
def test_forgetting_words_between_parts_changes_nothing(cli, tmp_path, monkeypatch, nlp, format):
    (tmp_path / "a.txt").write_text(f"{TEXT}\n\nGlimpy glimpują.\n\n" * 3, encoding="utf-8")
    cli("parse", tmp_path / "a.txt", "-f", "spacy", "-o", tmp_path / "a.spacy")
    outputs = []
    for tokens in (10**6, 5):
        monkeypatch.setattr(zones, "_ZONE_TOKENS", tokens)
        assert cli("parse", tmp_path / "a.spacy", "-f", format, "-o", tmp_path / "out")[0] == 0
        outputs.append(
            cli("convert", tmp_path / "out")[1]
            if format == "spacy"
            else list(openpyxl.load_workbook(io.BytesIO((tmp_path / "out").read_bytes())).active.values)
            if format == "xlsx"
            else (tmp_path / "out").read_text(encoding="utf-8")
        )
    assert outputs[0] == outputs[1] and "glimpują" in str(outputs[0])


def test_a_bad_file_does_not_stop_the_others(cli, tmp_path):
    (tmp_path / "in").mkdir()
    for name, data in {
        "a.txt": b"Kot.",
        "a.jsonl": b'{"text": "Pies."}',
        "b.pdf": b"%PDF-1.4",
        "c.txt": b"",
    }.items():
        (tmp_path / "in" / name).write_bytes(data)
    status, _, errors = cli("parse", tmp_path / "in", "-o", tmp_path / "out", "-f", "iob")
    assert (
        status == 1
        and "b.pdf: this PDF file is damaged" in errors
        and "3 written, 0 already done, 1 failed" in errors
    )
    assert sorted(map(str, contents(tmp_path / "out"))) == ["a.jsonl.iob", "a.txt.iob", "c.iob"]


def test_the_same_command_finishes_a_killed_run(cli, folder, tmp_path):
    arguments = ["parse", folder, "-f", "conllu", "--jobs", "2", "-o", tmp_path / "out"]
    cli("parse", folder, "-f", "conllu", "-o", tmp_path / "expected")
    process = subprocess.Popen([*COMMAND, *arguments], stderr=subprocess.PIPE)
    wait_for(lambda: any(path.stat().st_size for path in (tmp_path / "out").glob(LEDGER)))
    process.kill()
    process.communicate(timeout=60)  # which also waits for the workers, as they hold the pipe
    assert len(list((tmp_path / "out").rglob("*.conllu"))) < 12
    result = shell(*arguments)
    assert result.returncode == 0 and b" 0 already done" not in result.stderr
    assert contents(tmp_path / "out") == contents(tmp_path / "expected")


def test_one_large_file_is_shared_among_jobs(cli, tmp_path, gold):
    (tmp_path / "a.txt").write_text("\n\n".join(doc.text for doc in gold * 70), encoding="utf-8")
    assert (
        shell("parse", tmp_path / "a.txt", "-f", "xces", "-j", "2").stdout.decode()
        == cli("parse", tmp_path / "a.txt", "-f", "xces")[1]
    )


@pytest.mark.dask
def test_a_cluster_survives_a_killed_worker(cli, folder, tmp_path):
    from distributed import LocalCluster

    cli("parse", folder, "-f", "jsonl", "-o", tmp_path / "expected")
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        dask = [Path(COMMAND[0]).with_name("dask"), "worker", cluster.scheduler_address]
        flags = ["--nthreads", "1", "--no-nanny", "--dashboard-address", "127.0.0.1:0", "--host", "127.0.0.1"]
        workers = [
            subprocess.Popen([*dask, *flags], cwd=tmp_path, stderr=subprocess.DEVNULL) for _ in range(2)
        ]
        try:
            wait_for(lambda: len(cluster.scheduler.workers) == 2)
            arguments = [
                "parse",
                folder,
                "-f",
                "jsonl",
                "-o",
                tmp_path / "out",
                "--scheduler",
                cluster.scheduler_address,
            ]
            process = subprocess.Popen([*COMMAND, *arguments], stderr=subprocess.PIPE)
            wait_for(
                lambda: len(list((tmp_path / "out").rglob("*.jsonl"))) >= 5 or process.poll() is not None
            )
            workers[0].kill()
            assert len(list((tmp_path / "out").rglob("*.jsonl"))) < 12
            errors = process.communicate(timeout=120)[1]
        finally:
            for worker in workers:
                worker.kill()
    assert process.returncode == 0, errors
    assert contents(tmp_path / "out") == contents(tmp_path / "expected")


def test_config_refuses_what_it_cannot_configure(cli):
    status, output, errors = cli("config", "ner", "tagger")
    assert (status, output) == (1, "") and "cannot configure 'tagger'; choose from ner" in errors
