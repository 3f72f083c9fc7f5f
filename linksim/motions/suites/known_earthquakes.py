"""Earthquakes that go by several names, or that share their day with another."""

# The origin time in UTC, PEER's number among the events of the place, and the names without spaces or accents.
KNOWN = (
    ("1940-05-19 04:37", 2, ("imperialvalley", "elcentro")),
    ("1952-07-21 11:52", 1, ("kerncounty", "taft", "tehachapi")),
    ("1971-02-09 14:00", 1, ("sanfernando", "sylmar")),
    ("1976-05-06 20:00", 1, ("friuli",)),
    ("1979-10-15 23:16", 6, ("imperialvalley", "elcentro")),
    ("1980-11-23 18:34", 1, ("irpinia", "campanolucano")),
    ("1987-11-24 13:15", 2, ("superstitionhills",)),
    ("1987-11-24 01:54", 1, ("superstitionhills", "elmoreranch")),
    ("1989-10-18 00:04", 1, ("lomaprieta", "santacruz")),
    ("1990-06-20 21:00", 1, ("manjil", "rudbar")),
    ("1992-03-13 17:18", 1, ("erzincan", "erzikan", "erzican")),
    ("1992-04-25 18:06", 1, ("capemendocino", "petrolia")),
    ("1992-06-28 11:57", 1, ("landers",)),
    ("1992-06-28 15:05", 1, ("bigbear",)),
    ("1994-01-17 12:31", 1, ("northridge",)),
    ("1995-01-16 20:46", 1, ("kobe", "hyogo", "hanshin")),
    ("1998-06-27 13:55", 1, ("adana", "ceyhan")),
    ("1999-08-17 00:01", 1, ("kocaeli", "izmit", "golcuk", "marmara")),
    ("1999-09-20 17:47", 1, ("chichi", "jiji")),
    ("1999-11-12 16:57", 1, ("duzce", "kaynasli", "bolu")),
    ("2010-04-04 22:40", 1, ("elmayor", "cucapah", "bajacalifornia", "calexico")),
    ("2010-09-03 16:35", 1, ("darfield", "canterbury")),
    ("2011-02-21 23:51", 1, ("christchurch", "lyttelton")),
    ("2011-10-23 10:41", 1, ("van", "ercis", "tabanli")),
    ("2020-01-24 17:55", 1, ("elazig", "sivrice")),
    ("2020-10-30 11:51", 1, ("samos", "sisam", "izmir", "seferihisar")),
    ("2023-02-06 01:17", 1, ("pazarcik",)),
    ("2023-02-06 10:24", 2, ("elbistan", "ekinozu")),
)

# Dates that PEER's old headers give in place of the earthquake's own.
MISDATED = {("1992-07-23", "landers")}
