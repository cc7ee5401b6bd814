library_sources += files(
  'asker.c',
  'code.c',
  'hosted.c',
  'parameters.c',
  'pipe.c',
  'protocol.c',
  'spelling.c',
)

hosts = ['built_in', 'rule', 'plugin', 'program', 'python', 'callback']
registries += [[hosts, 'host', 'hosts/kinds', 'fb_host', 'hosts/host.h', 'FB_MAX_HOSTS']]
