import pytest

from rulealign.parsing.language_codes import stanza_code

# Shaped like Stanza's resources.json.
RESOURCES = {code: {} for code in "multilingual de en he kmr nn nb pt sme sr tl zh-hans zh-hant".split()}
RESOURCES |= {"url": "", "german": {"alias": "de"}, "se": {"alias": "sme"}, "zh": {"alias": "zh-hans"}}


@pytest.mark.parametrize(
    ("expected", "codes"),
    [
        ("zh-hans", "zh zh-CN ZH_cn zh-SG zh-Hans zh-Hans-HK cmn zho_Hans"),
        ("zh-hant", "zh-TW zh_HK zh-MO zh-Hant zh-Hant-CN cmn-TW"),
        ("nb", "no no-NO nb_NO nob nor"),
        ("nn", "nn-NO nno"),
        ("de", "German de-CH-1996 deu ger de_DE@euro"),
        ("pt", "pt-BR pt_BR.UTF-8 por_Latn"),
        ("sr", "sr-Latn-RS sr-Cyrl sr@latin"),
        ("he", "iw iw-IL"),
        ("tl", "fil tl-PH"),
        ("kmr", "ku"),
        ("sme", "se se-NO"),
        (None, "xx url und und-US x-own gsw da hr zh-yue zh-Latn -en 12 é ../en"),
    ],
)
def test_codes(expected, codes):
    assert {code: stanza_code(code, RESOURCES) for code in codes.split()} == dict.fromkeys(codes.split(), expected)


def test_one_script_does_not_stand_in_for_another():
    assert stanza_code("zh-TW", {"zh-hans": {}, "zh": {"alias": "zh-hans"}}) is None


def test_each_of_stanzas_languages_is_found_with_a_region():
    from stanza.resources.default_packages import default_treebanks

    resources = {code: {} for code in default_treebanks if code != "multilingual"}
    assert {code: stanza_code(f"{code}-001", resources) for code in resources} == {code: code for code in resources}
