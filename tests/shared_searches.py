"""Runs each slow search of the field once, however many commands and tests ask for the same one.

Each is a function of its arguments alone, and a result is shared only where those are all the same.
"""

import copy
import functools
import hashlib
import pickle
import sys

from radhaz.exposure import extent, keep_out, site_sum

_SEARCHES = (
    extent.depth_m,
    extent.half_width_m,
    keep_out.distance_above_m,
    keep_out.highest_share_beyond,
    site_sum.find_worst,
    site_sum.sum_shares,
)


def share_searches(patch):
    """Replace each search in its own module, and in those of radhaz that have imported it."""
    modules = [module for name, module in sys.modules.items() if name.startswith("radhaz.")]
    for search in _SEARCHES:
        shared = _once(search)
        for module in modules:
            if vars(module).get(search.__name__) is search:
                patch.setattr(module, search.__name__, shared)


def _once(search):
    results = {}

    @functools.wraps(search)
    def search_once(*given, **named):
        key = hashlib.sha256(pickle.dumps((given, named))).digest()
        if key not in results:
            results[key] = search(*given, **named)
        return copy.deepcopy(results[key])

    return search_once
