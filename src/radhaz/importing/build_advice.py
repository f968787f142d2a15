"""Remedies for someone who builds from a table, and so has no --column and no lines of YAML."""

import re
from dataclasses import replace

from radhaz.findings import Finding, quoted
from radhaz.station.keys import keys_under

# In this order, each pattern and what takes its place.
_REWORDINGS = (
    (r', or add --column "[^"]*=UNIT" with the unit that it is in', ""),
    (r', or add --column "[^"]*=%".*', ""),
    (r"Name other labels as in --column .*", "Start from 'radhaz new stations.xlsx'"),
    (r' or add --sheet ".*"', ""),
    (r'[^;.]*--sheet ".*", or name it', " name the right one"),
    (r"or =skip not to", "or remove it not to"),
    (r"add a line such as '\w+: (.*)'", r"give it in a column, such as \1"),
    (r"such as '\w+: (.*?)'", r"such as \1"),
    (r"add 'transmitter:' with its (.*) below it", r"fill in its \1"),
    (r"add a line such as '\w+:' with its keys", "give its values in columns"),
)
_COLUMN_OPTION = re.compile(r'(?P<add>[Aa]dd )?--column "(?P<heading>[^"]*)=(?P<meaning>[^"=]*)"')


def reword_for_a_build(finding: Finding) -> Finding:
    """Return a finding whose remedy can be carried out in the table itself."""
    message = finding.message
    for pattern, replacement in _REWORDINGS:
        message = re.sub(pattern, replacement, message)
    return replace(finding, message=_COLUMN_OPTION.sub(_advise_on_a_heading, message))


def _advise_on_a_heading(option: re.Match[str]) -> str:
    heading, meaning = quoted(option["heading"]), option["meaning"]
    if meaning == "skip":
        advice = f"remove the column {heading}"
    elif meaning in keys_under(("transmitter",)):
        advice = f"rename the column transmitter.{meaning} with its unit"
    else:
        advice = f"make both the cell and its heading say {meaning}"
    return advice[0].upper() + advice[1:] if option["add"] == "Add " else advice
