from django.http import HttpResponseRedirect


def to_messages(address: str) -> HttpResponseRedirect:
    """To the top of a page. A redirect with no fragment of its own would keep the form's, and hide the messages."""
    return HttpResponseRedirect(f"{address}#main")
