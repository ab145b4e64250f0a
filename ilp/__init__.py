"""Inductive logic programming over any relational facts."""
