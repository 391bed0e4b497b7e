"""Work out what a scheme costs each farm."""

import argparse
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.cli.common import (
    USE_EFFORT,
    ExitCode,
    above_zero,
    add_time_limit,
    limit_and_effort,
    print_json,
    progress,
    with_wildcards,
    writing,
)

if TYPE_CHECKING:
    from lrp_core.analysis.schemes.evaluation import Evaluation, SchemeQuery
    from lrp_core.analysis.schemes.outcome import SchemeEffect
    from lrp_core.analysis.schemes.scheme import Scheme
    from lrp_core.holding.measures import Measures

_REPORT_ENDINGS = (".html", ".csv", ".xlsx")
_KEYS = ("name", "status", "hours_without", "hours_with", "extra_hours", "verdict", "reasons")
_MORE_KEYS = ("least_extra_hours", "most_extra_hours", "variation_hours", "paid_hectares", "cut_short")
_sum = partial(above_zero, "a sum of money", "a number")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("scheme", metavar="SCHEME", help="a scheme file, or a shipped scheme such as england_gs4")
    parser.add_argument("farms", metavar="FARM", nargs="+", type=Path, help="a farm file, or a folder or zip of them")
    add_time_limit(parser)
    parser.add_argument(
        "--wage", type=_sum, metavar="N", help="what an hour of work costs (default: each farm's wage, or 15)"
    )
    parser.add_argument(
        "--feed-price",
        type=_sum,
        metavar="N",
        help="what a metric tonne of feed costs (default: each farm's price)",
    )
    parser.add_argument(
        "--payment",
        type=_sum,
        metavar="N",
        help="try this rate, a hectare or a farm, in place of the scheme's own",
    )
    parser.add_argument(
        "--find-herd",
        action=argparse.BooleanOptionalAction,
        help="if the one farm cannot comply, search for a herd that could (default: yes, but not for --json alone)",
    )
    parser.add_argument(
        "--report", type=Path, metavar="FILE", help="also write a .html report, or a .csv or .xlsx table"
    )
    parser.add_argument("--scheduler", metavar="ADDRESS", help="solve on this Dask cluster")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="of the search")


def run(options: argparse.Namespace) -> ExitCode:
    from lrp_core.analysis.comparing.runner import Runner
    from lrp_core.analysis.schemes.assumptions import NOT_THE_LAW
    from lrp_core.analysis.schemes.evaluation import Evaluation
    from lrp_core.analysis.schemes.findings import answer
    from lrp_core.analysis.schemes.outcome import Verdict
    from lrp_core.holding.grass import USUAL_WAGE
    from lrp_core.workspace import Workspace, WorkspaceError

    question = _question(options)
    wage = options.wage or USUAL_WAGE
    try:
        store = Workspace()
    except WorkspaceError as error:
        store = None
        progress(f"This batch cannot be resumed if it stops. {error}")
    with Runner(scheduler=options.scheduler) as runner:
        evaluation = Evaluation(question, runner, store).told_in(_measures(question))
        evaluation.run(lambda number: _announce(evaluation, number))
    outcomes = evaluation.outcomes()
    if all(outcome.verdict == Verdict.BAD_INPUT for outcome in outcomes):
        return ExitCode.BAD_INPUT
    if options.json:
        print_json({"scheme": question.scheme.name, "farms": [_as_data(each, evaluation, wage) for each in outcomes]})
    else:
        lines = [_line(each, evaluation) for each in outcomes] if len(outcomes) > 1 else ()
        print(*lines, *answer(evaluation, wage), NOT_THE_LAW, sep="\n")
    if len(outcomes) == 1 and outcomes[0].verdict == Verdict.CANNOT_COMPLY and not question.finds_herd:
        progress("Add --find-herd to search for a smaller herd that could comply.")
    if question.allowance.effort is None and any(outcome.cut_short for outcome in outcomes):
        progress(USE_EFFORT)
    if options.report:
        _write_report(options.report, evaluation, wage)
    return ExitCode.DONE


def _question(options: argparse.Namespace) -> "SchemeQuery":
    from lrp_core.analysis.schemes.costing import Allowance
    from lrp_core.analysis.schemes.evaluation import SchemeQuery
    from lrp_core.formats.farm_sets import farms_at

    report = options.report
    if report and not (report.suffix.lower() in _REPORT_ENDINGS and report.parent.is_dir()):
        cure = "Name a .html, .csv or .xlsx file in a folder that exists."
        raise InputError(Mistake(str(report), "The report cannot be written there.", cure))
    scheme, farms = _scheme(options.scheme), [farm for path in with_wildcards(options.farms) for farm in farms_at(path)]
    allowance = Allowance(*limit_and_effort(options), options.seed)
    if options.payment:
        scheme = scheme.replace(payment=scheme.payment.at_rate(options.payment))
    alone = len(farms) == 1
    if options.find_herd and not alone:
        raise InputError(Mistake("--find-herd", f"It is for one farm, and {len(farms):,} were given.", "Give one."))
    in_depth = alone and (bool(report) or not options.json)
    return SchemeQuery(
        scheme,
        farms,
        allowance,
        in_depth=in_depth,
        finds_herd=in_depth if options.find_herd is None else options.find_herd,
        wage=options.wage,
        feed_price=options.feed_price,
    )


def _measures(question: "SchemeQuery") -> "Measures":
    """Those of the first farm. One that cannot be read is reported in its turn."""
    from lrp_core.holding.measures import METRIC

    with suppress(InputError, IndexError):
        return question.farms[0].load().measures
    return METRIC


def _scheme(name: str) -> "Scheme":
    from lrp_core.analysis.schemes.scheme import load_scheme, shipped_schemes

    if Path(name).exists() or Path(name).suffix:
        return load_scheme(name)
    if name not in (shipped := shipped_schemes()):
        raise InputError(Mistake(name, "There is no such scheme.", f"Give a file, or one of: {', '.join(shipped)}."))
    return shipped[name]


def _announce(evaluation: "Evaluation", number: int) -> None:
    from lrp_core.analysis.schemes.outcome import Verdict

    earlier = " (kept from an earlier run)" if number in evaluation.recalled else ""
    line = _line(evaluation.rows[number][0], evaluation)
    progress(f"[{len(evaluation.rows)}/{len(evaluation.question.farms)}] {line}{earlier}")
    if evaluation.question.finds_herd and evaluation.rows[number][0].verdict == Verdict.CANNOT_COMPLY:
        progress("Searching for a smaller herd that could comply. --no-find-herd leaves this out.")


def _line(outcome: "SchemeEffect", evaluation: "Evaluation") -> str:
    hours = ""
    if outcome.complies and not outcome.only_swings:
        hours = (
            f"{outcome.hours_without:,.1f} hours without, {outcome.hours_with:,.1f} with: {outcome.extra_hours:+,.1f}."
        )
        unit = evaluation.question.measures.unit("t")
        hours += f" Feed bought: {unit.shown(outcome.extra_feed_t):+,.1f} {unit.label}." if outcome.extra_feed_t else ""
    return " ".join(filter(None, (f"{outcome.name}: {outcome.label}.", hours, *outcome.reasons)))


def _as_data(outcome: "SchemeEffect", evaluation: "Evaluation", wage: float) -> dict[str, Any]:
    money = {
        "labour_cost": outcome.labour_cost(wage),
        "payment": outcome.payment(evaluation.question.scheme.payment),
        "cost": outcome.cost(wage),
        "cost_per_hectare": outcome.break_even(wage, by_hectare=True),
    }
    feed = ("extra_feed_t", "feed_cost", "head_to_shed") if outcome.prices else ()
    if loss := evaluation.herd_loss:
        money["head_to_lose"] = loss.head
    return {key: getattr(outcome, key) for key in (*_KEYS, *_MORE_KEYS, *feed)} | money


def _write_report(path: Path, evaluation: "Evaluation", wage: float) -> None:
    from lrp_core.charts.schemes.report import report_html
    from lrp_core.formats.exports.scheme_tables import scheme_csv, scheme_excel

    ending = path.suffix.lower()
    write = scheme_csv if ending == ".csv" else scheme_excel
    with writing(path, "Close it or choose another name, and run this again: the results are kept."):
        path.write_bytes(report_html(evaluation, wage).encode() if ending == ".html" else write(evaluation, wage))
