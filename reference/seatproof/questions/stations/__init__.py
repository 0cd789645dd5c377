"""Do the polling stations add up, and could it matter?"""
