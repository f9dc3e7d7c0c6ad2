"""The one error that users are meant to see."""

from __future__ import annotations

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. The message names the key, its value, why it is refused and what would do."""


def refuse(key: str, value: object, why: str) -> InputError:
    shown = f"{value:g}" if isinstance(value, float) else repr(value)
    return InputError(f"{key} = {shown if len(shown) <= 60 else shown[:57] + '...'}: {why}")


def suggest(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or else all of them."""
    known = list(choices)
    nearest = difflib.get_close_matches(word.lower(), known, n=1, cutoff=0.7)
    return f"Did you mean {nearest[0]}?" if nearest else f"Choose from {', '.join(known)}."
