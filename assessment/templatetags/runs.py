from django import template

from assessment.services.reruns import halted_index_runs

register = template.Library()
register.filter(halted_index_runs)
