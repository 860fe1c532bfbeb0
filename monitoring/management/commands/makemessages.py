from django.core.management.commands import makemessages


class Command(makemessages.Command):
    """Django's command, taught to find `sampling.language.say` too."""

    xgettext_options = [*makemessages.Command.xgettext_options, "--keyword=say"]
    # A fuzzy match is a plausible wrong translation.
    msgmerge_options = [*makemessages.Command.msgmerge_options, "--no-fuzzy-matching"]
