"""What the report says."""

import json
import re
from functools import cache
from html import unescape

import pytest
from pytest import approx

import checker
from checker.engine.registry import installed
from checker.model.schema import json_schema
from checker.report import fields, words
from checker.report.phrasing import Phrasing
from checker.report.symbols import explained, underived
from tests.builders import beam, column, example, find, lift, pretensioned, run, slab, submission
from tests.connections import corbel
from tests.engine.test_working import calculator
from tests.report.reading import html
from tests.rules.test_catalogue import CASES

LINKED = corbel(supports="P1"), beam()
EVERY_RULE = submission(*(case[1] | {"id": f"E{number}"} for number, case in enumerate(CASES)), *LINKED)


@cache
def everything(language):
    return html(EVERY_RULE, language=language, detail="full")


def text_of(page):
    return " ".join(unescape(re.sub("<[^>]+>", " ", page.partition("</head>")[2])).split())


def rounding(line):
    """How far the line can move when each of its numbers moves by half a unit in the fifth digit."""
    nudged = (
        f"{line[: n.start()]}({n[0]}*1.00005){line[n.end() :]}" for n in re.finditer(r"(?<![\d.])(?<!\^\()[\d.]+", line)
    )
    return sum(abs(calculator(other) - calculator(line)) for other in nudged) + 1e-9


@pytest.mark.parametrize("language", ["en", "pt-BR"])
def test_every_printed_substitution_gives_the_printed_result(language):
    page = everything(language)
    lines = set(re.findall(r'<span class="numbers">(.*?)</span> =&nbsp;<b>([^<\xa0]+)', page))
    assert len(lines) > 1000
    assert ("," in str([result for _, result in lines]).replace(", ", "")) == (language == "pt-BR")
    for printed, result in lines:
        line = re.sub("<sup>(.*?)</sup>", r"^(\1)", printed.replace("<wbr>", "")).replace(",", ".")
        assert calculator(line) == approx(calculator(result.replace(",", ".")), rel=1e-4, abs=rounding(line)), printed


def test_every_rules_texts_are_printed_in_both_languages():
    result = checker.check(EVERY_RULE)
    checks = [check for element in result.elements for check in element.checks]
    texts = {rule.title for rule in installed().rules}
    texts |= {
        text for c in checks for text in (c.requirement, c.combination, *(step.method for step in c.steps)) if text
    }
    texts |= {check.reason for check in checks if check.reason} | {note for e in result.elements for note in e.notes}
    for language in ("en", "pt-BR"):
        lines = unescape("\n".join(set(re.split("<[^>]+>", everything(language)))))
        assert [text for text in texts if text.to(language) not in lines] == []
    untranslated = {text.en for text in texts if text.en == text.pt and re.search("[a-z]{4}", text.en)}
    assert untranslated == {"machine", "wall"}  # A user's


def test_every_symbol_in_a_formula_is_derived_or_explained():
    checks = [(check, element.type) for element in checker.check(EVERY_RULE).elements for check in element.checks]
    assert {s for check, type in checks for s in set(underived(check)) - set(dict(explained(check, type)))} == set()
    page = text_of(html(submission(corbel()), detail="full"))
    assert ("additional factor of a connection" in page, "thin column" in page) == (True, False)
    page = text_of(html(submission(column(stages=[lift(0, 10)]))))
    assert ("f yk yield strength of the bars." in page, "width of a core" in page) == (True, False)


def test_every_field_and_choice_of_an_element_has_a_name():
    definitions = json_schema("submission")["$defs"]
    parts = [schema for name, schema in definitions.items() if name not in ("Project", "Standards", "Scope", "Claim")]
    names = {name for schema in parts for name in schema["properties"]}
    assert names - set(fields.FIELDS) == {"id", "type", "scope", "name", "claims"}
    lists = re.findall(r'"enum": (\[.*?\])|"const": (".*?")', json.dumps(parts))
    choices = {choice for many, one in lists for choice in json.loads(many or f"[{one}]") if str(choice).islower()}
    assert choices - set(fields.VALUES) == set(words.ELEMENTS)


def test_the_inputs_are_all_there_with_what_was_assumed_marked():
    page = text_of(html(submission(pretensioned(stages__0__adverse=True)), language="pt-BR"))
    given = ["cobrimento 30 mm ", "água/cimento 0,45 ", "circunstâncias desfavoráveis sim "]
    assumed = ["x 46; 200; 354 mm* ", "β a 1,4* ", "temperatura 20 °C* "]
    assert [entry for entry in given + assumed if entry not in page] == []


def test_each_detail_adds_to_the_one_before():
    document = submission(column(id="A"), column(id="B", stages=[lift(0, 10)]))
    sound, failing = checker.check(document).elements
    compared = sum(bool(check.relation) for check in sound.checks + failing.checks)
    failed = sum(check.status == "fail" for check in failing.checks)
    made = [html(document, detail=detail) for detail in ("summary", "governing", "full")]
    assert [page.count('<div class="working') for page in made] == [0, 1 + failed, compared]
    assert ["<svg" in page for page in made] == [False, True, True]
    assert all(re.search(r"B · lift · Steel stress.*> 250 MPa", text_of(page)) for page in made)


def test_every_check_is_in_the_report_and_one_that_was_skipped_is_not_green():
    document = submission(pretensioned(scope=None, concrete__water_cement_ratio=None))
    page, result = html(document), checker.check(document)
    table = page.partition("<h3>Checks</h3>")[2].partition("What was not checked")[0]
    assert all(result.rules[check.rule].title.en in table for check in result.elements[0].checks)
    assert table.count('<td class="outcome pass">✓ Pass</td>') == result.counts["pass"]
    assert '<div class="verdict incomplete">' in page
    assert 'class="verdict pass"' not in page


def test_the_table_by_clause_shows_each_rules_worst_element():
    document = submission(column(id="A"), column(id="B", stages=[lift(0, 10)]), column(id="C", cover_mm=None))
    table = text_of(html(document, detail="summary")).rpartition("By clause")[2]
    assert re.search(
        r"NBR 9062 5\.3\.2 Steel stress in a transient stage B lift · [\d.]+ > 250 MPa 1/3 [\d.]+ ✗ Fail", table
    )
    assert "Cover C Supply cover_mm. 2/3 ? Missing data" in table


def test_no_failure_is_left_off_when_there_are_too_many_for_the_first_page():
    document = submission(*(column(id=f"P{number}", stages=[lift(0, 10)]) for number in range(170)))
    page, failures = html(document, detail="summary"), checker.check(document).counts["fail"]
    cover, _, rest = page.partition("</section>")
    assert (cover.count('"is-fail"'), "All are listed" in cover) == (5, True)
    assert rest.rpartition('id="by_clause"')[0].count('"is-fail"') == failures


@pytest.mark.parametrize("detail", ["summary", "governing"])
def test_the_closing_section_says_what_was_not_checked_and_what_the_rules_rest_on(detail):
    def closing(*elements, edition="2026"):
        return text_of(html(submission(*elements, edition=edition), detail=detail)).rpartition("What was not checked")[
            2
        ]

    text = closing(column(concrete__water_cement_ratio=None, frame=None), slab(id="L1"))
    for said in (
        "Left out of the scope by the submission Lifting devices. P1. Service. P1.",
        "Greatest water-cement ratio: Supply concrete.water_cement_ratio. P1.",
        "Stiffness left for service: Supply frame. P1.",
        "not declared, and so were not checked: storage, transport, erection. Every element.",
        "calls for an independent design review. L1.",
        "The page docs/coverage.md of its documentation lists",
        "NBR 14861 † · Shear: Diniz (2019), eq. 103 to 117 [published].",
        f"Rule packs: nbr-checker {installed().packs['nbr-checker']}.",
    ):
        assert said in text
    assert "independent design review" not in closing(column()) + closing(slab(), edition="2023")


def test_the_html_holds_all_that_it_shows():
    page = html(example("otrente"))
    assert {link[0] for link in re.findall(r'(?:href|src)="([^"]*)"', page)} == {"#"}
    assert not re.search(r"url\(|@import|<script|<link", page)
    assert set(re.findall('href="#([^"]*)"', page)) <= set(re.findall(' id="([^"]*)"', page))


def test_a_narrow_failure_never_reads_as_equal_numbers():
    check, say = find(run(pretensioned(strands__0__jacking_stress_mpa=1463.01)), "jacking_stress"), Phrasing("pt-BR")
    assert (say.comparison(check), say.utilization(check)) == ("1463,01 > 1463 MPa", "1,01")


def test_numbers():
    numbers = (-0.0, -1e-9, 0.02902, 250.0, 520833.3, -3.6126)
    assert list(map(Phrasing("en").number, numbers)) == ["0", "0", "0.029", "250", "520833", "−3.613"]
