"""The lists that a file's words are looked up in, with the spellings that people use."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from sampling.fields import in_both_languages
from sampling.language import Text, say
from sampling.models import Gear, Measure, Port, ProductForm, Sample, Sex, Species, Specimen, Status, TagEvent, Vessel
from sampling.tables import BadInput, Problem, fold

#: As a female's state, it stands for a lobster of either sex that has freshly moulted.
MOULTED = "moulted"

_SIGNS = str.maketrans({"♀": " female", "♂": " male", "?": " unknown"})
_AUTHORITY = re.compile(r" \(?\w+, ?\d{4}\)?$")
_UNKNOWN = "desconhecido, desconhecida, não informado, não informada, ni, unknown"
_STATES = (
    "AC Acre, AL Alagoas, AP Amapá, AM Amazonas, BA Bahia, CE Ceará, DF Distrito Federal, ES Espírito Santo, GO Goiás, "
    "MA Maranhão, MT Mato Grosso, MS Mato Grosso do Sul, MG Minas Gerais, PA Pará, PB Paraíba, PR Paraná, "
    "PE Pernambuco, PI Piauí, RJ Rio de Janeiro, RN Rio Grande do Norte, RS Rio Grande do Sul, RO Rondônia, "
    "RR Roraima, SC Santa Catarina, SP São Paulo, SE Sergipe, TO Tocantins"
)
#: What Comex Stat gives for goods of no one state.
_NO_STATE = (
    "ND, não declarada, não declarado, undeclared, not declared, EX, exterior, RE, reexportação, MN, "
    "mercadoria nacionalizada, CB, consumo de bordo, ZN, zona não declarada, ED, estados diversos - café"
)


@dataclass(frozen=True)
class Term:
    code: str
    label: Text
    value: Any
    spellings: Iterable[str] = ()


class Vocabulary:
    def __init__(self, name: str) -> None:
        self.title, terms = _LISTS[name]
        self.terms = {term.code: term for term in terms()}
        pairs = [
            (spelling, term)
            for term in self.terms.values()
            for spelling in set(map(fold, (term.label.pt, term.label.en, *term.spellings))) - {""}
        ]
        uses = Counter(spelling for spelling, _ in pairs)
        # A name that two terms share identifies neither.
        self._spellings = {spelling: term for spelling, term in pairs if uses[spelling] == 1}
        self._spellings |= {fold(code): term for code, term in self.terms.items()}

    def find(self, text: str) -> Term | None:
        text = text.translate(_SIGNS)
        if term := self._spellings.get(fold(text)) or self._spellings.get(fold(_AUTHORITY.sub("", text))):
            return term
        # A name with its abbreviation, as in “ovada (OV)”.
        name, _, short = text.partition("(")
        term = self._spellings.get(fold(name))
        return term if term is self._spellings.get(fold(short)) else None

    def words(self) -> dict[Any, Text]:
        """For each value, its label if that reads back as it, and else its code."""
        return {
            term.value: term.label if self.find(term.label.pt) is self.find(term.label.en) is term else Text.of(code)
            for code, term in self.terms.items()
        }


def find_species(name: str) -> Species:
    """The one that the option `--species` names."""
    vocabulary = Vocabulary("species")
    if term := vocabulary.find(name):
        species: Species = term.value
        return species
    cause = say("this species is not in the list ({codes}); add it in the admin", codes=list(vocabulary.terms))
    raise BadInput(Problem(cause, "--species", value=name))


def _species() -> Iterator[Term]:
    return (Term(each.code, each.name, each, each.spellings) for each in Species.objects.all())


def _ports() -> Iterator[Term]:
    for port in Port.objects.all():
        yield Term(port.code, Text.of(port.name), port, (str(port), f"porto de {port.name}"))


def _gears() -> Iterator[Term]:
    return (Term(gear.code, gear.name, gear, gear.other_names.splitlines()) for gear in Gear.objects.all())


def _states() -> Iterator[Term]:
    yield from (Term(state[:2], Text.of(state[:2]), state[:2], [state[3:]]) for state in _STATES.split(", "))
    yield Term("ND", Text.of("ND"), "", _NO_STATE.split(", "))


def _choices(spellings: dict[Any, str]) -> Callable[[], list[Term]]:
    def term(choice: Any) -> Term:
        label = in_both_languages(lambda: choice.label)
        return Term(choice.value, label, choice.value, spellings[choice].split(", "))

    return lambda: [term(choice) for choice in spellings]


_female_states = _choices(
    {
        Specimen.State.NO_SIGNS: "sem sinais, sem sinal, SS, no sign, without signs",
        Specimen.State.SPERMATOPHORE: (
            "CE, c/ espermateca, c/ espermoteca, com espermateca, com espermoteca, espermateca, espermoteca, massa "
            "espermatofórica, espermatóforo, "
            "com massa espermatofórica, com espermatóforo, with spermatophore, tar spot"
        ),
        Specimen.State.OVIGEROUS: (
            "OV, ovada, c/ ovos, ovada com espermateca, ovígera, com ovos, berried, with eggs, egg-bearing"
        ),
        Specimen.State.REMAINS: (
            "CR, resto de espermateca, c/ restos, restos, com restos, restos de espermateca, restos de "
            "espermoteca, com restos de espermateca, "
            "com restos de espermoteca, restos de massa espermatofórica, com restos de massa espermatofórica, "
            "restos de espermatóforo, spermatophore remains"
        ),
        Specimen.State.NOT_EXAMINED: f"não examinada, não examinado, não se aplica, {_UNKNOWN}",
    }
)

_LISTS: dict[str, tuple[Text, Callable[[], Iterable[Term]]]] = {
    "species": (say("Species"), _species),
    "port": (say("Port"), _ports),
    "gear": (say("Gear"), _gears),
    "state": (say("State (UF)"), _states),
    "sex": (
        say("Sex"),
        _choices(
            {
                Sex.MALE: "macho, mac., masc., machos, males, masculino",
                Sex.FEMALE: "fêmea, fem., fêmeas, females, feminino",
                Sex.UNKNOWN: f"I, indeterminado, indeterminada, undetermined, unsexed, ambos, both, {_UNKNOWN}",
            }
        ),
    ),
    "reproductive_state": (
        say("Reproductive state"),
        lambda: [*_female_states(), Term(MOULTED, say("freshly moulted"), MOULTED, ("muda", "em muda", "molted"))],
    ),
    "form": (
        say("Product form"),
        _choices(
            {
                ProductForm.WHOLE: "inteiro, inteira, inteiras, lagosta inteira, inteira congelada, frozen whole",
                ProductForm.LIVE: "vivo, viva, vivas, lagosta viva, alive",
                ProductForm.TAIL: "cauda, caudas, cauda congelada, cauda de lagosta, frozen tails",
            }
        ),
    ),
    "coverage": (
        say("What was measured"),
        _choices(
            {
                Sample.Coverage.WHOLE: "total, toda, tudo, censo, all",
                Sample.Coverage.PART: "parte, parcial, subamostra, partial, subsample",
                Sample.Coverage.UNSTATED: _UNKNOWN,
            }
        ),
    ),
    "event": (
        say("Event"),
        _choices(
            {
                TagEvent.Event.RELEASE: "marcação, soltura, liberação, marcada, released, tagged, tagging",
                TagEvent.Event.RECAPTURE: "recaptura, recapturada, recuperação, recaptured, recovery",
            }
        ),
    ),
    "propulsion": (
        say("Propulsion"),
        _choices(
            {
                Vessel.Propulsion.SAIL: "vela, a vela, barco a vela, veleiro, sailing",
                Vessel.Propulsion.MOTOR: "a motor, barco a motor, motorizado, motorizada, motorised, motorized",
            }
        ),
    ),
    "measure": (
        say("Kind of length"),
        _choices(
            {
                Measure.CEPHALOTHORAX: "CC, CF, CL, cefalotórax, cephalothorax, carapace, carapaça",
                Measure.TAIL: "cauda, abdômen, tail, tail length",
                Measure.TOTAL: "CT, TL, total, comprimento total, total length",
            }
        ),
    ),
    "status": (say("Review"), _choices(dict.fromkeys((Status.ACCEPTED, Status.SUBMITTED, Status.RETURNED), ""))),
    "yes_no": (
        say("Yes or no"),
        lambda: [
            Term("yes", say("yes"), True, ("s", "y", "x", "1", "true", "verdadeiro", "muda")),
            Term("no", say("no"), False, ("n", "0", "false", "falso")),
        ],
    ),
}

#: The list of each column whose name is not its list's.
_LIST_OF_COLUMN = {
    "home_port": "port",
    "sample_species": "species",
    "sample_form": "form",
    "review_status": "status",
    "moulted": "yes_no",
    "marambaias": "yes_no",
    "simulated": "yes_no",
}


def list_of(column: str) -> str | None:
    """The name of the list that a column's values come from, if any."""
    return _LIST_OF_COLUMN.get(column) or (column if column in _LISTS and column != "status" else None)
