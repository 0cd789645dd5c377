from seatproof.cli import main

main()
