"""What must hold between keys. Works on whatever could be read, so all faults show at once."""

from radhaz.station.fault_log import FaultLog
from radhaz.station.rules.antenna import check_antenna
from radhaz.station.rules.context import RuleContext
from radhaz.station.rules.gains import check_gains
from radhaz.station.rules.site import check_site
from radhaz.station.rules.transmitters import check_transmitters


def check_rules(faults: FaultLog) -> None:
    given = RuleContext(faults)
    transmitters = check_transmitters(given)
    if given.is_section("antenna"):
        check_antenna(given, transmitters)
        check_gains(given, transmitters)
    check_site(given)
