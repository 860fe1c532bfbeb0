def values(result, *names):
    found = [result.estimates[name].value for name in names]
    return found if len(names) > 1 else found[0]


def failed(result):
    return {check.name for check in result.failed_checks}


def holds(estimate, truth):
    return estimate.lower <= truth <= (estimate.upper or float("inf"))
