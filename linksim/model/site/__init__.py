"""The site of a model: its table, and Ss and S1 from the user's copy of AFAD's hazard grid."""
