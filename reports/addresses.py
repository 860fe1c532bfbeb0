from django.urls import register_converter
from django.urls.converters import SlugConverter


class StocksConverter(SlugConverter):
    """One stock's slug, or several joined by “+”."""

    regex = "[-a-zA-Z0-9_+]+"


register_converter(StocksConverter, "stocks")

#: What names one version of a report for good, on the site and in the API.
VERSION = "<stocks:slug>/<int:year>/v<int:version>/"
