"""Rewrite the entity texts, the icons and the model pages."""

from . import DOCS, generated_files

files = generated_files()
for page in (DOCS / "models").glob("*.md"):
    page.unlink()
for path, content in files.items():
    path.write_text(content)
