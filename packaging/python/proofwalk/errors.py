"""What the package raises."""


class ProofwalkError(Exception):
    """The base of this package's errors."""


class TranslationError(ProofwalkError):
    """The model holds something that Proofwalk cannot express."""


class ProgramError(ProofwalkError):
    """The program was not found, refused its input or failed."""
