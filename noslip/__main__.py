from noslip.cli import run

run()
