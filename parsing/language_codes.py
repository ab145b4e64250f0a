"""Find Stanza's name for a language code."""

import re
from collections.abc import Mapping
from typing import Any

from rulealign.runtime.errors import import_extra

# In CLDR's language matching, codes this close name one written language: `no` and `nb`, but not `no` and `nn`.
_SAME_LANGUAGE = 1


def stanza_code(language: str, resources: Mapping[str, Any]) -> str | None:
    """Return the key of a language's models in Stanza's `resources.json`, or None if it has none.

    `language` is one of Stanza's codes or aliases, a BCP 47 tag (`zh-TW`, `deu`) or a locale (`pt_BR.UTF-8`).
    """
    entries = {name: entry for name, entry in resources.items() if isinstance(entry, dict)}
    name = language.strip().lower()
    if name in entries:
        return str(entries[name].get("alias", name))
    if not (wanted := _language_and_script(re.split("[.@]", name)[0])):
        return None
    langcodes = import_extra("langcodes", "stanza")
    scripts = {
        code: found[1]
        for code, entry in entries.items()
        if "alias" not in entry
        and (found := _language_and_script(code))
        and langcodes.tag_distance(wanted[0], found[0]) <= _SAME_LANGUAGE
    }
    # Stanza names a script only where it has models for several. `sr` is its one Serbian, whatever the script.
    return next((code for code, script in scripts.items() if "-" not in code or script == wanted[1]), None)


def _language_and_script(tag: str) -> tuple[str, str] | None:
    """Return the standard code of a tag's language and its likely script: `zh` and `Hant` for `cmn-TW`."""
    langcodes = import_extra("langcodes", "stanza")
    try:
        parsed = langcodes.Language.get(tag).prefer_macrolanguage()
    except ValueError:
        return None
    return (parsed.language, parsed.maximize().script) if parsed.language else None
