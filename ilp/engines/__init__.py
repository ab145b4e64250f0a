"""The engines that prove clauses: joins of tables, and SWI-Prolog."""
