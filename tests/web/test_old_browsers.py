"""Scripts, styles and markup use nothing newer than Chrome 99 (Huawei's browser) and Safari 15.4.

The browser tests run with the newer functions taken away. This finds them on paths that no test takes, and
finds the syntax and styles that cannot be taken away.
"""

import re

import pytest

from fieldapp import assets

NEWER = {
    "*.js": [
        r"\.(toReversed|toSorted|toSpliced|with|isWellFormed|checkVisibility|showPopover|setHTML)\(",
        r"\.(union|intersection|difference|isSubsetOf|isSupersetOf|isDisjointFrom|toArray|bytes)\(",
        r"\b(AbortSignal\.(timeout|any)|(Object|Map)\.groupBy|Promise\.(withResolvers|try))\b",
        r"\b(Array\.fromAsync|URL\.(canParse|parse)|Response\.json|RegExp\.escape|Iterator|OffscreenCanvas)\b",
        r"\.(keys|values|entries)\(\)\.(map|filter|find|some|every|forEach|flatMap|reduce)\(",
        r"\.(inert|aria[A-Z]\w+|role) = ",
        r"\brequestSubmit\b|\brequestIdleCallback\b|\bscrollend\b|\(\?<[=!]|\bstatic \{|:has\(",
    ],
    "*.css": [
        r":has\(|:user-(in)?valid|:modal|:popover-open|:nth-child\([^)]* of ",
        r"@container|@scope|@starting-style|@property|&",
        r"\b(color-mix|light-dark|oklch|oklab|lch|lab|round|sin|cos)\(",
        r"\d([dsl]v[whib]|cq[whib]|r?lh)\b|\bsubgrid\b",
        r"[{;\s](translate|rotate|scale|text-wrap|field-sizing|container-type|mask)\s*:",
        r"@media[^{]*[<>]",
    ],
    "*.html": [r"\spopover(target)?[\s=>]|<search\b|type=\"importmap\""],
}
_GUARDED = re.compile(r"@supports [^{]+\{.*?\n\}", re.DOTALL)
_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)


def newer_features(pattern, source):
    plain = _GUARDED.sub("", _COMMENT.sub("", source))
    return [match[0] for feature in NEWER[pattern] for match in re.finditer(feature, plain)]


@pytest.mark.parametrize("pattern", NEWER)
def test_nothing_newer_is_used(pattern):
    paths = [*assets.STATIC.rglob(pattern), *assets.TEMPLATES.rglob(pattern)]
    found = {path.name: newer_features(pattern, path.read_text(encoding="utf-8")) for path in paths}
    assert found
    assert {name: features for name, features in found.items() if features} == {}


def test_what_broke_release_1_0_0_is_found():
    script = "showRows(items.toReversed()); fetch(url, { signal: AbortSignal.timeout(9) }); form.inert = true"
    assert len(newer_features("*.js", script)) == 3
    assert newer_features("*.css", ".top, .row:has(button) { display: none; }") == [":has("]
