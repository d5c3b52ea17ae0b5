"""The paper's mixed-integer model, through PuLP on CBC."""
