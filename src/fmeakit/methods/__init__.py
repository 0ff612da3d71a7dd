"""The arithmetic, as pure functions: one module for each method. Rates are per hour and times are in hours."""
