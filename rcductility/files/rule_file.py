"""A user's own curvature limits."""

from typing import Annotated, Literal

from rcductility.files.text import Remark, file_error
from rcductility.files.validation import validated
from rcductility.files.yaml_reader import read_faultless_file
from rcductility.spec import fields as f
from rcductility.spec.parts import Block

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


class RuleFile(Block):
    name: str
    based_on: Annotated[Literal["paper", "table-1"], f.Keyword] = "paper"
    reversing: MemberFactors | None = None
    unidirectional: MemberFactors | None = None
    hinge_length_over_depth: HingeLengths | None = None
    least_esu: f.UltimateStrain | None = None


def read_rule_file(file: str, encoding: str | None, remark: Remark) -> RuleFile:
    documents = read_faultless_file(file, encoding, remark)
    if len(documents) != 1 or documents[0].fields is None:
        raise file_error(file, "a rule file holds exactly one document")
    return validated(RuleFile, documents[0].fields)
