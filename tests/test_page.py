"""The built page, opened from disk in Chromium and Firefox. `make test-page` runs these."""

import io
import json
import os
import re
import shutil
import socket
import subprocess
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

import seatproof
from page.typed import option_typed
from seatproof.common.words import say, spoken
from seatproof.registry.rule import OF_EDITIONS
from seatproof.registry.rules import OPTIONS
from seatproof.tell import labels
from seatproof.tell.catalogues import language_called
from seatproof.tell.verdicts import plain_headline
from tests.conftest import ROOT
from tests.questions.small_disputes import ASKINGS
from tests.workbooks import xlsx

BUILT = ROOT / "seatproof.html"
VOTES = "party,votes,elected / A,5000,3 / B,3000,2 / C,900,0"
in_the_browser = pytest.mark.page


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    """Every test also requires that the page asks for nothing outside itself."""
    context, asked, errors = browser.new_context(locale="en"), [], []
    context.set_default_timeout(45_000)
    context.on("request", lambda request: asked.append(request.url[:200]))
    opened = context.new_page()
    opened.on("pageerror", lambda error: errors.append(error))
    opened.goto(BUILT.as_uri())
    yield opened
    assert [url for url in asked if not url.startswith(("data:", "blob:", BUILT.as_uri()))] == errors == []
    context.close()


def said(page, selector):
    page.locator(f"{selector}:not(:empty)").first.wait_for()
    return page.inner_text(selector)


def counted(page):
    page.click("#count")
    return said(page, "#headline")


def validity(page, words):
    page.locator("#checked:not([hidden]) #is-valid", has_text=words).wait_for()


def whole_verdict(page):
    return " ".join(page.inner_text("#verdict").split())


def downloaded(page, name):
    with page.expect_download() as download:
        page.click(f'a[download="{name}"]')
    return Path(download.value.path()).read_bytes()


def workbook(text):
    rows = ([int(cell) if cell.isdigit() else cell for cell in row.split(",")] for row in text.split(" / "))
    return xlsx({"Votes": rows})


@in_the_browser
def test_the_evidence_is_the_command_lines_byte_for_byte(page, run, table):
    run("example")
    for votes, rule, seats, code in [
        ("convention.csv", "chile-convention-2021", "", "es"),
        (table(workbook(VOTES), "votes.xlsx"), "divisor", "5", "en"),
        ("laws/norway-storting.csv", "norway-storting", "", "de"),
    ]:
        run(
            "audit",
            votes,
            "--rule",
            rule,
            "--evidence",
            code,
            "--language",
            code,
            *["--seats", seats] * bool(seats),
        )
        page.select_option("#language", code)
        if page.is_visible("#votes-remove"):
            page.click("#votes-remove")
        page.set_input_files("#votes", votes)
        page.select_option("#rule", rule)
        page.evaluate("document.querySelector('#corrections').open = true")
        page.fill("[name=seats]", seats)
        assert counted(page) in Path(code, "README.txt").read_text(encoding="utf-8").splitlines()[0]
        assert downloaded(page, "certificate.json") == Path(code, "certificate.json").read_bytes()
        archive = zipfile.ZipFile(io.BytesIO(downloaded(page, "evidence.zip")))
        assert {name: archive.read(name) for name in archive.namelist()} == {
            f"evidence/{path.relative_to(code)}": path.read_bytes() for path in Path(code).rglob("*.*")
        } | {"evidence/SHA256SUMS": Path(code, "SHA256SUMS").read_bytes()}


@in_the_browser
def test_an_altered_certificate_or_input_is_rejected(page, run, table):
    run("audit", table(VOTES), "--rule", "divisor", "--seats", 5, "--evidence", "filed")
    page.click("a[href='#verify']")
    page.set_input_files("#certificate", "filed/certificate.json")
    validity(page, "input files were not checked")
    page.set_input_files("#inputs", "votes.csv")
    validity(page, "rests on these files")
    page.set_input_files("#inputs", table(VOTES.replace("900", "901"), "other.csv"))
    validity(page, "NOT valid")
    page.click("#inputs-remove")
    validity(page, "input files were not checked")
    document = json.loads(Path("filed/certificate.json").read_text())
    document["contests"][0]["entries"][2]["votes"] = "9000"
    page.set_input_files("#certificate", table(json.dumps(document), "altered.json"))
    validity(page, "NOT valid")


@in_the_browser
def test_it_recovers_from_a_damaged_file_and_from_cancelling(page, table):
    page.set_input_files("#votes", table(workbook(VOTES)[:-300], "damaged.xlsx"))
    assert "damaged.xlsx: the workbook can't be read" in said(page, "#understand-error")
    rows = (f"{district},9,{party},{1000 + party}" for district in range(20_000) for party in range(9))
    page.click("#votes-names button")
    page.set_input_files("#votes", table(" / ".join(["district,seats,party,votes", *rows]), "large.csv"))
    page.locator("#progress", has_text="Reading").wait_for()
    page.click("#cancel")
    assert "Cancelled" in said(page, "#understand-error")
    page.select_option("#example", label="Spain: Congress of Deputies")
    page.click("#replace")
    assert "is lawful under the rules for “Spain: Congress of Deputies”" in counted(page)


@in_the_browser
def test_a_columns_role_is_corrected_by_keyboard_and_names_stay_text(page):
    page.fill("#pasted", "party\tn\tseats\n<img src=x onerror=alert(1)>\t70\t3\nB\t30\t3")
    complaint = said(page, "#understand-error")
    assert "the role “votes” to a column" in complaint and "--" not in complaint
    page.select_option("#rule", "divisor")
    assert page.is_visible("[data-rule=divisor] [name=threshold]") and not page.is_visible("[name=quota]")
    page.locator("#busy").wait_for(state="hidden")
    page.locator("#columns select").nth(1).press("v")
    assert "<img src=x" in said(page, "#rows")
    page.press("#count", "Enter")
    page.press("text=as the seats to fill", "Enter")
    assert "there is one lawful outcome" in said(page, "#headline")
    report = page.frame_locator("#report")
    assert "<img src=x" in report.locator("body").inner_text()
    assert page.locator("img").count() == report.locator("img").count() == 0
    page.fill("[data-rule=divisor] [name=threshold]", "5%")
    assert not page.is_visible("#result"), "a verdict must not outlive what it was about"


@in_the_browser
def test_the_second_view_takes_the_pages_own_zip(page, table):
    page.select_option("#example", label="Spain: Congress of Deputies")
    counted(page)
    archive = table(downloaded(page, "evidence.zip"), "evidence.zip")
    page.click("a[href='#verify']")
    page.set_input_files("#certificate", archive)
    validity(page, "rests on these files")
    page.set_input_files("#certificate", table(VOTES))
    assert "neither a certificate" in said(page, "#verify-error") and not page.is_visible("#checked")


@in_the_browser
def test_files_add_up_and_nothing_of_an_election_outlives_them(page, table):
    page.set_input_files("#votes", table("district,seats,party,votes / N,1,A,5", "north.csv"))
    page.set_input_files("#votes", table("district,seats,party,votes / S,1,A,5", "south.csv"))
    assert page.inner_text("#votes-names span") == "north.csv"
    page.click("#add")
    page.select_option("#rule", "divisor")
    page.fill("[data-rule=divisor] [name=threshold]", "5%")
    assert "2 districts" in counted(page)
    page.locator("#votes-names button").first.click()
    assert page.inner_text("#votes-names span") == "south.csv" and page.input_value("#rule") == "divisor"

    bazi = "=METHODE= DivStd / =MANDATE= 3 / =DATEN= / A 900 / =ENDE="
    page.set_input_files("#votes", table(bazi, "other.bazi"))
    page.click("#replace")
    page.locator("#rows", has_text="900").wait_for()
    assert page.inner_text("#votes-names span") == "other.bazi"
    assert page.input_value("[data-rule=divisor] [name=threshold]") == ""
    assert page.input_value("[data-rule=divisor] [name=method]") == "sainte-lague"
    page.click("#votes-names button")
    assert page.input_value("#rule") == ""


@in_the_browser
def test_an_open_question_is_asked_before_any_verdict_and_answered_with_a_button(page):
    page.fill("#pasted", "Lista;Głosy;Mandaty\nA;52 310;3\nB;33 120;2\nC;9 050;0\nLiczba wyborców;136 996;")
    page.select_option("#rule", "divisor")
    page.click("#count")
    assert said(page, "#open-questions h3") == "Is 'Liczba wyborców' a party?"
    assert not page.is_visible("#result") and "lawful" not in page.inner_text("#open-questions")
    page.click("text=Count without")
    assert said(page, "#headline").startswith("The official result is lawful")
    assert json.loads(downloaded(page, "certificate.json"))["reading"]["ignore"] == ["Liczba wyborców"]


@in_the_browser
def test_an_undated_file_is_asked_for_its_edition(page):
    page.fill("#pasted", "seats,list,party,votes,elected\n9,,A,445,4\n9,L,B,235,3\n9,L,C,220,2")
    page.select_option("#rule", "netherlands-council")
    page.click("#count")
    page.click("text=Count under the edition 2016")
    assert said(page, "#headline").startswith("The official result is lawful")


@in_the_browser
def test_a_refusal_is_mended_with_a_button_or_by_pointing_at_cells(page):
    votes = "Xyz,Qrs,elected\nA,700,2\nB,300,1\nKokku,1000,"
    page.fill("#pasted", votes)
    page.click("#understand-remedies button")
    page.locator("#rows", has_text="700").wait_for()
    page.click("#votes-remove")
    page.fill("#pasted", votes)
    for cell, meaning in [
        ("Xyz", "heads the parties"),
        ("Qrs", "heads the votes"),
        ("Kokku", "is to be left out"),
    ]:
        page.locator("#busy").wait_for(state="hidden")
        page.click(f"#cells td:text-is('{cell}')")
        page.select_option("#meaning", label=meaning)
    page.select_option("#rule", "divisor")
    assert counted(page).startswith("The official result is lawful")


@in_the_browser
def test_a_web_table_is_pasted_with_the_cells_that_span_rows(page):
    source = page.context.new_page()
    source.set_content(
        "<h2>Result</h2><table><tr><th>Provincia<th>Escaños<th>Partido<th>Votos<th>Electos"
        "<tr><td rowspan=2>North<td rowspan=2>3<td>A<td>150.110<td>2<tr><td>B<td>120.110<td>1</table>"
    )
    source.keyboard.press("Control+a")
    source.keyboard.press("Control+c")
    page.bring_to_front()
    page.focus("#pasted")
    page.keyboard.press("Control+v")
    page.select_option("#rule", "divisor")
    assert "it matches the only lawful outcome" in counted(page)


@in_the_browser
def test_editing_pasted_text_keeps_the_roles(page):
    page.fill("#pasted", "party,n,seats\nA,70,3\nB,30,3")
    said(page, "#understand-error")
    page.locator("#columns select").nth(1).select_option("votes")
    page.locator("#rows", has_text="70").wait_for()
    page.fill("#pasted", "party,n,seats\nA,71,3\nB,30,3")
    page.locator("#rows", has_text="71").wait_for()
    assert page.locator("#columns select").nth(1).input_value() == "votes"


@in_the_browser
def test_a_dispute_is_asked_answered_and_verified(page, table):
    page.click("a[href='#dispute']")
    page.set_input_files("#votes", table("seats,party,votes / 1,A,5000 / 1,B,3000"))
    page.select_option("#rule", "divisor")
    for ballots, answer in (("1,999", "no seat can change"), ("2000", "could change")):
        page.fill("[name=added]", ballots)
        page.click("#ask")
        page.locator("#result:not([hidden]) #headline", has_text=answer).wait_for()
    archive = table(downloaded(page, "evidence.zip"), "evidence.zip")
    page.click("a[href='#verify']")
    page.set_input_files("#certificate", archive)
    assert "the seats could change" in said(page, "#summary")


@in_the_browser
def test_a_budget_is_of_whole_ballots_wherever_they_count(page, table):
    page.click("a[href='#dispute']")
    for number, asking in enumerate(ASKINGS):
        if page.is_visible("#votes-remove"):
            page.click("#votes-remove")
        page.set_input_files("#votes", table(asking.votes, f"{number}.csv"))
        page.select_option("#rule", asking.rule)
        fields = dict.fromkeys(["added", "removed", "district", "votes_per_ballot"], "") | {"unit": "ballots"}
        fields = {f"#question [name={name}]": value for name, value in (fields | asking.question).items()}
        fields |= {f"[data-rule={asking.rule}] [name={name}]": value for name, value in asking.options}
        for selector, value in fields.items():
            is_choice = page.locator(selector).evaluate("field => field.tagName == 'SELECT'")
            (page.select_option if is_choice else page.fill)(selector, str(value))
        page.click("#ask")
        page.locator("#result:not([hidden]) #headline, #count-error:not(:empty)").wait_for()
        assert not page.inner_text("#count-error"), asking
        (contest, *others) = json.loads(downloaded(page, "certificate.json"))["contests"]
        answers = {one["dispute"]["answer"] for one in (contest, *others)}
        assert ("could-change" in answers) == (asking.answer == "could-change") and "undecided" not in answers
        assert ("This is proved" in whole_verdict(page)) == (asking.answer == "cannot-change"), asking


def offered(page, name):
    page.locator(f"#{name} option").first.wait_for(state="attached")
    return page.locator(f"#{name} option").evaluate_all("options => options.map(option => option.value)")


def answered(page):
    page.click("#ask")
    return said(page, "#result:not([hidden]) #headline")


@in_the_browser
def test_a_petition_is_put_together_from_lists_with_no_file_typed(page, run, table):
    """B needs 50 more votes in North, or 100 in South."""
    page.click("a[href='#dispute']")
    votes = "district,seats,party,votes / North,3,A,900 / North,3,B,250 / South,1,A,400 / South,1,B,300"
    page.set_input_files("#votes", table(votes))
    page.select_option("#rule", "divisor")
    assert offered(page, "names") == ["A", "B"]
    assert offered(page, "places") == ["(each district)", "North", "South"]
    assert "North · B" in offered(page, "entries")

    page.select_option("#goal-kind", "gain")
    page.fill("#goal-name", "B")
    page.click("text=Add ballots in one place")
    page.fill("#budget-rows [name=place]", "(each district)")
    page.fill("#budget-rows [name=added]", "49")
    assert "B can't have more seats than as counted (0)" in answered(page)

    page.click("text=Add a change to one entry")
    page.fill("#change-rows [name=entry]", "North · A")
    page.fill("#change-rows [name=votes]", "-3")
    assert "B could have more seats" in answered(page)
    assert "are the same" in run("verify", table(downloaded(page, "evidence.zip"), "evidence.zip")).stdout

    page.click("#budget-rows button")
    page.select_option("#change-rows [name=kind]", "void")
    assert not page.is_visible("#change-rows [name=votes]")
    page.select_option("#goal-kind", "majority")
    page.check("#majority [value=A]")
    answered(page)
    assert "As counted, 4 of 4 do. Afterwards, 1 of 4 do." in whole_verdict(page)


@in_the_browser
def test_the_stations_are_reconciled_and_their_evidence_verifies(page, run, table):
    page.click("a[href='#reconcile']")
    stations = "station,seats,admitted,invalid,valid,A,B / 1,1,110,0,100,52,48 / 2,1,101,0,100,50,50"
    page.set_input_files("#votes", table(stations))
    page.select_option("#rule", "divisor")
    page.click("#reconcile-stations")
    headline = said(page, "#result:not([hidden]) #headline")
    assert "could change the seats" in headline and "Count again: 1." in whole_verdict(page)
    assert "are the same" in run("verify", table(downloaded(page, "evidence.zip"), "evidence.zip")).stdout


@in_the_browser
def test_the_tutorial_can_be_followed_by_its_words(page, table):
    tutorial = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    for label in re.findall(r"\*\*(.*?)\*\*", tutorial):
        assert page.get_by_text(label).count(), label
    (votes,) = re.findall(r"(?s)```text\n(.*?)```", tutorial)
    assert votes == (ROOT / "examples/tutorial/province.csv").read_text(encoding="utf-8")
    page.get_by_label("Or paste a table").fill(votes)
    page.locator("#rule").select_option(label="Spain: Congress of Deputies")
    assert "The official result is lawful" in counted(page)
    page.get_by_role("link", name="Disputed ballots").click()
    for ballots, answer in (("1200", "could change"), ("800", "no seat can change")):
        page.get_by_label("Ballots not counted").fill(ballots)
        page.get_by_role("button", name="Could the seats change?").click()
        page.locator("#result:not([hidden]) #headline", has_text=answer).wait_for()
    archive = table(downloaded(page, "evidence.zip"), "evidence.zip")
    page.get_by_role("link", name="Verify a certificate").click()
    page.set_input_files("#certificate", archive)
    validity(page, "rests on these files")


@in_the_browser
def test_a_long_table_is_shown_whole_and_can_be_searched(page, table):
    rows = (f"D{number},1,P{number},{number}" for number in range(1, 3001))
    page.set_input_files("#votes", table(" / ".join(["district,seats,party,votes", *rows])))
    page.locator("#rows tr").first.wait_for()
    page.locator("#long-table").evaluate("box => box.scrollTop = box.scrollHeight")
    page.locator("#rows tr", has_text="P3000").wait_for(state="attached")
    page.fill("#search", "p2999")
    page.locator("#rows tr").nth(1).wait_for(state="detached")
    assert "D2999" in page.inner_text("#rows")


@in_the_browser
def test_an_audit_by_keyboard_alone_at_a_phones_width(page):
    def tab_to(name):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.id") == name:
                return
        raise AssertionError(f"the keyboard does not reach {name}")

    page.set_viewport_size({"width": 360, "height": 740})
    tab_to("example")
    page.keyboard.press("ArrowDown")
    said(page, "#rows")
    tab_to("count")
    page.keyboard.press("Enter")
    assert "lawful" in said(page, "#headline") and page.evaluate("document.activeElement.id") == "headline"
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@in_the_browser
@pytest.mark.parametrize(
    "pattern, rule",
    [
        ("norway/2021-09-17*", "norway-storting"),
        ("denmark/*", "denmark-folketing"),
        ("spain-2023/*", "spain-congress"),
        ("germany-2025/*", "germany-bundestag"),
        ("poland-2019/*", "poland-sejm"),
        ("spain-municipal/*", "spain-municipal"),
    ],
)
def test_an_authoritys_files_choose_their_law_and_give_the_command_lines_verdict(page, data, pattern, rule):
    files = sorted((data / "official-files").glob(pattern))
    page.set_input_files("#votes", files)
    said(page, "#rows")
    assert page.input_value("#rule") == rule
    election = seatproof.read(files)
    result = (seatproof.allocate if rule == "poland-sejm" else seatproof.audit)(election, rule)
    assert counted(page) == plain_headline(result).sentence


@in_the_browser
def test_an_audit_in_firefox():
    from marionette_driver import By, Wait
    from marionette_driver.marionette import Marionette

    firefox = next(filter(None, map(shutil.which, ("firefox-esr", "firefox"))))
    with closing(socket.create_server(("127.0.0.1", 0))) as free:
        port = free.getsockname()[1]
    browser = Marionette(bin=firefox, port=port, headless=True, gecko_log=os.devnull)
    try:
        browser.start_session()
        browser.navigate(BUILT.as_uri())
        browser.find_element(By.ID, "pasted").send_keys("seats," + VOTES.replace(" / ", "\n5,"))
        browser.find_element(By.CSS_SELECTOR, "#rule [value=spain-congress]").click()
        Wait(browser, timeout=90).until(lambda _: "900" in browser.find_element(By.ID, "rows").text)
        browser.find_element(By.ID, "count").click()
        headline = Wait(browser, timeout=90).until(lambda _: browser.find_element(By.ID, "headline").text)
    finally:
        browser.cleanup()
    assert "The official result is lawful" in headline


@in_the_browser
def test_the_policy_binds_the_worker(page):
    page.select_option("#example", index=1)
    counted(page)
    fetched = "WorkerGlobalScope.prototype.fetch.call(self, 'data:,')"
    assert page.workers[0].evaluate(f"{fetched}.then(() => 'fetched', () => 'refused')") == "refused"


def test_every_option_has_a_field():
    assert set(labels.OPTIONS) == {*OPTIONS, *OF_EDITIONS}


@pytest.mark.parametrize(
    "code, ending",
    [
        ("en", "If it is a coalition, give “Coalitions”"),
        ("de", "unter „Koalitionen“"),
    ],
)
def test_messages_name_fields_and_not_flags(code, ending):
    message = say("{name} is below {joint:%}. If it is a coalition, give --coalition", name="A", joint=1)
    assert spoken(labels.in_plain_terms(message), language_called(code)).endswith(ending)


@in_the_browser
def test_a_law_is_described_in_the_form_and_its_evidence_filed(page, run, table):
    """The steps are those of docs/described-laws.md."""
    run("example")
    page.set_input_files("#votes", "laws/belgium-chamber.csv")
    page.select_option("#rule", label="Another law, which I describe")
    page.select_option("#law-example", label="Brussels: municipal councils")
    page.click("#use-law-example")
    page.get_by_label("Short name, in lower case").fill("belgium-councils")
    page.get_by_label("Title", exact=True).fill("<b>Councils</b>")
    page.select_option("#stage-kind", label="Candidates")
    page.click("#add-stage")
    page.get_by_label("Share of the votes for the order that is transferred").fill("1/3")
    page.locator("#stages .said", has_text="1/3").wait_for()
    assert "2; 3; 4" in page.locator("#stages .said").first.inner_text()
    saved = table(downloaded(page, "belgium-councils.toml"), "saved.toml")

    assert "under the described law “<b>Councils</b>”" in counted(page)
    run("audit", "laws/belgium-chamber.csv", "--rule", saved, "--evidence", "filed", status=(0, 1))
    assert downloaded(page, "certificate.json") == Path("filed/certificate.json").read_bytes()
    run("verify", table(downloaded(page, "evidence.zip"), "evidence.zip"))


@in_the_browser
def test_a_described_law_is_taken_from_its_file_and_a_fault_is_named(page, run, table):
    run("example")
    page.set_input_files("#votes", "laws/kosovo-local.csv")
    page.select_option("#rule", "(described)")
    page.set_input_files("#law", "laws/kosovo-local.toml")
    page.locator("#stages .said", has_text="30%").wait_for()
    assert "is lawful" in counted(page)
    page.get_by_label("Share of the seats").fill("70%")
    assert "stage 3 (parity)" in said(page, "#describe-error")


ALMERIA = "Escaños;Partido;Votos;Electos\n3;PP;90.000;2\n3;Vox;43.841;0\n3;Sumar;21.544;1\n3;(blank);900;0"


@in_the_browser
def test_who_and_why_are_in_view_on_a_phone_and_can_be_copied(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.select_option("#language", "es")
    page.fill("#pasted", ALMERIA)
    page.select_option("#rule", "spain-congress")
    counted(page)
    reason = page.locator("#below li").first
    assert 0 < reason.bounding_box()["y"] < 740 - reason.bounding_box()["height"]
    assert "(en blanco)" in page.inner_text("#rows")
    tables = (
        "[...document.querySelectorAll('.scroll')].filter(it => it.scrollWidth > it.clientWidth + 1).length"
    )
    page.frame_locator("#report").locator("tr.marked").first.wait_for()
    assert page.evaluate(tables) == page.frames[1].evaluate(tables) == 0
    reason.select_text()
    page.keyboard.press("Control+c")
    other = page.context.new_page()
    other.set_content("<textarea></textarea>")
    other.press("textarea", "Control+v")
    assert other.input_value("textarea").startswith("El escaño corresponde a Vox, no a Sumar.")


@in_the_browser
def test_the_browsers_own_print_gives_the_report(page, tmp_path):
    page.fill("#pasted", ALMERIA)
    page.select_option("#rule", "spain-congress")
    page.click("#filing summary")
    page.fill("#title", "Almería 2027")
    page.fill("#author", "Board 1")
    counted(page)
    page.pdf(path=tmp_path / "printed.pdf")
    printed = subprocess.check_output(["pdftotext", tmp_path / "printed.pdf", "-"], text=True)
    first, *annex = printed.split("\f")
    assert all(words in first for words in ("Almería 2027", "Board 1", "belongs to Vox"))
    assert "The working" in "".join(annex) and "Recompute" not in printed


@in_the_browser
def test_what_was_typed_and_answered_is_kept(page):
    page.fill("#pasted", ALMERIA)
    page.select_option("#rule", "spain-congress")
    headline = counted(page)
    page.press("#example", "ArrowDown")
    assert page.input_value("#pasted") == ALMERIA
    page.click("#neither")
    for view in ("dispute", "verify"):
        page.click(f"a[href='#{view}']")
        page.locator("#result").wait_for(state="hidden")
        page.click("a[href='#audit']")
        page.locator("#result").wait_for()
        assert page.inner_text("#headline") == headline


@in_the_browser
def test_a_new_question_replaces_one_that_is_running(page, table):
    page.click("a[href='#dispute']")
    rows = (f"D{n},9,P{party},{1000 + 37 * party + n}" for n in range(400) for party in range(9))
    page.set_input_files("#votes", table(" / ".join(["district,seats,party,votes", *rows])))
    page.select_option("#rule", "divisor")
    said(page, "#rows")
    page.fill("[name=moved]", "900")
    page.click("#ask")
    page.locator("#progress", has_text="Counting").wait_for()
    page.click("#cancel")
    assert "Cancelled" in said(page, "#count-error")
    page.click("#ask")
    page.locator("#progress", has_text="Counting").wait_for()
    assert not page.inner_text("#count-error")
    first_worker = page.workers[-1]
    page.fill("[name=district]", "D7")
    page.fill("[name=moved]", "1")
    assert "1 ballot moved between entries in D7" in answered(page)
    assert first_worker not in page.workers and not page.inner_text("#count-error")


@in_the_browser
def test_a_station_is_picked_and_a_date_is_typed_the_german_way(page, table):
    page.select_option("#language", "de")
    page.click("a[href='#dispute']")
    stations = "district,station,seats,A,B / N,1,1,50,10 / N,2,1,10,30 / S,1,1,9,5 / S,2,1,9,5"
    page.set_input_files("#votes", table(stations))
    page.select_option("#rule", "spain-congress")
    page.evaluate("document.querySelector('#corrections').open = true")
    page.check("[name=sum]")
    page.fill("[data-rule=spain-congress] [name=date]", "23.7.2023")
    page.click("text=Ein Wahllokal annullieren")
    page.fill("#annul-rows [name=station]", offered(page, "stations")[0])
    assert "des Wahllokals 1 (N), die Sitze in N" in answered(page)
    assert json.loads(downloaded(page, "certificate.json"))["rule"]["date"] == "2023-07-23"


@in_the_browser
def test_the_last_cases_files_do_not_spoil_the_next(page, run, table):
    run("audit", table(VOTES), "--rule", "divisor", "--seats", 5, "--evidence", "first")
    run(
        "allocate",
        table(VOTES, "other.csv"),
        "--rule",
        "largest-remainder",
        "--seats",
        4,
        "--evidence",
        "next",
    )
    page.click("a[href='#verify']")
    page.set_input_files("#certificate", "first/certificate.json")
    page.set_input_files("#inputs", table(VOTES.replace("900", "901"), "stray.csv"))
    validity(page, "NOT valid")
    page.set_input_files("#certificate", shutil.make_archive("next", "zip", ".", "next"))
    validity(page, "rests on these files")
    assert "fingerprint (SHA-256)" in page.inner_text("#summary")


@in_the_browser
def test_the_page_carries_its_softwares_notices(page):
    page.click("#notices summary")
    notices = page.inner_text("#notices")
    wheels = re.findall(r"(?m)^([\w-]+)==", (ROOT / "page/wheels.txt").read_text())
    assert all(name.replace("-", "_") in notices for name in wheels)
    assert "Mozilla Public License Version 2.0" in notices and "PYTHON SOFTWARE FOUNDATION" in notices


@pytest.mark.parametrize(
    "code, name, typed, meant",
    [
        ("de", "date", "3.2.2025", "2025-02-03"),
        ("es", "date", "03/02/2025", "2025-02-03"),
        ("en", "date", "2/23/2025", "2025-02-23"),
        ("en", "date", "03/02/2025", "03/02/2025"),
        ("de", "threshold", "4,5 %", "4.5%"),
        ("es", "threshold_votes", "10.000", "10000"),
        ("de", "first_divisor", "1,2", "1.2"),
        ("de", "first_divisor", "1.2", "1.2"),
        ("de", "threshold_for", ["A, B=2,5%"], ["A, B=2.5%"]),
    ],
)
def test_dates_and_numbers_are_taken_as_each_language_writes_them(code, name, typed, meant):
    assert option_typed(name, typed, language_called(code)) == meant
