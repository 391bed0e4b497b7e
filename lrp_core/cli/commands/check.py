"""Verify a plan against a farm, with no solver."""

import argparse

from lrp_core.basics.words import amount
from lrp_core.cli.common import ExitCode, print_json
from lrp_core.farm.file import load_farm
from lrp_core.plan.check import check
from lrp_core.plan.plan import load_plan


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("farm", metavar="FARM", help="a farm file")
    parser.add_argument("plan", metavar="PLAN", help="a plan file")


def run(options: argparse.Namespace) -> ExitCode:
    verdict = check(load_farm(options.farm), load_plan(options.plan))
    if options.json:
        print_json(verdict.model_dump(mode="json"))
    elif verdict.valid and verdict.workload:
        print(f"The plan keeps every rule and takes {amount(verdict.workload.total)} hours.")
    else:
        print("The plan is not valid.", *verdict.faults, sep="\n- ")
    return ExitCode.DONE if verdict.valid else ExitCode.FAULTS
