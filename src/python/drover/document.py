"""Figures and explanations, and how a notebook shows them."""

from __future__ import annotations

import base64
import html
from dataclasses import dataclass

from . import _files, _job
from . import _library as lib
from .errors import Error

# A picture that nobody has asked for must neither hold the notebook up nor swell its file.
PREVIEW_SECONDS = 10
PREVIEW_BYTES = 2_000_000


def _svg_element(file: str) -> str:
    """Leave out the file's XML declaration, on which the export of a notebook to HTML fails."""
    return file[file.index("<svg"):]


def image_element(svg: str, description: str) -> str:
    """Embed a picture in HTML as an image, so that its ids cannot clash with those of another."""
    source = base64.b64encode(svg.encode()).decode()
    return f'<img alt="{html.escape(description)}" src="data:image/svg+xml;base64,{source}">'


class Pictured:
    """The base of the objects that a notebook shows as a picture."""

    def _repr_svg_(self) -> str | None:
        raise NotImplementedError

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """Give the picture as HTML too, since some exports of a notebook empty a bare SVG."""
        svg = self._repr_svg_()
        if svg is None:
            return {}
        return {"image/svg+xml": svg, "text/html": image_element(svg, repr(self))}


@dataclass(frozen=True, repr=False)
class Document(Pictured):
    """What `draw` or `explain` has made. A notebook shows the formats svg, png and html."""

    format: str
    data: bytes
    caption: str = ""
    """The legend of a figure that was drawn with bare=True."""

    @property
    def text(self) -> str:
        """The document as a string, for any format but pdf and png."""
        return self.data.decode()

    def save(self, path: _files.Path) -> None:
        """Write the document to a file, which is replaced atomically."""
        _files.write(path, self.data)

    def __repr__(self) -> str:
        return f"<drover.Document: {self.format}, {len(self.data)} bytes>"

    def _repr_svg_(self) -> str | None:
        return _svg_element(self.text) if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None

    def _repr_html_(self) -> str | None:
        """The page has styles and a script of its own, so it gets a frame to itself."""
        if self.format not in ("html", "htm"):
            return None
        return (
            f'<iframe srcdoc="{html.escape(self.text)}" sandbox="allow-scripts" title="The proof" '
            'style="width: 100%; height: 42em; border: 1px solid #ccc"></iframe>'
        )


def preview(kind: str, subject: _job.Operand, **options: object) -> str | None:
    """Draw a figure as SVG, or return None if it cannot be had quickly and at a modest size."""
    options = {"to": "svg", "timeout": PREVIEW_SECONDS, **options}
    try:
        outcome = _job.run("draw", [_job.word_operand(kind), subject], options, quiet=True)
    except Error:
        return None
    picture = lib.copy_bytes(lib.result_output(outcome.result))
    return _svg_element(picture.decode()) if len(picture) <= PREVIEW_BYTES else None
