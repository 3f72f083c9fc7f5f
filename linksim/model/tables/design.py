"""[design]: what the design checks need beyond the frame."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field, StrictBool

from linksim.codes.cythye2016.safety import Method
from linksim.codes.tbdy2018.classes import STEEL_SYSTEMS
from linksim.common.schema import Table, one_of, within
from linksim.model.tables.values import ONE_OR_MANY

StabilityMethod = Literal["direct", "effective-length"]
SecondOrder = Literal["rigorous", "amplified"]
System = Annotated[str, one_of(*STEEL_SYSTEMS)]


def _in_table_3_1(importance: float) -> float:
    if importance not in (1.0, 1.2, 1.5):
        raise ValueError(f"{importance:g} is not in TBDY Table 3.1, which has 1.0, 1.2 and 1.5.")
    return importance


class DesignTable(Table):
    importance: Annotated[float, AfterValidator(_in_table_3_1)] = 1.0
    system: Annotated[tuple[System, ...], ONE_OR_MANY, Field(max_length=2)] = ()  # one, or along x and y
    behaviour_factor: Annotated[float, within(1, 8)] | None = None  # R
    overstrength_factor: Annotated[float, within(1, 3)] | None = None  # D
    seismic_analysis: Annotated[str, one_of("response-spectrum", "lateral-force")] = "response-spectrum"
    infill: Annotated[str, one_of("attached", "separated")] = "attached"
    half_live_load: StrictBool = False
    method: Annotated[Method, one_of("LRFD", "ASD")] = "LRFD"
    stability: Annotated[StabilityMethod, one_of("direct", "effective-length")] = "direct"
    second_order: Annotated[SecondOrder, one_of("rigorous", "amplified")] = "rigorous"
    beam_bracing_m: Annotated[float, within(0.1, 60, "m")] | None = None
    composite_beams: StrictBool = False
    moment_joints: Annotated[str, one_of("bolted", "welded")] = "bolted"
    doubler_plates: StrictBool = False
    ebf_rules: Annotated[str, one_of("TBDY-2018", "DBYBHY-2007")] = "TBDY-2018"
    link_shear_area: Annotated[str, one_of("clear-web", "full-depth")] = "clear-web"
