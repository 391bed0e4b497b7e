"""Verify a plan against a farm, with no solver."""

import argparse

from lrp_core.cli.common import ExitCode, print_json, warn
from lrp_core.farm.doubts import doubts
from lrp_core.farm.file import load_farm
from lrp_core.plan.answer import in_words
from lrp_core.plan.check import check
from lrp_core.plan.plan import load_plan


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("farm", metavar="FARM", help="a farm file")
    parser.add_argument("plan", metavar="PLAN", help="a plan file")


def run(options: argparse.Namespace) -> ExitCode:
    farm, plan = load_farm(options.farm), load_plan(options.plan)
    warn(doubts(farm))
    verdict = check(farm, plan)
    if options.json:
        print_json(verdict.model_dump(mode="json"))
    elif verdict.valid and verdict.workload:
        checked = plan.model_copy(update={"workload": verdict.workload, "feed": verdict.feed})
        print("The plan keeps every rule.", *in_words(farm, checked), sep="\n")
    else:
        print("The plan is not valid.", *verdict.faults, sep="\n- ")
    return ExitCode.DONE if verdict.valid else ExitCode.FAULTS
