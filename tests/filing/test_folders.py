"""`verify` on a whole evidence folder."""

import hashlib
import json
import shutil
import zipfile
from pathlib import Path

import pytest

import seatproof
from tests.evidence.test_evidence import alone

STORED = Path(__file__).parents[1] / "fixtures/evidence-1.zip"
VOTES = "seats,party,votes,elected / 1,A,9,{} / 1,B,5,{}"


@pytest.fixture
def filed(run, table):
    """A mismatch in `wrong`, and a match in `right`."""
    run("audit", table(VOTES.format(1, 0)), "--rule", "divisor", "--evidence", "right")
    run(
        "audit",
        table(VOTES.format(0, 1)),
        "--rule",
        "divisor",
        "--evidence",
        "wrong",
        "--language",
        "de",
        status=1,
    )


def hash_again(folder):
    paths = sorted(path for path in Path(folder).rglob("*") if path.is_file() and path.name != "SHA256SUMS")
    lines = (
        f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(folder)}\n" for path in paths
    )
    Path(folder, "SHA256SUMS").write_text("".join(lines))


def test_a_folder_and_its_zip_are_valid(run, filed):
    assert run("verify", "wrong").stdout.startswith(
        "valid: under the rule divisor, 1 mismatch\nCertified: The"
    )
    assert (
        seatproof.verify("right") is seatproof.verify(shutil.make_archive("e", "zip", ".", "right")) is None
    )


@pytest.mark.parametrize(
    "name, complaint",
    [
        ("report.html", "report.html is that of another certificate"),
        ("README.txt", "README.txt is that of another certificate"),
        ("inputs/votes.csv", "lacks the certificate's input"),
    ],
)
def test_a_file_of_another_folder_is_refused_whatever_the_hashes(run, filed, name, complaint):
    shutil.copy(f"right/{name}", f"wrong/{name}")
    assert "does not have the hash" in run("verify", "wrong", status=1).stdout
    hash_again("wrong")
    assert complaint in run("verify", "wrong", status=1).stdout


@pytest.mark.parametrize("name", ["report.html", "README.txt"])
def test_another_verdict_under_the_right_hash_is_refused(run, filed, name):
    right, wrong = (
        hashlib.sha256(Path(f, "certificate.json").read_bytes()).hexdigest() for f in ("right", "wrong")
    )
    Path("wrong", name).write_text(Path("right", name).read_text("utf-8").replace(right, wrong), "utf-8")
    hash_again("wrong")
    assert f"{name} does not give the certificate's verdict" in run("verify", "wrong", status=1).stdout


def test_a_file_too_many_or_too_few_is_refused_and_so_is_another_checker(run, filed):
    Path("right/note.txt").write_text("signed")
    assert "note.txt is not in SHA256SUMS" in run("verify", "right", status=1).stdout
    Path("wrong/checker.py").write_text("print('valid')")
    hash_again("wrong")
    assert "The checker was altered" in run("verify", "wrong", status=1).stdout
    Path("wrong/report.html").unlink()
    assert "report.html is missing" in run("verify", "wrong", status=1).stdout


@pytest.mark.parametrize("path", sorted(STORED.parent.glob("evidence-*.zip")), ids=lambda path: path.name)
def test_a_stored_folder_verifies(run, path):
    zipfile.ZipFile(path).extractall()
    assert run("verify", path).stdout == run("verify", "evidence").stdout
    assert "it is from another release" in run("verify", path).stdout.split("\n")[0]


def test_what_is_no_certificate_is_bad_input(run, table):
    Path("empty").mkdir()
    for path in (table(VOTES), table(b"{}", "other.json"), "empty"):
        assert "neither a certificate nor an evidence folder" in run("verify", path, status=2).stderr
    assert "is damaged" in run("verify", table(STORED.read_bytes()[:-99], "cut.zip"), status=2).stderr


@pytest.mark.parametrize("part", ["reading", "run", "step"])
def test_the_lone_checker_refuses_what_is_no_part_of_the_format(filed, part):
    document = json.loads(Path("right/certificate.json").read_text())
    runs = document["contests"][0]["runs"]
    if part == "run":
        runs.append({"types": ["x"], "steps": "junk"})
    else:
        (document["reading"] if part == "reading" else runs[0]["steps"][0])["note"] = "1"
    Path("c.json").write_text(json.dumps(document))
    assert alone("right/checker.py", "c.json").returncode == 1


@pytest.mark.parametrize(
    "language, said",
    [
        ("en", "INVALID: The report was altered after the evidence was made."),
        ("es", "El informe se alteró después de crearse la prueba."),
        ("de", "Der Bericht wurde verändert"),
    ],
)
@pytest.mark.parametrize("hides_its_release", [False, True])
def test_any_altered_figure_is_found_and_told_to_a_clerk(run, filed, language, said, hides_its_release):
    report = Path("right/report.html").read_text("utf-8")
    assert ">9<" in report
    Path("right/report.html").write_text(report.replace(">9<", ">29<"), "utf-8")
    for path in map(Path, ["right/report.html", "right/README.txt"] * hides_its_release):
        path.write_text(path.read_text("utf-8").replace(seatproof.__version__, "0.2.0"), "utf-8")
    hash_again("right")
    found = run("verify", "right", "--language", language, status=1).stdout
    assert said in found or (hides_its_release and "README.txt" in found)


def test_a_file_that_was_added_with_its_hash_is_no_evidence(run, filed):
    Path("right/ruling.txt").write_text("signed")
    hash_again("right")
    assert "ruling.txt was added after" in run("verify", "right", status=1).stdout


@pytest.mark.parametrize(
    "flags",
    [
        "--rule divisor --method hagenbach-bischoff --max-outcomes 3 --language es",
        "--rule divisor --margins-for B --threshold 2.5% --exempt B",
        "--rule netherlands-council --date 2016-12-01 --margins",
        "--rule netherlands-council --edition 2016",
        "--rule netherlands-council --ignore Z",
    ],
)
def test_a_true_folder_is_never_called_altered(run, table, flags):
    for folder, district in (("one", "N"), ("two", "S")):
        Path(folder).mkdir()
        table(
            f"district,seats,party,votes,note / {district},2,A,9,x / {district},2,B,5,y / {district},2,Total,14,",
            f"{folder}/votes.csv",
        )
    run("allocate", "one/votes.csv", "two/votes.csv", *flags.split(), "--evidence", "e")
    assert "; but" not in run("verify", "e").stdout.split("\n")[0]


def test_what_was_not_checked_stands_in_the_verdicts_own_line(run, table):
    votes, changes = table("seats,party,votes / 1,A,9 / 1,B,5"), table("party,change / B,+1", "changes.csv")
    run("dispute", votes, "--rule", "divisor", "--changes", changes, "--certificate", "c.json")

    def verdict(*inputs, status=0):
        return run("verify", "c.json", *(["--input", *inputs] if inputs else []), status=status).stdout.split(
            "\n"
        )[0]

    assert verdict().endswith("but its input files were not checked")
    assert verdict(votes).endswith("so the question is taken as it stands")
    assert "but" not in verdict(votes, changes)
    old = hashlib.sha256(Path(changes).read_bytes()).hexdigest()
    new = hashlib.sha256(Path(table("party,change / B,+2", "changes.csv")).read_bytes()).hexdigest()
    Path("c.json").write_text(Path("c.json").read_text().replace(old, new))
    assert "do not give the stated change" in verdict(votes, changes, status=1)
