"""The failure network: types resolved, coverage, tracing, rates and fault trees."""
