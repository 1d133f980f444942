"""The result as JUnit XML, for CI systems: a suite for each element and a case for each check."""

import re
from collections import Counter
from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from checker.model.result import Check, ElementResult, Result, Status
from checker.report.phrasing import Phrasing

_TAGS = {Status.FAIL: "failure", Status.ERROR: "error", Status.MISSING_DATA: "error", Status.NOT_APPLICABLE: "skipped"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def render_junit(
    project: str, result: Result, elements: Iterable[ElementResult], say: Phrasing, *, strict: bool
) -> bytes:
    """Missing data is an error and not a skip, for a CI system shows skips as success."""
    tags = _TAGS | ({Status.WARNING: "failure"} if strict else {})

    def totals(counts: dict[Status, int]) -> dict[str, str]:
        found = Counter(tags.get(status) for status in Counter(counts).elements())
        numbers = {"failures": found["failure"], "errors": found["error"], "skipped": found["skipped"]}
        return {name: str(number) for name, number in {"tests": found.total(), **numbers}.items()}

    root = Element("testsuites", totals(result.counts), name=project)
    for element in elements:
        name = element.id + (f" ({say.narrowing(element)})" if element.narrowed else "")
        suite = SubElement(root, "testsuite", totals(Counter(check.status for check in element.checks)), name=name)
        for check in element.checks:
            case = SubElement(suite, "testcase", classname=element.id, name=_name(check))
            message = _message(check, result, say)
            if check.status in tags:
                SubElement(case, tags[check.status], type=check.status, message=message).text = message
            else:
                SubElement(case, "system-out").text = message
    indent(root)
    text = _NOT_XML.sub("\ufffd", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def _name(check: Check) -> str:
    if check.claim:
        return f"{check.rule} {check.requirement and check.requirement.en}"
    return check.rule + (f"@{check.stage}" if check.stage else "")


def _message(check: Check, result: Result, say: Phrasing) -> str:
    parts = [say.status(check.status), say(result.rules[check.rule].title), say.clause_of(check), say.comparison(check)]
    return " · ".join(filter(None, [*parts, say.detail(check)]))
