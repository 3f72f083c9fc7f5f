"""Small files in the layouts that the agencies publish, written from known histories."""

import numpy as np
from motions.samples import DT, GAL, OTHER, WAVE, wrapped

UP = OTHER / 2
TIMES = DT * np.arange(len(WAVE))
# Uneven, and with the even times among them, so that the history is known between them too.
FILM_TIMES = np.sort(np.concatenate([TIMES, TIMES[:-1:3] + 0.003]))


def by_turns(times, values):
    return np.column_stack([times, np.interp(times, TIMES, values)]).ravel()


def placed(count, unknown, values):
    return [values.get(place, unknown) for place in range(1, count + 1)]


def csmip(volume=1, channels=(("90 DEG", WAVE), ("UP", UP), ("360 DEG", OTHER)), times=None):
    text = ""
    for number, (direction, values) in enumerate(channels, 1):
        if volume == 2:
            text += f"CORRECTED ACCELEROGRAM   12345-S1-92.01   CHAN {number:2}: {direction[:7]}   FROM\n"
        text += (
            "UNCORRECTED ACCELEROGRAM DATA    PROCESSED: 06/16/98\nHILLS EARTHQUAKE\n"
            "JUNE 28, 1992 08:05 PDT     (ORIGIN(USGS): 06/28/92, 15:05:30.5 UTC)\n"
            "12345-S1-92.01     TRIGGER TIME: 06/28/92, 15:05:37.4 UTC\nSTATION NO. 12345   34.405N, 117.311W\n"
            f"SOME HILL\nCHAN {number:2}: {direction}\nNO. OF POINTS = {200 if times is None else len(times)}\n"
            f"UNITS OF UNCOR ACCEL ARE SEC AND G/10.    MAX  = {np.abs(values).max():.3f} G, AT 1.0 SEC.\n"
        )
        text += wrapped(placed(100, 0, {27: 90, 28: 12001}), "5d", 16) + wrapped(np.full(50, -999.0), "10.5f", 8)
        if volume == 2:
            text += "  200 POINTS OF ACCEL DATA EQUALLY SPACED AT  .010 SEC.  (UNITS: CM/SEC/SEC)\n"
            text += wrapped(GAL * values, "10.4f", 8)
        elif times is None:
            text += "  200 Accelerogram points at 100 pts/sec in units of g.   Format: (8f9.6)\n"
            text += wrapped(values, "9.6f", 8)
        else:
            text += wrapped(by_turns(times, 10 * values) + np.tile([100, 0], len(times)), "7.3f", 10)
        text += f"/&  ----------  END OF DATA FOR CHANNEL {number:2}  ----------\n"
    return text


def cosmos(values=WAVE, azimuth=90, stream="HNE", stage=2, quantity=1, unit=4, per_g=GAL, form=("10.5f", "8F10.5")):
    integers = placed(100, -999, {1: stage, 2: quantity, 3: unit, 54: azimuth})
    reals = placed(100, -999.0, {13: 7.0, 17: 29.5, 22: 0.5, 34: 0.005, 42: 2.5, 47: 2.0, 62: 1000 * DT})
    samples = per_g * values if unit != 50 else np.round(per_g * values).astype(int) + 12_000_000
    return (
        "Corrected acceleration    (Format v01.20 with 13 text lines)\n"
        "Record of Hills Earthquake of Fri Nov 30, 2018 17:29 UTC\nHypocenter: 61.3 -149.9 H= 46km Mw=7.0\n"
        "Origin: 11/30/2018, 17:29:29.1 UTC\nStatn No: 37-000011 Code:AK-ABC     UAF  Some Hill\nCoords: 60.9 -144.6\n"
        "Recorder: ?\nRcrd start time: 2018/11/30 17:29:39.137 UTC\nSta Chan   1:Other (Rcrdr Chan  1) Location:\n"
        "Raw record length = 2 sec\nProcessed: 2019\nNo filtering\n"
        "Values used when parameter or data value is unknown/unspecified:   -999, -999.00\n"
        f" 100 Integer-header values follow on  10 lines, Format= (10I8)\n{wrapped(integers, '8d', 10)}"
        f" 100 Real-header values follow on  17 lines, Format= (6F13.6)\n{wrapped(reals, '13.6f', 6)}"
        f'   1 Comment line(s) follow, each starting with a "|":\n|<SCNL>ABC.{stream}.AK.--\n'
        f"     200 acceleration pts, approx    2 secs, units=see code({unit:02}),Format=({form[1]})\n"
        f"{wrapped(samples, form[0], 8)}End-of-data for Chan 1\n"
    )


def smc(values=WAVE, azimuth=90, tilt=90, kind="2 CORRECTED ACCELEROGRAM", times=None, floor=-32768):
    samples = GAL * values if times is None else by_turns(times, GAL * values)
    integers = placed(48, -32768, {8: 111, 13: tilt, 14: azimuth, 16: 2, 17: len(samples), 19: 1, 25: floor, 30: 1675})
    reals = placed(50, 1.7e38, {6: 6.9, 17: 89.0} | ({2: 1 / DT} if times is None else {}))
    rows = wrapped(samples, "11.4E", 8).replace("E+0", "E+").replace("E-0", "E-")
    return (
        f"{kind}\n*\nABC0A\n     1989  10  18    0004 Hills, CA\nMoment Mag=      6.9\n"
        "station = Some Hill                      component=\nepicentral dist =     89.0\ninst type=SMA-1\n*\n*\n*\n"
        f"{wrapped(integers, '10d', 8)}{wrapped(reals, '15.7E', 5)}|\n|12 a remark\n{rows}"
    )


def geonet(corrected=True):
    text = ""
    for direction, values in (("S16W", WAVE), ("S74E", OTHER), ("Up", UP)):
        integrals = 195 * corrected
        whole = {1: 2018, 2: 2, 3: 12, 4: 21, 5: 15, 30: 13, 31: 200, 34: 200, 35: integrals, 36: integrals}
        text += (
            f"{'Corrected' if corrected else 'Uncorrected'} accelerogram 20180212_211554_ABCS_20 GNS Science\n"
            "Site ABCS      39 56 38S  176 35 04E\nSome Hill\nInstrument Basalt\nResolution: 24-bit\n"
            "Accelerogram 20180212_211554_ABCS_20\nHills\n2018 February 12         21:15:54 UT\n"
            "Epicentre  40 03 27S 176 32 45E  Dist   13km  Depth    9km Mw 6.20\nNumber of points  200\n"
            f"Data at 0.010 sec intervals\nData is unfiltered\nComponent {direction}\n"
            f"Acceleration:  peak {9810 * np.abs(values).max():.1f} mm/s/s\nVelocity: none\nDisplacement: none\n"
            + wrapped(placed(40, 0, whole), "8d", 10)
            + wrapped(placed(60, 0.0, {26: DT}), "8.4f", 10)
            + wrapped(9810 * values, "8.2f", 10)
            + 2 * wrapped(values[:integrals], "8.3f", 10)
        )
    return text


def cwb():
    return (
        "#Earthquake Information\n#Origin Time(GMT+08): 2018/02/07-03:50:42\n#Magnitude(Ml): 6.0\n\n"
        "#StationCode: ABC\n#StationName: Some Hill\n#StartTime(GMT+08): 2018/02/07-03:50:29.000\n"
        "#RecordLength(sec): 2\n#SampleRate(Hz): 100\n#AmplitudeUnit:  gal. DCoffset(corr)\n"
        "#DataSequence: Time U(+); N(+); E(+)\n#Data: 4F10.3\n"
    ) + wrapped(np.column_stack([TIMES, GAL * UP, GAL * WAVE, GAL * OTHER]).ravel(), "10.3f", 4)


def bhrc():
    return "".join(
        f"* VOL1DS FILE:  1234/01\nInst Type = SSA-2\nOrigin Time : 2012/08/11   12:23:16\n\n{name[0]}\n\nCOMP {name}\n"
        "Some Hill     Station   37.485 N 45.891 E   Altitude 1333m   Azimuth L 324   T 54\n"
        "Epicenter 38.520 N 46.860 E   FD 12 Km mb      Ms      Mw6.1   M        ML\nINSTR PERIOD =  .019 SEC\n"
        "NO. OF POINTS =    200      DURATION =   2.000\nUNITS ARE SECONDS AND G/10\n\n"
        f"{wrapped([0] * 88, '5d', 14)}{wrapped(placed(38, 0.0, {7: 1 / DT}), '13.5E', 6)}"
        f"{wrapped(10 * values, '13.6E', 10)}/&\n"
        for name, values in (("L1", WAVE), ("V2", UP), ("T3", OTHER))
    )


_COSMOS_CHANNELS = ((WAVE, 90, "HNE"), (OTHER, 360, "HNN"), (UP, 0, "HNZ"))
_COUNTS = {"stage": 0, "unit": 50, "per_g": 1e7, "form": ("8d", "8I8")}  # 2.5 V/g, doubled, at 0.5 µV a count

# Each file's text, its channels in g, and its origin.
AGENCY_FILES = {
    "csmip_v1": (csmip(), [WAVE, UP, OTHER], "1992-06-28 15:05"),
    "csmip_v1_in_pairs": (csmip(times=TIMES), [WAVE, UP, OTHER], "1992-06-28 15:05"),
    "csmip_v2": (csmip(2), [WAVE, UP, OTHER], "1992-06-28 15:05"),
    "cosmos_v2": (
        "".join(cosmos(*each) + cosmos(*each, quantity=2, unit=5) for each in _COSMOS_CHANNELS),
        [WAVE, OTHER, UP],
        "2018-11-30 17:29",
    ),
    "cosmos_v0": (
        "".join(cosmos(*each, **_COUNTS) for each in _COSMOS_CHANNELS),
        [WAVE, OTHER, UP],
        "2018-11-30 17:29",
    ),
    "smc": (smc() + smc(UP, tilt=0) + smc(OTHER, 360), [WAVE, UP, OTHER], "1989-10-18 00:04"),
    "geonet_v1": (geonet(corrected=False), [WAVE, OTHER, UP], "2018-02-12 21:15"),
    "geonet_v2": (geonet(), [WAVE, OTHER, UP], "2018-02-12 21:15"),
    "cwb": (cwb(), [UP, WAVE, OTHER], "2018-02-06 19:50"),
    "bhrc": (bhrc(), [WAVE, UP, OTHER], "2012-08-11 12:23"),
}
RAW = {"csmip_v1", "csmip_v1_in_pairs", "cosmos_v0", "geonet_v1", "cwb", "bhrc"}
