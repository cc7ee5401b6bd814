# Compiled against one release's headers alone, so they are what its users' binaries are.
foreach number : ['1', '2']
  release = {'include_directories': include_directories('release-' + number)}
  helpers += [
    shared_module('plugin-' + number, 'release-' + number / 'plugin.c', name_prefix: '', kwargs: release),
    executable('host-' + number, 'release-' + number / 'host.c', link_with: libfacbench, kwargs: release),
  ]
endforeach
