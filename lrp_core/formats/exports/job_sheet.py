"""The job sheet: one HTML file that needs nothing else, made to be printed."""

from collections.abc import Mapping, Sequence
from html import escape
from itertools import groupby

from lrp_core.analysis.yard.job import YardJob, name_date, name_hours
from lrp_core.analysis.yard.jobs import hours_in_words
from lrp_core.farm.farm import Farm
from lrp_core.holding.measures import Measures
from lrp_core.plan.plan import Plan

_STYLE = """
@page { margin: 14mm }
body { font: 11pt/1.35 system-ui, sans-serif; color: #111; max-width: 190mm; margin: 0 auto; padding: 8px }
h1 { font-size: 18pt; margin: 0 } h2 { font-size: 14pt; break-after: avoid }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: 4px 6px; overflow-wrap: break-word }
td { border-bottom: 1px solid #ccc } tbody { border-top: 2px solid #444; break-inside: avoid }
tbody th, .hours { white-space: nowrap } small { display: block; color: #444 }
.job { width: 100% }
.tick { display: block; width: 14px; height: 14px; border: 1px solid #111 }
section { break-inside: avoid } svg { width: 100%; max-height: 240mm; print-color-adjust: exact }
@media print { .hint { display: none } }
@media screen and (max-width: 520px) {
  body { font-size: 9pt } tbody th, .hours { white-space: normal } td, th { padding: 3px }
}
"""
_GRASS_NOTE = (
    "<p>Weights are of dry matter: silage at 30% dry matter weighs over three times as much. They are forecasts, so "
    "look at the field before you cut or feed. The time of a feeding job is for all its days together. "
    "A cut is listed on its last day; done sooner, it yields a little less.</p>"
)


def job_sheet(farm: Farm, plan: Plan, jobs: Sequence[YardJob], drawings: Mapping[str, str]) -> str:
    """`drawings` is SVG by heading."""
    name = escape(farm.name)
    if jobs:
        headings = "".join(f"<th>{word}</th>" for word in ("Date", "Job", "Time", "Done"))
        days = "\n".join(_day(list(same_day), farm.measures) for _, same_day in groupby(jobs, lambda job: job.day))
        listing = (
            f"<p>From {name_date(jobs[0].day)} to {name_date(max(job.last_day for job in jobs))}. "
            f"{hours_in_words(farm, plan, jobs)}</p>{_GRASS_NOTE if farm.grass else ''}"
            f"<table><thead><tr>{headings}</tr></thead>{days}</table>"
        )
    else:
        listing = "<p>There are no jobs beyond daily tending.</p>"
    sections = "\n".join(f"<section><h2>{escape(title)}</h2>{svg}</section>" for title, svg in drawings.items())
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>Job sheet: {name}</title><style>{_STYLE}</style></head><body><h1>Job sheet: {name}</h1>"
        f'<p class="hint">To print this, choose Print in your browser\'s menu.</p>{listing}{sections}</body></html>'
    )


def _day(jobs: Sequence[YardJob], measures: Measures) -> str:
    rows = [
        f'<td class="job"><strong>{escape(job.title)}</strong><br>'
        f"{escape(job.detail(measures))}<small>{escape(job.tags)}</small></td>"
        f'<td class="hours">{name_hours(job.hours) if job.hours else ""}</td>'
        '<td><span class="tick"></span></td>'
        for job in jobs
    ]
    date = f'<th rowspan="{len(jobs)}">{name_date(jobs[0].day)}</th>'
    return f"<tbody><tr>{date}{'</tr><tr>'.join(rows)}</tr></tbody>"
