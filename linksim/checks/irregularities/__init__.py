"""The irregularities of TBDY 3.6: finding them, and what follows from them."""
