"""All that the page may ask for. None of it is a path."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat

from linksim.api.shared.drafts import Edit

OWN_RECORD = "own"


class State(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    version: int  # of the model's file, which the edits were made on
    edits: tuple[Edit, ...] = ()
    record: Annotated[str, Field(pattern=rf"^(RSN\d{{1,6}}|{OWN_RECORD})$")] | None = None
    scale: FiniteFloat | None = None  # None scales to the site's spectrum
    lang: Literal["en", "tr"] = "en"
