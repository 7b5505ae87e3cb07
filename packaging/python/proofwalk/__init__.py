"""Explains step by step why a CPMpy model has no solution."""

from ._api import explain, save, show
from .errors import ProgramError, ProofwalkError, TranslationError
from .result import Breakdown, Case, Chapter, Explanation, Solution, Step, TallyLine

__all__ = [
    "Breakdown",
    "Case",
    "Chapter",
    "Explanation",
    "ProgramError",
    "ProofwalkError",
    "Solution",
    "Step",
    "TallyLine",
    "TranslationError",
    "explain",
    "save",
    "show",
]
