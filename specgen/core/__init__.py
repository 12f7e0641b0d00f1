"""What every layer shares: kinds of quantity, translatable text, formulas and errors."""
