"""What keeps the project up: generators, mutation, benchmarks and the release files."""
