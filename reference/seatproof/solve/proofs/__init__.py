"""The prover: it finds a dispute's tree of cases, or an example. Nothing here is trusted."""
