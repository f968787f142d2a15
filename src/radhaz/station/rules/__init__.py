"""What must hold between keys. Works on whatever could be read, so all faults show at once."""

from radhaz.station.fault_log import FaultLog
from radhaz.station.rules.antenna import check_antenna
from radhaz.station.rules.context import RuleContext
from radhaz.station.rules.gains import check_gains
from radhaz.station.rules.points import check_pins, origin_of
from radhaz.station.rules.site import check_site
from radhaz.station.rules.survey import check_survey
from radhaz.station.rules.transmitters import check_transmitters


def check_rules(faults: FaultLog) -> None:
    """Add a fault to the log for each rule that the station breaks."""
    context = RuleContext(faults)
    transmitters = check_transmitters(context)
    if context.is_section("antenna"):
        check_antenna(context, transmitters)
        check_gains(context, transmitters)
    check_site(context)
    check_survey(context, transmitters)
    check_pins(faults, origin_of(context))
