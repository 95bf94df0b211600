"""Holds the crates' public API to the released one, which `.ci/api.txt` lists.

It reads the pages that `cargo doc` wrote. Every line of the listing must still be true of them,
and more may be added. At a release, `--print` writes the new listing.
"""

import html
import re
import sys
from collections.abc import Iterator
from pathlib import Path

CRATES = ["hlc", "hlc_vm"]
HEADER = re.compile(r'<h[34] class="code-header">(.*?)</h[34]>', re.DOTALL)
DECLARATION = re.compile(r'<pre class="rust item-decl">(.*?)</pre>', re.DOTALL)
FIELD = re.compile(r'<span id="structfield[^>]*>.*?<code>(.*?)</code>', re.DOTALL)
EXPORT = re.compile(r"<code>pub use (.*?);</code>")


def plain(markup: str) -> str:
    """One line of text, without what a caller cannot depend on."""
    markup = re.sub(r"<summary.*?</summary>", "", markup, flags=re.DOTALL)
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())
    if "fn " in text:
        text = re.sub(r"(?<=[( ])\w+: ", "", text)
    return text.replace("( ", "(").replace(", )", ")")


def promises(page: str) -> Iterator[str]:
    page = page.split('id="blanket-implementations"')[0]
    for declaration in map(plain, DECLARATION.findall(page)):
        # Only where a caller cannot name every field or variant may more of them come.
        is_open = "non_exhaustive" in declaration or "private fields" in declaration
        yield re.split(r" \{|\(/", declaration)[0] if is_open else declaration
    yield from (f"pub use {plain(path)}" for path in EXPORT.findall(page))
    yield from map(plain, FIELD.findall(page))
    # Methods of traits follow from their `impl`, and these auto traits are not stable.
    unpromised = re.compile(
        r"fn |impl.* (!\w+|Freeze|UnsafeUnpin|StructuralPartialEq) for|unsafe fn "
    )
    yield from (line for line in map(plain, HEADER.findall(page)) if not unpromised.match(line))


def listing(docs: Path) -> set[str]:
    return {
        f"{page.relative_to(docs).with_suffix('')}: {promise}"
        for crate in CRATES
        for page in (docs / crate).rglob("*.html")
        for promise in promises(page.read_text())
    }


def main(docs: str, *options: str) -> int:
    current = listing(Path(docs))
    if options == ("--print",):
        print(*sorted(current), sep="\n")
        return 0
    broken = sorted(set(Path(__file__).with_suffix(".txt").read_text().splitlines()) - current)
    for promise in broken:
        print(f"released, and now gone or changed: {promise}")
    return 1 if broken else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
