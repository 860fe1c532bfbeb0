"""The base of every method's settings: one definition gives validation, labels and defaults."""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails

from sampling import nesting
from sampling.language import Text, say
from sampling.tables import BadInput, Problem
from sampling.tables.encodings import decode
from sampling.tables.grids import open_file
from sampling.tables.limits import MEGABYTE


@dataclass(frozen=True, eq=False)
class Label:
    """How a setting is put to people. A part of one, such as a prior's median, needs only the text."""

    text: Text
    help: Text | None = None
    #: The wording of its choices.
    words: Mapping[str, Text] = field(default_factory=dict)
    #: Whether a form folds it away.
    is_rare: bool = False
    #: Whether having none differs from leaving it to its default, or to the stock.
    may_be_none: bool = False
    #: Whether only `manzua fit` needs it, because an analysis chooses its records itself.
    is_for_files: bool = False


def _in_order(limits: tuple[Any, Any]) -> tuple[Any, Any]:
    if limits[0] > limits[1]:
        raise ValueError(say("the smaller of the two must come first"))
    return limits


def in_lower_case(name: object) -> object:
    return name.strip().lower() if isinstance(name, str) else name


Positive = Annotated[float, Field(ge=1e-9, le=1e9)]
Rate = Annotated[float, Field(ge=0.001, le=50)]
Range = Annotated[tuple[Positive, Positive], AfterValidator(_in_order)]
RateRange = Annotated[tuple[Rate, Rate], AfterValidator(_in_order)]
Years = Annotated[tuple[int, int], AfterValidator(_in_order)]
Month = Annotated[int, Field(ge=1, le=12)]
Months = list[Month]
Share = Annotated[float, Field(gt=0, lt=1)]
#: A coefficient of variation.
Uncertainty = Annotated[float, Field(ge=0, le=1)]
MUncertainty = Annotated[
    Uncertainty,
    Label(
        say("Uncertainty of M (CV)"),
        say("A coefficient of variation: 0.2 is 20%. The ranges of the results follow from it."),
        is_rare=True,
    ),
]
MRange = Annotated[
    RateRange | None,
    Label(
        say("Lowest and highest M"),
        say("The range of natural mortality that the results should allow for, per year."),
        may_be_none=True,
    ),
]
Seed = Annotated[
    int,
    Field(ge=0, lt=2**31),
    Label(
        say("Random seed"),
        say("The same seed repeats a result. Another shows how much of it is chance in the computation."),
        is_rare=True,
    ),
]


class Settings(BaseModel):
    """Fields carry a `Label` in `Annotated`. A validator refuses with `ValueError(say(...))`.

    A message names a setting as “key”, which pages replace by its label. A form shows the message beside the first one
    named, unless the error's second argument gives a place, such as `("scenarios", 2)`.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, strict=True, defer_build=True)
    #: The settings that its further keys may change.
    changes: ClassVar["type[Settings] | None"] = None

    @classmethod
    def parse(cls, values: object) -> Self:
        """Settings from JSON-like data. Raises `BadInput` naming each setting that is wrong."""
        _require_bounds(values)
        try:
            return cls.model_validate_json(json.dumps(cls.completed(values)))
        except ValidationError as error:
            raise BadInput(*map(_problem, error.errors())) from None

    @classmethod
    def completed(cls, values: Any) -> Any:
        """A hook for defaults that follow from another setting."""
        return values

    @classmethod
    def check_part(cls, values: object) -> None:
        """As `parse`, for settings that a stock is yet to complete."""
        _require_bounds(values)
        BadInput.raise_if_any(map(_problem, cls.errors_in_part(values)))

    @classmethod
    def errors_in_part(cls, values: object) -> list[ErrorDetails]:
        try:
            cls.model_validate_json(json.dumps(cls.completed(values)))
        except ValidationError as error:
            return [each for each in error.errors() if each["type"] != "missing" or each["loc"][1:]]
        return []

    @classmethod
    def read(cls, path: Path, changes: Mapping[str, Any] | None = None) -> Self:
        """From a JSON file, with any changes to it."""
        try:
            with open_file(path) as file:
                content = file.read(MEGABYTE + 1)
            if len(content) > MEGABYTE:
                raise BadInput(say("a file of settings cannot be larger than 1 MB"))
            values = _load_json(decode(content))
            return cls.parse({**values, **changes} if changes and isinstance(values, dict) else values)
        except BadInput as bad:
            raise bad.within(str(path)) from None


def as_json_data(values: Mapping[str, Any]) -> dict[str, Any]:
    """Settings given in Python, NumPy's and pandas' values among them, as a file would give them."""

    def plain(value: Any) -> Any:
        return list(value) if isinstance(value, range) else value.tolist()

    data = {}
    for name, value in values.items():
        try:
            data[name] = _load_json(json.dumps(value, default=plain))
        except (AttributeError, TypeError, ValueError, RecursionError):
            cause = say("the value does not have the expected form")
            raise BadInput(say("setting {name}: {cause}", name=name, cause=cause)) from None
    return data


def _require_bounds(values: object) -> None:
    if not nesting.is_within_bounds(values):
        raise BadInput(nesting.out_of_bounds())


def _load_json(text: str) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if repeated := [name for name, count in Counter(name for name, _ in pairs).items() if count > 1]:
            raise BadInput(say("given more than once: {names}", names=repeated))
        return dict(pairs)

    try:
        return json.loads(text, object_pairs_hook=without_repeats, parse_float=_whole_if_it_can_be)
    except json.JSONDecodeError as error:
        near = text[error.pos :].partition("\n")[0]
        raise BadInput(Problem(say("this is not valid JSON"), line=error.lineno, value=near)) from None
    except RecursionError:
        raise BadInput(nesting.out_of_bounds()) from None
    except ValueError:  # A whole number of thousands of digits.
        raise BadInput(say("this is not valid JSON")) from None


def _whole_if_it_can_be(text: str) -> float:
    """R and spreadsheets write the year 1989 as 1989.0."""
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def place_of(error: ErrorDetails) -> tuple[int | str, ...]:
    """The tag of a union's member, such as “<uniform>”, is no part of the name that a user wrote."""
    return tuple(part for part in error["loc"] if not (str(part)[:1] == "<" and str(part)[-1:] == ">"))


def _problem(error: ErrorDetails) -> Problem:
    cause = cause_of(error)
    if not error["loc"]:
        return Problem(cause)
    name = ".".join(map(str, place_of(error)))
    if error["type"] not in ("missing", "extra_forbidden"):
        name += f" = {json.dumps(error['input'], ensure_ascii=False)}"
    return Problem(say("setting {name}: {cause}", name=name, cause=cause))


def cause_of(error: ErrorDetails) -> Text:
    context = error.get("ctx", {})
    match error["type"]:
        case "value_error":
            return Text.of(context["error"].args[0])
        case "extra_forbidden":
            return say("there is no such setting")
        case "missing":
            return say("a value is needed here")
        case "greater_than":
            return say("it must be greater than {limit}", limit=context["gt"])
        case "greater_than_equal":
            return say("it cannot be less than {limit}", limit=context["ge"])
        case "less_than":
            return say("it must be less than {limit}", limit=context["lt"])
        case "less_than_equal":
            return say("it cannot be more than {limit}", limit=context["le"])
        case "string_too_long":
            return say("it cannot be longer than {limit} characters", limit=context["max_length"])
        case "literal_error":
            return say("it must be one of {choices}", choices=context["expected"].replace(" or ", ", "))
        case "float_type" | "finite_number":
            return say("it must be a number, without quotation marks")
        case "int_type":
            return say("it must be a whole number, without quotation marks")
        case "bool_type":
            return say("it must be true or false, without quotation marks")
        case "tuple_type" | "too_long":
            return say("it must be two numbers in square brackets")
        case "model_type":
            return say("it must be a JSON object of names and values")
        case _:
            return say("the value does not have the expected form")
