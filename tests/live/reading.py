"""Reads a page as a person does."""

import re

# Every word that shows, through shadow roots, with what is in the input fields.
_SHOWN_TEXT = """
function shown(node) {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element)) return "";
  if (getComputedStyle(node).display === "none") return "";
  if (node instanceof HTMLInputElement) {
    return node.type === "checkbox" ? "" : node.value;
  }
  const slotted = node instanceof HTMLSlotElement && node.assignedNodes();
  const children = slotted?.length ? slotted : (node.shadowRoot ?? node).childNodes;
  return [...children].map(shown).join(" ");
}
"""
_RAW = re.compile(
    r"\S*[a-z0-9]_[a-z0-9]\S*|\{\w+\}|\b(?:component|ui)\.\w+\S*|Translation error",
    re.IGNORECASE,
)


async def shown_text(locator):
    return " ".join((await locator.evaluate(_SHOWN_TEXT)).split())


async def raw_words(locator):
    """List the keys, ids and unfilled placeholders that show. A path is none."""
    text = await shown_text(locator)
    assert text
    return [word for word in _RAW.findall(text) if not word.startswith("/")]
