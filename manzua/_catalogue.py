from copy import deepcopy

import pandas as pd

from assessment.methods import METHODS
from assessment.methods.presenting.outline import outline
from assessment.methods.settings import Settings
from sampling.language import Language, active_language


def methods(*, language: Language | None = None) -> pd.DataFrame:
    """List the methods that `fit` can run.

    Returns
    -------
    A row for each method, indexed by its name, with these columns:

    - `title`
    - `inputs`: each table's name, with the columns that it must have
    - `optional_inputs`: the tables that may be left out
    - `optional_columns`: the other columns that each table may have
    - `needed_settings`: the settings that have no default
    - `settings`: every setting's name, with its default

    Examples
    --------
    >>> import manzua
    >>> manzua.methods().loc["lbspr", "needed_settings"]
    ['linf', 'm_k', 'l50', 'l95']
    """
    rows = []
    for method in METHODS.values():
        kind: type[Settings] = method.settings
        settings = outline(kind)
        columns = {name: layout.columns for name, layout in method.inputs.items()}
        rows.append(
            {
                "method": method.name,
                "title": method.title[language or active_language()],
                "inputs": {name: [each.name for each in own if each.required] for name, own in columns.items()},
                "optional_inputs": list(method.optional_inputs),
                "optional_columns": {
                    name: [each.name for each in own if not each.required] for name, own in columns.items()
                },
                "needed_settings": [each.name for each in settings if each.is_needed],
                "settings": {each.name: deepcopy(each.default) for each in settings},
            }
        )
    return pd.DataFrame(rows).set_index("method")
