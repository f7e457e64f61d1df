import re
import shutil

import polib

from scripts import messages
from tests.support import ROOT, need_program


def test_every_string_of_the_source_has_its_chinese_in_the_compiled_catalogue(
    tmp_path, monkeypatch
):
    need_program("xgettext")
    for name in ("capcomposer", "profiles_app", "templates"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "manage.py", tmp_path)
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "capcomposer.settings")
    needed = messages.extract(tmp_path)
    assert [entry.msgid for entry in needed if not entry.translated()] == []

    def texts(catalogue):
        return {(e.msgctxt, e.msgid): e.msgstr or e.msgstr_plural[0] for e in catalogue}

    assert texts(polib.mofile(str((ROOT / messages.CATALOGUE).with_suffix(".mo")))) == texts(needed)


def test_translations_keep_their_placeholders():
    for entry in polib.pofile(str(ROOT / messages.CATALOGUE)):
        source, chinese = entry.msgid_plural or entry.msgid, entry.msgstr or entry.msgstr_plural[0]
        assert set(re.findall(r"%\(\w+\)\w", chinese)) == set(re.findall(r"%\(\w+\)\w", source))
