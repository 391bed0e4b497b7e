"""A scheme's evaluation as one HTML file that needs no internet."""

from datetime import date
from pathlib import Path

import pandas as pd
from jinja2 import Environment, StrictUndefined
from plotly.offline import get_plotlyjs

from lrp_core.analysis.schemes.assumptions import assumptions
from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.findings import answer
from lrp_core.analysis.schemes.outcome import counts_feed
from lrp_core.analysis.schemes.wording import scheme_sentences
from lrp_core.basics.words import amount, day_name
from lrp_core.charts.schemes.sections import Section, sections


def report_html(evaluation: Evaluation, wage: float) -> str:
    question = evaluation.question
    source = (Path(__file__).parent / "report.html").read_text(encoding="utf-8")
    template = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True).from_string(source)
    parts = sections(evaluation, wage)
    has_figures = not all(isinstance(part.content, pd.DataFrame) for part in parts)
    return template.render(
        title=question.scheme.name,
        counted="work and feed" if counts_feed(evaluation.outcomes()) else "work",
        today=day_name(date.today(), with_year=True),
        answer=answer(evaluation, wage),
        sections=[(part.title, part.note, _markup(part)) for part in parts],
        schemes=[
            (scheme, scheme_sentences(scheme, question.measures))
            for scheme in (question.scheme, question.rival)
            if scheme
        ],
        assumptions=assumptions(evaluation, wage),
        plotly=get_plotlyjs() if has_figures else "",
    )


def _markup(section: Section) -> str:
    """Both libraries escape the text that they are given."""
    if isinstance(section.content, pd.DataFrame):
        cells = section.content.map(
            lambda cell: "" if pd.isna(cell) else amount(cell) if isinstance(cell, float) else cell
        )
        with pd.option_context("display.max_colwidth", None):
            return str(cells.to_html(index=False, border=0))
    return str(section.content.to_html(full_html=False, include_plotlyjs=False, config={"displayModeBar": False}))
