"""Methods, which belong to no country."""
