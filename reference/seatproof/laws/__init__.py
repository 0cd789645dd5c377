"""One module for each law or method. Any module here that has a `LAW` is a rule."""
