"""What must hold: the definitions by brute force, and the paper's statements as contracts."""
