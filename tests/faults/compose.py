"""Reads docker-compose.yml as Compose would."""

import re
from pathlib import Path

import yaml

FILE = Path(__file__).parents[2] / "docker-compose.yml"


def read(variables):
    def value(found):
        name, operator, text = found.groups()
        if name is None:
            return "$"
        if operator == "?" and not variables.get(name):
            raise KeyError(name)
        return variables.get(name) or text

    def interpolated(node):
        if isinstance(node, dict):
            return {key: interpolated(each) for key, each in node.items()}
        if isinstance(node, list):
            return [*map(interpolated, node)]
        return re.sub(r"\$\$|\$\{(\w+):([-?])([^}]*)}", value, node) if isinstance(node, str) else node

    return interpolated(yaml.safe_load(FILE.read_text()))


def health_check(service):
    kind, *words = service["healthcheck"]["test"]
    return {"CMD": words, "CMD-SHELL": ["sh", "-c", *words]}[kind]
