# Compiled against the first release's headers alone, so they are what its users' binaries are.
first_release = {'include_directories': include_directories('release-1')}
helpers += [
  shared_module('plugin-1', 'release-1/plugin.c', name_prefix: '', kwargs: first_release),
  executable('host-1', 'release-1/host.c', link_with: libfacbench, kwargs: first_release),
]

helpers += shared_module('plugin-2', 'plugin_2.c', name_prefix: '', kwargs: as_user)
