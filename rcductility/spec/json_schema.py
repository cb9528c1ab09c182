"""JSON Schema for a spec file, as an editor sees it: before `extends` has been resolved."""

from typing import Any

from rcductility.spec.fields import CLASS_NAMES
from rcductility.spec.member import Member
from rcductility.working.warning_codes import CODES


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
    member["patternProperties"] = {"^x[-_]": {}}

    # A base, or a file that extends one, may leave out what is otherwise required.
    complete: dict[str, Any] = {"required": member.pop("required"), "properties": {}}
    for name in ("concrete", "steel", "hoops", "boundary", "splice"):
        complete["properties"][name] = {"required": blocks[name.title()].pop("required")}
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
