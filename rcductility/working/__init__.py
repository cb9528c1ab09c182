"""What a calculation is written in: equations, steps, warnings, figures, results, errors."""
