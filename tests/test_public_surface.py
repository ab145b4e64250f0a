"""The public names, signatures, commands, flags and routes, held against a recorded list that may only grow.

After adding to the public surface, run `python tests/test_public_surface.py` to append the new lines.
"""

import dataclasses
import inspect
import re
from pathlib import Path

import typer

import rulealign
from rulealign.cli.main import app
from rulealign.web.app import make_app

RECORD = Path(__file__).with_name("public_surface.txt")
# The members that docs/python.md promises, for the classes that have others too.
PUBLIC_MEMBERS = {
    "Bitext": ["from_pairs", "__len__", "__iter__", "__getitem__", "__add__"],
    "Sentence": ["from_tokens"],
    "Model": ["save"],
    "Rule": ["gloss", "kind"],
    "Alignment": ["matrix", "pharaoh", "_repr_svg_"],
    "Explanation": ["to_svg", "to_dict", "_repr_svg_"],
}
INTERNAL_FIELDS = {"Model": lambda name: name not in ("rules", "languages"), "Rule": lambda name: name == "usage"}


def arguments(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        where = "keyword" if parameter.kind == parameter.KEYWORD_ONLY else f"argument {place}"
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
        yield f"python {name}: {where} {parameter.name}{default}"


def python_surface():
    for name in rulealign.__all__:
        value = getattr(rulealign, name)
        yield f"python {name}"
        if inspect.isfunction(value):
            yield from arguments(name, value)
        elif inspect.isclass(value):
            fields = [f.name for f in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
            for place, field in enumerate(getattr(value, "_fields", fields)):
                if not INTERNAL_FIELDS.get(name, lambda name: name.startswith("_"))(field):
                    yield f"python {name}: field {place} {field}"
            for member in PUBLIC_MEMBERS.get(name, ()):
                yield f"python {name}.{member}"
                if callable(found := getattr(value, member)):
                    yield from arguments(f"{name}.{member}", found)


def command_surface(name, command):
    yield f"command {name}"
    positions = iter(range(100))
    for parameter in command.params:
        if parameter.param_type_name == "argument":
            yield f"command {name}: argument {next(positions)}, takes {parameter.nargs}"
        else:
            for flag in [*parameter.opts, *parameter.secondary_opts]:
                yield f"command {name}: {flag}, takes {0 if parameter.is_flag else parameter.nargs}"
            usage, _ = parameter.get_help_record(typer.Context(command))
            for choices in re.findall(r"\w+(?:\|\w+)+", usage):
                yield from (f"command {name}: {parameter.opts[0]} {choice}" for choice in choices.split("|"))
    for child, subcommand in getattr(command, "commands", {}).items():
        yield from command_surface(f"{name} {child}", subcommand)


def route_surface():
    specification = make_app(None, None, 1).openapi()
    for path, verbs in specification["paths"].items():
        for verb, operation in verbs.items():
            yield f"route {verb.upper()} {path}"
            yield from (f"route {verb.upper()} {path}: {p['name']}" for p in operation.get("parameters", ()))
    for name, schema in specification["components"]["schemas"].items():
        if "ValidationError" not in name:
            yield from (f"schema {name}: {field}" for field in schema.get("properties", ()))


def surface():
    return [*python_surface(), *command_surface("rulealign", typer.main.get_command(app)), *route_surface()]


def recorded():
    return RECORD.read_text(encoding="utf-8").splitlines()


def test_nothing_that_was_public_is_gone():
    assert sorted(set(recorded()) - set(surface())) == []


def test_all_that_is_public_is_recorded():
    assert sorted(set(surface()) - set(recorded())) == [], f"run python {Path(__file__).name} to record these"


if __name__ == "__main__":
    known = set(recorded())
    with RECORD.open("a", encoding="utf-8") as record:
        record.writelines(f"{line}\n" for line in dict.fromkeys(surface()) if line not in known)
