"""The catalogues against the source, and what a message keeps."""

import pickle
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from core import InputError
from core.base import Remark, counted, listed, message, sentences, speaking, translated
from tests.messages import LANGUAGES, all_messages, catalogue, fields_of


@pytest.fixture(scope="module")
def in_the_source():
    return {
        (each.context, each.id if isinstance(each.id, str) else each.id[0]): each for each in all_messages() if each.id
    }


def forms_of(texts):
    return [texts] if isinstance(texts, str) else list(texts)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_message_has_a_translation_with_the_same_fields(in_the_source, language):
    """Run `make messages`, and translate what it adds."""
    translations, faults = catalogue(language), []
    for (context, template), source in in_the_source.items():
        entry = translations.get(template, context)
        wanted = set().union(*map(fields_of, forms_of(source.id))) - {"count"}
        forms = forms_of(entry.string if entry and not entry.fuzzy else "")
        faults += [(context, template, form) for form in forms if not form or fields_of(form) - {"count"} != wanted]
    assert (faults, len(translations)) == ([], len(in_the_source))


def test_chinese_has_its_own_punctuation():
    texts = [form for each in catalogue("zh") if each.id for form in forms_of(each.string)]
    assert [each for each in texts if re.search(r"[\u4e00-\u9fff][,;:?]|[\u4e00-\u9fff]\.( |$)", each)] == []


def test_every_count_is_translated():
    with speaking("zh"):
        assert [translated(counted(each, "satellite")) for each in (0, 1, 2)] == ["0颗卫星", "1颗卫星", "2颗卫星"]


def test_a_message_is_its_english_and_is_translated_after_any_journey():
    names = listed(["{M1}", counted(2, "satellite"), "M3"], 2)
    note = Remark(sentences(message("Now showing: {name}.", name=names), "", "Undo"))
    arrived = str(pickle.loads(pickle.dumps(InputError(note))))
    assert (arrived, type(arrived)) == ("Now showing: {M1}, 2 satellites and 1 more. Undo", Remark)
    with speaking("zh"), ThreadPoolExecutor(1) as another_visitor:
        assert translated(arrived) == "当前显示：{M1}、2颗卫星及另外1项。Undo"
        assert another_visitor.submit(translated, arrived).result() == arrived
