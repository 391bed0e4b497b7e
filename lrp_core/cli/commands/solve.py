"""Find the plan that costs the least in work and feed for one farm."""

import argparse

from lrp_core.basics.log import see_log
from lrp_core.basics.words import amount
from lrp_core.cli.common import ExitCode, add_time_limit, print_json, progress, warn
from lrp_core.farm.doubts import doubts
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import load_farm
from lrp_core.plan.answer import in_words, name_tonnes
from lrp_core.plan.plan import Plan, load_plan
from lrp_core.plan.summary import how_good, why_no_plan

_EXIT_CODES = {"infeasible": ExitCode.INFEASIBLE, "unknown": ExitCode.UNKNOWN}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("farm", metavar="FARM", help="a farm file")
    add_time_limit(parser, default=30)
    parser.add_argument("--start", metavar="PLAN", help="an earlier plan to begin from")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for the search's random choices")
    parser.add_argument(
        "--effort",
        type=float,
        metavar="N",
        help="a fixed amount of work in place of the time limit, for a repeatable plan",
    )


def run(options: argparse.Namespace) -> ExitCode:
    from lrp_core.solver.job import SolveJob

    farm = load_farm(options.farm)
    warn(doubts(farm))
    start = load_plan(options.start) if options.start else None
    job = SolveJob(farm, options.time_limit, seed=options.seed, start=start, effort=options.effort, on_plan=_announce)
    try:
        plan = job.wait()
    except KeyboardInterrupt:
        plan = job.wait()
    if plan.workload and any(not failure.library for failure in job.failures):
        progress(f"Part of the solver broke off. The plan keeps every rule, but may be poorer for it. {see_log()}")
    advice = _advise(farm, plan)
    if options.json:
        print_json(plan.to_dict())
    else:
        print(*_summary(farm, plan, advice), sep="\n")
    return _EXIT_CODES.get(plan.status, ExitCode.DONE)


def _announce(plan: Plan) -> None:
    if plan.workload:
        feed = f" that buys {name_tonnes(plan.feed.bought_t)} of feed" if plan.feed else ""
        progress(f"Found a plan of {amount(plan.workload.total)} hours{feed}.")


def _advise(farm: Farm, plan: Plan) -> int:
    from lrp_core.advice.queries import queries

    found = queries(farm, plan)
    for query in found:
        progress(f"Advice: {query.place}. {query.what} {query.cure}")
    return len(found)


def _summary(farm: Farm, plan: Plan, advice: int) -> list[str]:
    if plan.workload is None:
        return list(why_no_plan(plan))
    calendar = farm.calendar
    events = [(calendar.first_day(m.step - 1), f"{m.head} {m.group}: {m.from_} to {m.to}") for m in plan.moves]
    events += [(calendar.last_day(cut.step - 1), f"Cut {cut.location} for silage") for cut in plan.cuts]
    diary = [f"{day}  {what}" for day, what in sorted(events, key=lambda event: event[0])]
    answer, *details = in_words(farm, plan)
    return [*diary, f"{farm.name}: {answer}", how_good(plan, advice), *details]
