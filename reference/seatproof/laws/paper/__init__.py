"""The mechanisms of Mathieu and Verdugo, Apportionment with Parity Constraints."""
