command_sources = files(
  'arguments.c', 'help.c', 'signals.c', 'terminal.c',
)
