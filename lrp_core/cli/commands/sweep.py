"""Show how the work, and any feed bought, change with the size of the herd, and find the largest herd that fits."""

import argparse
import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TYPE_CHECKING, Any

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.cli.common import USE_EFFORT, ExitCode, add_time_limit, limit_and_effort, print_json, progress
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import load_farm
from lrp_core.plan.summary import has_failed

if TYPE_CHECKING:
    from lrp_core.analysis.herd_size.sweep import Curve, Point, Sweep

MOST_SIZES = 200


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("farm", metavar="FARM", help="a farm file")
    parser.add_argument("--herd-sizes", type=_sizes, required=True, metavar="N,N", help="total head, such as 100,150")
    parser.add_argument(
        "--group",
        action="append",
        metavar="NAME",
        help="change only this group or tag, with its young; may be repeated (default: the whole herd, in proportion)",
    )
    add_time_limit(parser)


def run(options: argparse.Namespace) -> ExitCode:
    from lrp_core.analysis.comparing.runner import Runner
    from lrp_core.analysis.comparing.study import Study
    from lrp_core.analysis.herd_size.sweep import Sweep
    from lrp_core.workspace import Workspace, WorkspaceError

    farm = load_farm(options.farm)
    if not farm.locations:
        raise InputError(Mistake("locations", "The farm has no fields or buildings.", "Add at least one."))
    try:
        cache = Workspace()
    except WorkspaceError as error:
        progress(f"Answers will not be kept. {error}")
        cache = None
    with Runner() as runner:
        seconds, effort = limit_and_effort(options)
        study = Study(runner, seconds, runs=1, cache=cache, effort=effort)
        sweep = Sweep(study, {farm.name: farm}, options.herd_sizes, options.group)
        _run_aloud(sweep)
        interrupted = study.stopped
    [curve] = sweep.curves()
    warnings = (
        [*study.cut_short, USE_EFFORT] if study.cut_short and study.timed and not interrupted else study.cut_short
    )
    if options.json:
        for warning in warnings:
            progress(warning)
        print_json(_as_data(curve, options.herd_sizes, bool(farm.grass)) | {"cut_short": study.cut_short})
    elif runner.failed:
        print(*map(_line, curve.points), *runner.failed.reasons, sep="\n")
    else:
        print(*_summary(curve, farm, warnings), sep="\n")
    return ExitCode.INTERRUPTED if interrupted else ExitCode.DONE


def _sizes(text: str) -> list[int]:
    try:
        sizes = [int(part) for part in text.split(",") if part.strip()]
    except ValueError:
        sizes = []
    if not 0 < len(sizes) <= MOST_SIZES:
        cure = f"Give up to {MOST_SIZES} whole numbers with commas between, such as 100,150."
        raise argparse.ArgumentTypeError(f'"{text[:60]}" is not a list of herd sizes. {cure}')
    return sizes


def _run_aloud(sweep: "Sweep") -> None:
    """Report each size as it finishes, and again if it has a plan after all. Ctrl-C keeps what was found."""
    told: set[tuple[int, bool]] = set()
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(sweep.run)
        while not running.done():
            try:
                wait([running], 0.3)
                for point in sweep.curves()[0].points:
                    if (point.head, point.answer.found) not in told:
                        told.add((point.head, point.answer.found))
                        progress(_line(point))
            except KeyboardInterrupt:
                sweep.study.stop()
    running.result()


def _as_data(curve: "Curve", sizes: list[int], grass: bool) -> dict[str, Any]:
    plans = {point.head: point.answer.plan for point in curve.points}
    unsolved: dict[str, Any] = {"status": "unknown", "workload": None, "bound": None, "reasons": []}
    unsolved |= {"objective": {"value": None, "bound": None}, "feed": None} if grass else {}
    points = [
        {"head": size}
        | unsolved
        | (plans[size].model_dump(mode="json", include=set(unsolved)) if size in plans else {})
        for size in sizes
    ]
    largest, fed = curve.largest, curve.self_fed
    self_fed = {"largest_self_fed": fed.head if fed else None, "self_fed_is_proven": fed.proven if fed else False}
    return {
        "points": points,
        "largest_feasible": largest.head if largest else None,
        "largest_is_proven": largest.proven if largest else False,
        "largest_reasons": [*[largest.sentence] * largest.cut_short, *largest.reasons] if largest else [],
    } | (self_fed if grass else {})


def _line(point: "Point") -> str:
    from lrp_core.analysis.bills import bill_of

    answer = point.answer
    if answer.cut_short and not (answer.found or has_failed(answer.plan)):
        return f"{point.head:>7,} head: not known, as the search was cut short"
    if has_failed(answer.plan):
        return f"{point.head:>7,} head: the planner failed"
    if not (work := answer.plan.workload):
        return f"{point.head:>7,} head: {'proven impossible' if answer.settled else 'no plan found'}"
    proof = "proven best" if answer.settled else f"no plan takes under {answer.least_hours:,.1f}"
    hours = f"{work.total:,.1f} hours ({work.moving:,.1f} moving, {work.care:,.1f} care)"
    if not answer.farm.grass:
        return f"{point.head:>7,} head: {hours}, {proof}"
    bill, measures = bill_of(answer), answer.farm.measures
    cost, least = measures.money(f"{bill.money:,.0f}"), measures.money(f"{math.floor(bill.least_money):,}")
    proof = proof if answer.settled else f"no plan costs under {least}"
    return f"{point.head:>7,} head: {hours} and {measures.say(bill.tonnes, 't', 1)} of feed bought cost {cost}, {proof}"


def _summary(curve: "Curve", farm: Farm, warnings: list[str]) -> list[str]:
    from lrp_core.analysis.bills import FEED_NOT_COUNTED
    from lrp_core.analysis.herd_size.curve import largest_sentences, shape_sentences
    from lrp_core.plan.answer import feed_terms

    largest = (*largest_sentences(curve), *curve.largest.reasons) if curve.largest else ()
    terms = feed_terms(farm) if farm.grass else FEED_NOT_COUNTED
    # A jump in the curve may be no more than a search that had less work than its neighbours.
    return [*map(_line, curve.points), *(warnings or shape_sentences(curve)), *largest, terms]
