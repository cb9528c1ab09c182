"""JSON Schema for a spec file, as an editor sees it: before `extends` has been resolved."""

from typing import Any

from rcductility.spec.fields import CLASS_NAMES, POSITIONS
from rcductility.spec.member import Member
from rcductility.working.warning_codes import CODES


def _or(field: dict[str, Any], *others: dict[str, Any]) -> dict[str, Any]:
    about = {key: v for key, v in field.items() if key in ("title", "description", "default")}
    forms = field.get("anyOf") or [{key: v for key, v in field.items() if key not in about}]
    return {"anyOf": [*forms, *(other for other in others if other not in forms)], **about}


def _allow_notation(fields: dict[str, Any], blocks: dict[str, Any]) -> None:
    text = {"type": "string", "description": "As on a drawing, such as 4-#8, HD10@100 or C30/37"}
    row = {"anyOf": [text, {"$ref": "#/$defs/BarRow"}]}
    places = {
        "type": "object",
        "properties": dict.fromkeys(POSITIONS, row),
        "additionalProperties": False,
    }
    fields["bars"] = _or(fields["bars"], text, places)
    fields["elements"] = _or(fields["elements"], {"type": "string"})
    owners = [fields, *(block["properties"] for block in blocks.values())]
    for owner in owners:
        for name in {"concrete", "steel", "hoops"}.intersection(owner):
            owner[name] = _or(owner[name], text)
    for name in ("BarRow", "Hoops"):
        properties = blocks[name]["properties"]
        properties |= {"bar": text, "diameter": _or(properties["diameter"], text)}


def json_schema() -> dict[str, Any]:
    member = Member.model_json_schema()
    blocks = member.pop("$defs")
    fields = member["properties"]
    fields["name"] = {"type": ["string", "number", "boolean"], "description": "Default: file stem"}
    fields["accept"] = {
        "anyOf": [{"type": "array", "items": {"enum": list(CODES)}}, {"type": "string"}]
    }
    fields["extends"] = {"type": ["string", "array"], "description": "Base file or files"}
    fields["base"] = {"type": "boolean", "description": "True if this is no member itself"}
    blocks["Hinge"]["properties"]["detailing"]["anyOf"][0]["enum"] += CLASS_NAMES
    _allow_notation(fields, blocks)
    for block in (member, *blocks.values()):
        block["patternProperties"] = {"^x[-_]": {}}
        # A null takes an inherited value away.
        for name, field in block["properties"].items():
            block["properties"][name] = _or(field, {"type": "null"})

    # A base, or a file that extends one, may leave out what is otherwise required.
    complete: dict[str, Any] = {"required": member.pop("required"), "properties": {}}
    for name in ("concrete", "steel", "hoops", "boundary", "splice"):
        needed = [
            key for key in blocks[name.title()].pop("required") if (name, key) != ("hoops", "fy")
        ]
        instead = {"required": ["bar" if name == "hoops" else "grade"]}
        complete["properties"][name] = {"anyOf": [{"required": needed}, instead]}
    member |= {
        "if": {"anyOf": [{"required": ["extends"]}, {"required": ["base"]}]},
        "else": complete,
    }
    one = {"$ref": "#/$defs/Member"}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "rcductility spec",
        "properties": fields,
        "if": {"type": "array"},
        "then": {"items": one},
        "else": one,
        "$defs": {**blocks, "Member": member},
    }
