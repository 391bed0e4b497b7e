"""Find the plan that costs the least in work and feed for one farm."""

import argparse
from contextlib import suppress
from functools import partial

from lrp_core.basics.log import see_log
from lrp_core.basics.words import amount
from lrp_core.cli.common import ExitCode, add_time_limit, print_json, progress, warn
from lrp_core.farm.doubts import doubts
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import load_farm
from lrp_core.plan.answer import in_words, name_tonnes
from lrp_core.plan.cut_short import BROKE_OFF, BUSY, UNCOMPILED
from lrp_core.plan.plan import Plan, load_plan
from lrp_core.plan.summary import how_good, why_no_plan

USUAL_SECONDS = 30
_EXIT_CODES = {"infeasible": ExitCode.INFEASIBLE, "unknown": ExitCode.UNKNOWN}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("farm", metavar="FARM", help="a farm file")
    add_time_limit(parser, without=f"{USUAL_SECONDS}")
    parser.add_argument("--start", metavar="PLAN", help="an earlier plan to begin from")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for the search's random choices")


def run(options: argparse.Namespace) -> ExitCode:
    from lrp_core.solver.search.compiled import is_compiled, wait_until_compiled

    farm = load_farm(options.farm)
    warn(doubts(farm))
    plan = _solved(farm, load_plan(options.start) if options.start else None, options)
    if plan.cut_short == UNCOMPILED and not (options.time_limit or options.effort):
        progress("The planner is setting itself up, which it does only once. It will then improve this plan.")
        with suppress(KeyboardInterrupt):
            wait_until_compiled()
            plan = _solved(farm, plan, options) if is_compiled() else plan
    if plan.workload and plan.cut_short:
        progress(f"{plan.cut_short} The plan keeps every rule, but may be poorer for it.{_cure(plan.cut_short)}")
    elif plan.cut_short in (BUSY, UNCOMPILED):
        progress(f"{plan.cut_short}{_cure(plan.cut_short)}")
    advice = _advise(farm, plan)
    if options.json:
        print_json(plan.to_dict())
    else:
        print(*_summary(farm, plan, advice), sep="\n")
    return _EXIT_CODES.get(plan.status, ExitCode.DONE)


def _solved(farm: Farm, start: Plan | None, options: argparse.Namespace) -> Plan:
    from lrp_core.solver.job import SolveJob

    limit = options.time_limit or USUAL_SECONDS
    job = SolveJob(farm, limit, seed=options.seed, start=start, effort=options.effort, on_plan=partial(_announce, farm))
    try:
        return job.wait()
    except KeyboardInterrupt:
        return job.wait()


def _cure(why: str) -> str:
    if why == BROKE_OFF:
        return f" {see_log()}"
    return " With --effort, the search takes as long as it needs." * (why in (BUSY, UNCOMPILED))


def _announce(farm: Farm, plan: Plan) -> None:
    if plan.workload:
        feed = f" that buys {name_tonnes(plan.feed.bought_t, farm.measures)} of feed" if plan.feed else ""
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
