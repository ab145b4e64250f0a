"""The file formats of a corpus. `registry` lists them, and `chunks` reads a corpus in any of them.

Readers are generators. An empty item is a pause: the input is a pipe with nothing more for now (see `io.streams`).
"""
