"""The copy that the live page saves keeps the user's comments and letters, however the file was saved."""

import pytest

from linksim.api.shared.drafts import Draft
from linksim.model.editing import SectionEdit

MODEL = """\
# Şişli'deki büronun çelik çerçevesi
grid.x_m = { A = 0, "Ç" = 6 }
storeys.heights_m = [4.0, 3.5]
loads.dead_kn = 400

[project]
engineer = "Ayşe Işıkdağ"  # İMO
date = 2026-03-01

[[bays]]  # dışmerkez çapraz
name = "Güney"
axis = "1"
between = ["A", "Ç"]
link_length_m = 0.8
links = ["HEB240", "HEB220"]  # aşağıdan yukarı
braces = "HEB220"
columns = "HEB300"
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1254"])
def test_only_the_edit_changes(tmp_path, encoding):
    file = tmp_path / "büro.toml"
    file.write_text(MODEL, encoding, newline="\r\n")
    saved = Draft.of(file).save([SectionEdit(key="section", members=("Güney-2",), value="HEB260")])
    assert saved.read_text("utf-8") == MODEL.replace('"HEB220"]', '"HEB260"]')
