library_sources += files(
  'bindings.c',
  'command.c',
  'demand_options.c',
  'evaluate.c',
  'execute.c',
  'inputs.c',
  'model_options.c',
  'options.c',
  'request.c',
  'restore.c',
  'result.c',
  'result_tables.c',
  'search_options.c',
  'status.c',
)

commands = [
  'run', 'check', 'sample', 'eval', 'list', 'plot', 'compare', 'merge', 'worst', 'audit', 'survey',
  'prove', 'lower_bound', 'verify', 'design',
]
registries += [[commands, 'command', 'api/commands', 'fb_command', 'api/command.h', 'FB_MAX_COMMANDS']]
