from drypack.cli import main

main(prog_name="drypack")
