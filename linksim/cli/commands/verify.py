from typer import Exit

from linksim.cli.opensees_options import Case, with_case_flags
from linksim.cli.output import NOT_CONVERGED, print_json, show, tell
from linksim.results import status


@with_case_flags
def command(case: Case) -> None:
    """Run one record in linksim and in OpenSeesPy, and print both sets of peaks."""
    from linksim.analysis.dynamic.time_history import run_time_history
    from linksim.export import verification
    from linksim.export.opensees import known_differences
    from linksim.views.verification.tables import verification_summary

    verification.require_opensees()
    own = verification.own_peaks(run_time_history(case.dynamics, case.motion, case.scale))
    script = case.write_script()
    tell(f"Running {script} in OpenSeesPy. A building takes it a minute or more.")
    peer = verification.run_script(script)
    differences = verification.differences(own, peer)
    if case.as_json:
        peer = {key: peer[key] for key in own}
        print_json({"scale": case.scale, "linksim": own, "opensees": peer, "differences": differences, "file": script})
    else:
        show(*verification_summary(own, peer, differences, known_differences(case.dynamics)))
    if status.NOT_CONVERGED in (own["status"], peer["status"]):
        raise Exit(NOT_CONVERGED)
