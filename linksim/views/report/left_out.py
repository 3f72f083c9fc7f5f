"""What an import left out is kept in the model as English sentences. A Turkish report knows them by their wording."""

from dataclasses import replace

from linksim.checks.check import DesignResult
from linksim.views.shared.language import Phrases
from linksim.views.shared.stored import retold


def left_out_text(sentence: str, say: Phrases) -> str:
    """A sentence that the user wrote stays as it is."""
    return retold(sentence, say, "left_out")


def with_left_out_translated(design: DesignResult, say: Phrases) -> DesignResult:
    withheld = [
        replace(remark, values={"what": left_out_text(str(remark.values["what"]), say)})
        if remark.name == "left-out"
        else remark
        for remark in design.withheld
    ]
    return replace(design, withheld=withheld)
