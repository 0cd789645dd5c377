"""A verdict claims only what was established."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import seatproof

CONGRESS, CONVENTION = ("--rule", "chile-congress"), ("--rule", "chile-convention-2021")


@pytest.fixture
def people(table):
    """Rows of list, party, candidate, sex, votes and elected; - is blank."""

    def write(seats, rows):
        lines = (
            ",".join([str(seats), *("" if cell == "-" else cell for cell in row.split())])
            for row in rows.split("/")
        )
        return table(" / ".join(["seats,list,party,candidate,sex,votes,elected", *lines]))

    return write


@pytest.mark.parametrize(
    "seats, rows, verdict",
    [
        (1, "- A A1 - 9000 pending / - B B1 - 10 pending / - C C1 - 5 0", "mismatch"),
        (1, "- A A1 - 9000 pending / - B B1 - 9000 0 / - C C1 - 5 pending", "mismatch"),
        (1, "- A A1 - 9 pending / - B B1 - 9 pending / - C C1 - 9 0", "mismatch"),
        (1, "- A A1 - 9 pending / - B B1 - 9 pending / - C C1 - 8 pending", "mismatch"),
        (1, "- A A1 - 100 pending / - B B1 - 100 pending", "tie"),
        (2, "- A A1 - 150 1 / - B B1 - 100 pending / - C C1 - 100 pending", "tie"),
    ],
)
def test_a_pending_lots_draws_must_be_the_lawful_outcomes(run, people, seats, rows, verdict):
    words = (
        "audit",
        people(seats, rows),
        *CONGRESS,
        "--format",
        "json",
        "--certificate",
        "c.json",
        "--evidence",
        "e",
    )
    assert run(*words, status=int(verdict == "mismatch")).json()["contests"][0]["verdict"] == verdict
    for path in map(Path, ("c.json", "e/certificate.json")):
        run("verify", path, "--input", "votes.csv")
        for other in {"match", "tie", "mismatch"} - {verdict}:
            Path("forged.json").write_text(path.read_text().replace(f'"{verdict}"', f'"{other}"'))
            run("verify", "forged.json", status=1)


def test_a_lot_is_told_even_where_its_other_draw_has_no_solution(run, people):
    path = people(2, "- IND a M 900 1 / - IND b M 500 0 / - IND c F 500 1")
    said = [
        run("audit", path, *CONVENTION, "--certificate", "c.json", "--evidence", "e").stdout.splitlines()[-3]
    ]
    said.append(Path("e/report.html").read_text(encoding="utf-8"))
    Path("checker.py").write_text(run("checker").stdout, encoding="utf-8")
    for checker, certificate in (("checker.py", "c.json"), ("e/checker.py", "e/certificate.json")):
        said.append(run("verify", certificate).stdout)
        said.append(subprocess.check_output([sys.executable, "-I", "-S", checker, certificate], text=True))
    assert all("a lot was needed" in text and "no solution" in text for text in said)


def test_a_pact_keeps_its_seat_for_a_party_without_votes(run, people):
    found = run(
        "allocate", people(2, "L A A1 - 1000 - / L B B1 - 0 - / M C C1 - 10 -"), *CONGRESS, "--format", "json"
    )
    assert found.json()["contests"][0]["outcomes"] == [[1, 1, 0]]


def test_equal_quotients_go_to_a_lot_and_the_reading_is_told(run, people):
    done = run(
        "allocate", people(2, "L A A1 - 1100 - / L A A2 - 900 - / M B B1 - 600 - / M B B2 - 400 -"), *CONGRESS
    )
    assert "A lot must be drawn" in done.stdout and "does not speak of equal quotients" in done.stderr


def test_one_name_elected_on_two_lists(run, people):
    assert "elected more than once" in run("audit", people(2, "L A X - 9 1 / M B X - 8 1"), *CONGRESS).stderr


@pytest.mark.parametrize("rule", ["biproportional", "double-proportional"])
def test_blank_votes_win_nothing_in_a_matrix(run, table, rule):
    path = table(
        "district,seats,party,votes / x,3,A,600 / x,3,B,400 / x,3,(blank),250 / "
        "y,3,A,400 / y,3,B,600 / y,3,(blank),250"
    )
    found = run("allocate", path, "--rule", rule, "--format", "json", "--certificate", "c.json").json()
    assert found["contests"][0]["outcomes"] == [[2, 1, 0, 1, 2, 0]]
    run("verify", "c.json", "--input", path)


@pytest.mark.parametrize("option", [("--exempt", "P"), ("--threshold-for", "P=1%")])
def test_an_option_for_a_party_inside_a_list_is_refused(run, people, option):
    path = people(2, "L P a - 40 - / M Q b - 60 - / M Q c - 1 -")
    assert (
        "Name the list"
        in run("allocate", path, "--rule", "divisor", "--threshold", "50%", *option, status=2).stderr
    )


def test_a_margin_does_not_rest_on_a_guessed_type(run, people):
    path = people(2, "- A a - 570 - / - A b M 580 - / - A c F 820 - / - B d M 540 - / - B e F 110 -")
    printed = run("allocate", path, *CONVENTION, "--margins").stdout
    assert "10 more votes for a (A)" in printed and "a (A) is M" in printed


def test_a_divisors_ends_can_be_told_apart(run, table):
    path = table("party,votes / A,28.5 / B,20.8 / C,16.4 / D,11.6 / E,8.8")
    printed = run("allocate", path, "--rule", "divisor", "--method", "sainte-lague", "--seats", 630).stdout
    low, high = printed.split("any from ")[1].split(" gives")[0].split(" to ")
    assert float(low.lstrip("≈")) < 0.1365 < float(high.lstrip("≈"))


@pytest.mark.parametrize(
    "flags",
    [
        "--exempt A",
        "--threshold-over nation",
        "--alliances",
        "--type X=Y",
        "--sheet S",
        "--max-outcomes 3",
        "--certificate-format 2",
        "--explain --format csv",
    ],
)
def test_an_option_without_effect_is_reported(run, table, flags):
    done = run("allocate", table("seats,party,votes / 1,A,2 / 1,B,1"), "--rule", "divisor", *flags.split())
    assert f"warning: {flags.split()[0]}" in done.stderr and "has no effect" in done.stderr


def test_a_mismatch_under_a_method_may_be_a_missing_stage(run, table):
    path = table("seats,list,party,votes,direct,elected / 1,L,A,2,0,0 / 1,L,B,1,1,1")
    printed = run("audit", path, "--rule", "divisor", "--report", "r.html", status=1).stdout
    notes = run("audit", path, "--rule", "divisor", "--format", "json", status=1).json()["notes"]
    for text in (printed, Path("r.html").read_text(encoding="utf-8"), " ".join(notes)):
        assert "stages that the method lacks" in text
    assert "these columns went unused: list and direct" in notes


@pytest.mark.parametrize("version", [1, 2])
class TestCertificates:
    @pytest.fixture
    def audit(self, run, table, version):
        def certified(*flags, rows="x,5,A,9000,0 / x,5,B,900,1 / x,5,C,10,4", status=1):
            path = table(f"district,seats,party,votes,elected / {rows}")
            words = ("--certificate", "c.json", "--certificate-format", version, *flags)
            return run("audit", path, "--rule", "divisor", *words, status=status)

        return certified

    @staticmethod
    def edit(change):
        document = json.loads(Path("c.json").read_text())
        change(document)
        Path("c.json").write_text(json.dumps(document))

    @pytest.mark.parametrize("role", ["votes", "min_seats"])
    def test_one_column_has_one_role(self, run, audit, role):
        assert (
            "can't be both"
            in audit("--column", f"{role}=elected", "--column", "elected=elected", status=2).stderr
        )
        audit()
        self.edit(
            lambda document: document["reading"].update(columns={role: "Elected", "elected": "elected"})
        )
        assert "two roles" in run("verify", "c.json", status=1).stdout

    def test_the_summary_has_every_option_and_reading(self, run, audit):
        rows = "x,5,A,9000,0 / x,5,B,900,0 / x,5,C,10,5"
        audit("--threshold", "100%", "--exempt", "C", "--column", "party=party", rows=rows, status=0)
        printed = run("verify", "c.json").stdout
        assert all(
            word in printed for word in ("threshold", "exempt", "['C']", "dhondt", "columns", "seats: 5")
        )

    def test_the_summary_has_the_bounds(self, run, table, version):
        path = table("seats,party,votes,min_seats,elected / 1,A,9,,0 / 1,B,1,1,1")
        run("audit", path, "--rule", "divisor", "--certificate", "c.json", "--certificate-format", version)
        assert "min_seats 1" in run("verify", "c.json").stdout

    def test_a_deleted_verdict(self, run, audit):
        def erase(document):
            del document["contests"][0]["verdict"]
            for entry in document["contests"][0]["entries"]:
                del entry["elected"]

        audit(rows="x,5,A,9000,0 / x,5,B,900,1 / x,5,C,10,4 / y,1,A,1,1")
        self.edit(erase)
        assert "no verdict" in run("verify", "c.json").stdout
        assert "has no verdict" in run("verify", "c.json", "--input", "votes.csv", status=1).stdout
        audit()  # With its only verdict gone, it is just what `allocate` writes.
        self.edit(erase)
        assert "NO verdict" in run("verify", "c.json", "--input", "votes.csv").stdout

    def test_a_repeated_contest_and_a_renamed_input(self, run, audit):
        audit()
        self.edit(lambda document: document["inputs"][0].update(name="official.csv"))
        assert "under another name" in run("verify", "c.json", "--input", "votes.csv").stdout
        self.edit(lambda document: document.update(contests=3 * document["contests"]))
        assert "repeated" in run("verify", "c.json", status=1).stdout

    def test_an_associated_independent_kept_apart(self, run, people, version):
        """Joined, UDI has 70 votes against 60. Kept apart, RN would have the seat."""
        path = people(1, "L UDI a - 40 0 / L XXX-UDI b - 30 0 / L RN c - 60 1")
        run("audit", path, *CONGRESS, "--certificate", "c.json", "--certificate-format", version)
        Path("checker.py").write_text(run("checker", "--for", "c.json").stdout, encoding="utf-8")
        Path("forged.json").write_text(Path("c.json").read_text().replace("XXX", "IND"))
        for name, status in (("c.json", 0), ("forged.json", 1)):
            assert subprocess.run([sys.executable, "-I", "-S", "checker.py", name]).returncode == status


def test_a_result_that_skips_the_majority_clause_is_not_blamed_on_the_step_that_it_follows():
    contest = seatproof.Contest(
        "", 20, [seatproof.Entry("A", 17, elected=10), seatproof.Entry("B", 16, elected=10)]
    )
    assert (
        seatproof.audit(contest, "netherlands-council").contests[0].mismatch.step.source
        == "Kieswet, art. P 9"
    )
