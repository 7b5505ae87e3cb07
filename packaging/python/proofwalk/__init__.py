"""Explains step by step why a CPMpy model has no solution."""

from ._api import explain, save, show
from .errors import ProgramError, ProofwalkError, TranslationError
from .result import Breakdown, Case, Explanation, Solution, Step

__all__ = [
    "Breakdown",
    "Case",
    "Explanation",
    "ProgramError",
    "ProofwalkError",
    "Solution",
    "Step",
    "TranslationError",
    "explain",
    "save",
    "show",
]
