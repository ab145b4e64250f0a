"""One parallel `map`, which runs inline, on threads, on processes or on a Dask cluster."""
