"""Fault injection with ngspice."""
