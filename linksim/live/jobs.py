"""What the workers do for the page: call a function of linksim, and have a view put its result into an answer."""

import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import xarray as xr

import linksim
from linksim.api.shared.drafts import Draft
from linksim.common import defaults
from linksim.common.errors import InputError, at
from linksim.common.progress import Progress
from linksim.live.state import OWN_RECORD, State
from linksim.views.details import details_of
from linksim.views.live import choices
from linksim.views.live.frame import frame_answer
from linksim.views.live.results import result_answer
from linksim.views.live.run import run_answer
from linksim.views.live.verdicts import assessment_answer, design_answer, has_second_check, second_check_answer

Answer = dict[str, Any]


@dataclass(frozen=True)
class Question:
    draft: Draft
    state: State
    own_record: xr.DataArray | None

    def model(self) -> linksim.Model:
        return self.draft.edited(self.state.edits)

    @property
    def record_name(self) -> str:
        return self.state.record or (defaults.RECORD if self.own_record is None else OWN_RECORD)

    def record(self) -> xr.DataArray | str:
        own = self.own_record
        return own if own is not None and self.record_name == OWN_RECORD else self.record_name

    def scale(self, model: linksim.Model) -> float | None:
        """With no spectrum to scale to, the record runs as it is."""
        return 1.0 if self.state.scale is None and not choices.has_spectrum(model) else self.state.scale


def get_ready() -> None:
    """Load the functions while the browser is still opening."""
    for name in ("run", "assess", "check"):
        getattr(linksim, name)


def run(question: Question, progress: Progress) -> Answer:
    """A model that cannot be run is still drawn, with its `fault`."""
    model = question.model()
    answer: Answer = {"settings": {**choices.settings_of(model), "record": str(question.record_name)}}
    try:
        result = linksim.run(model, question.record(), scale=question.scale(model))
    except InputError as fault:
        return answer | {"frame": frame_answer(linksim.show(model)), "fault": str(fault)}
    return answer | {"frame": frame_answer(result), "run": run_answer(result)}


def link_models(question: Question, progress: Progress) -> Answer:
    """The page gives the factor of the run that it shows, so that only the links differ."""
    model, runs = question.model(), {}
    for done, name in enumerate(choices.SHORT_LINK_MODELS):
        progress(done, len(choices.SHORT_LINK_MODELS))
        with at(name):
            runs[name] = run_answer(linksim.run(model, question.record(), scale=question.scale(model), link_model=name))
    return {"runs": runs}


def assess(question: Question, progress: Progress) -> Answer:
    """The verdict does not wait for the second check, which cannot change it."""
    model = question.model()
    answer = assessment_answer(linksim.assess(model, second_check=False, progress=progress), question.state.lang)
    return {**answer, "hasSecondCheck": has_second_check(model)}


def second_check(question: Question, progress: Progress) -> Answer:
    return second_check_answer(linksim.assess(question.model(), progress=progress), question.state.lang)


def check(question: Question, progress: Progress) -> Answer:
    model = question.model()
    progress(0, 1)
    return design_answer(details_of(linksim.check(model)), question.state.lang)


def save(question: Question, progress: Progress) -> Answer:
    return {"file": str(question.draft.save(question.state.edits))}


def lists(own_record: xr.DataArray | None, progress: Progress) -> Answer:
    """What can be chosen, whatever the model."""
    own = [] if own_record is None else [(OWN_RECORD, str(own_record.name))]
    return {**choices.link_choices(), "records": [*own, *choices.record_choices(linksim.records())]}


def result_file(file: Path, language: str, progress: Progress) -> Answer:
    """It is shown as it was saved. The model inside it is never built, since that could name other files."""
    result = linksim.open_result(file)
    with at(str(file)):
        return {"name": file.name, **result_answer(result, language, linksim.plot)}


def uploaded_result(content: bytes, name: str, language: str, progress: Progress) -> Answer:
    """`name` is only a label."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "result.h5")
        file.write_bytes(content)
        try:
            return {**result_file(file, language, progress), "name": name}
        except InputError as error:
            raise InputError(str(error).replace(str(file), name)) from None
