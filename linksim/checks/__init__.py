"""Design checks to TBDY 2018 and CYTHYE 2016. Start from `check.check_design`."""
