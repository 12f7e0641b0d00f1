"""Explains each symbol under the first equation that uses it, and again when its meaning changes."""

import math
from dataclasses import dataclass, field

from specgen.core.formula import Step
from specgen.core.messages import Message, Text, _, joined
from specgen.hydro.notation import meaning_of


@dataclass
class Legend:
    """What a reader knows who has come this far."""

    _meanings: dict[str, Message] = field(default_factory=dict)
    _results: dict[str, list[float]] = field(default_factory=dict)

    def note_for(self, step: Step) -> Text | None:
        """Return the note under an equation: the meanings of its new symbols, then the step's own note."""
        parts: list[Text] = []
        for name, value in step.values.items():
            symbol = step.renamed.get(name, name)
            meaning = None if symbol == step.symbol else meaning_of(symbol, step.formula)
            is_result = any(math.isclose(value, known) for known in self._results.get(symbol, ()))
            in_note = isinstance(step.note, Message) and f"${symbol}$" in step.note.template
            if meaning and not is_result and not in_note and self._meanings.get(symbol) != meaning:
                parts.append(_("{symbol}: {meaning}.", symbol=Message(f"${symbol}$"), meaning=meaning))
            if meaning:
                self._meanings[symbol] = meaning
        self._results.setdefault(step.symbol, []).append(step.result)
        parts += [step.note] if step.note else []
        return joined(parts, " ") if parts else None
