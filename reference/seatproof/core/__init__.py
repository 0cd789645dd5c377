"""Numbers in, numbers out: signposts, divisor methods, biproportional rounding and the fair share."""
