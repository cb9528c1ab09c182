"""An entry as YAML text that stands alone."""

import re
from typing import Any

import yaml

from rcductility.files.entry import Entry
from rcductility.files.tree import without_nulls


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _numbers_bare(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _numbers_bare(value) for key, value in node.items()}
    if isinstance(node, list):
        return [_numbers_bare(item) for item in node]
    if isinstance(node, str) and re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?", node):
        return float(node) if "." in node else int(node)
    return node


def as_yaml(entry: Entry) -> str:
    """Whatever the entry inherited is written out, and quantities keep their units."""
    fields = {"name": None, **_numbers_bare(without_nulls(entry.fields))} | {"name": entry.name}
    return yaml.dump(
        fields,
        Dumper=_Dumper,
        sort_keys=False,
        default_flow_style=None,
        allow_unicode=True,
        width=100,
    )
