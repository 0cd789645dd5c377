"""Numbers in, numbers out: signposts, divisor methods, biproportional methods and the fair share."""
