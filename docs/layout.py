"""A hook of MkDocs. It gives the site the layout of the repository, so that the same links work in both."""

from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).parent.parent
PAGES = ["*.md", "docs/**/*.md", "docs/*.png"]
LINKED = ["LICENSE*", "configs/chunks.rules", "*/meta.json", "spacy_pl_shallow/tagset/nkjp.tagset"]


def on_files(files: Files, config: MkDocsConfig) -> Files:
    of_theme = [file for file in files if file.src_dir != config.docs_dir]
    paths = [path.relative_to(ROOT) for pattern in PAGES + LINKED for path in ROOT.glob(pattern)]
    ours = [File(str(path), str(ROOT), config.site_dir, config.use_directory_urls) for path in paths]
    return Files(of_theme + ours)
