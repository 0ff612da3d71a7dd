from fmeakit.cli import main

main()
