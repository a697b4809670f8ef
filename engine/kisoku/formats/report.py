"""An impact study as one page that needs no other file."""

from kisoku.formats.html import TEMPLATES, environment
from kisoku.review.impact.model import Impact


def report_page(impact: Impact) -> str:
    css = (TEMPLATES / "base.css").read_text(encoding="utf-8")
    return environment().get_template("report.html").render(impact=impact, css=css)
