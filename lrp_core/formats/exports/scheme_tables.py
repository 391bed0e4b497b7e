"""A scheme's evaluation, for spreadsheets."""

import pandas as pd

from lrp_core.analysis.schemes.assumptions import assumptions
from lrp_core.analysis.schemes.comparing import full_table
from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.findings import answer
from lrp_core.analysis.schemes.wording import scheme_sentences
from lrp_core.formats.exports.spreadsheets import csv_bytes, excel_bytes


def scheme_csv(evaluation: Evaluation, wage: float) -> bytes:
    return csv_bytes(full_table(evaluation, wage))


def scheme_excel(evaluation: Evaluation, wage: float) -> bytes:
    question = evaluation.question
    notes = [
        *answer(evaluation, wage),
        *scheme_sentences(question.scheme, question.measures),
        *assumptions(evaluation, wage),
    ]
    return excel_bytes({"Farms": full_table(evaluation, wage), "Notes": pd.DataFrame({question.scheme.name: notes})})
