"""A user's own curvature limits."""

from collections.abc import Collection
from typing import Annotated, Literal

from pydantic import BeforeValidator

from rcductility.files.text import Remark, file_error
from rcductility.files.validation import located, validated
from rcductility.files.yaml_reader import read_faultless_file
from rcductility.spec import fields as f
from rcductility.spec.parts import Block
from rcductility.working.errors import Refusal, did_you_mean

_LimitFactor = Annotated[float, f.Quantity(f.units.NUMBER, 1, 200)]
_DepthRatio = Annotated[float, f.Quantity(f.units.NUMBER, 0.05, 3)]


class ClassFactors(Block):
    nominally_ductile: _LimitFactor | None = None
    limited_ductile: _LimitFactor | None = None
    ductile: _LimitFactor | None = None


class MemberFactors(Block):
    beam: ClassFactors | None = None
    column: ClassFactors | None = None
    wall: ClassFactors | None = None
    confined_wall: ClassFactors | None = None


class HingeLengths(Block):
    beam: _DepthRatio | None = None
    column: _DepthRatio | None = None
    wall: _DepthRatio | None = None


_Constant = Annotated[float, f.Quantity(f.units.NUMBER, 1e-4, 1e4)]


class ClassConstants(Block):
    nominally_ductile: _Constant | None = None
    limited_ductile: _Constant | None = None
    ductile: _Constant | None = None


def _for_every_class(value: object) -> object:
    return value if isinstance(value, dict) else dict.fromkeys(ClassConstants.model_fields, value)


class RuleFile(Block):
    name: str
    based_on: Annotated[Literal["paper", "table-1"], f.Keyword] = "paper"
    reversing: MemberFactors | None = None
    unidirectional: MemberFactors | None = None
    hinge_length_over_depth: HingeLengths | None = None
    least_esu: f.UltimateStrain | None = None
    nzs3101: dict[str, Annotated[ClassConstants, BeforeValidator(_for_every_class)]] | None = None


def read_rule_file(
    file: str, encoding: str | None, remark: Remark, constants: Collection[str]
) -> RuleFile:
    """`constants` are the names that its `nzs3101` block may have."""
    documents = read_faultless_file(file, encoding, remark)
    if len(documents) != 1 or documents[0].fields is None:
        raise file_error(file, "a rule file holds exactly one document")
    rules = validated(RuleFile, documents[0].fields)
    if unknown := [name for name in rules.nzs3101 or () if name not in constants]:
        faults = (
            (("nzs3101", n), f"unknown constant; {did_you_mean(n, constants)}") for n in unknown
        )
        raise located(documents[0].fields, Refusal(*faults))
    return rules
