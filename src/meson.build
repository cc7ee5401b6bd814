all_headers = [public_headers, include_directories('.')]
library_sources = []

# From the bottom up: a folder includes only those before it. tests/lint/layers.sh reads this list.
layers = ['support', 'model', 'mechanisms', 'external', 'sampling', 'stats', 'config', 'runner', 'search', 'report', 'api', 'cli']
foreach layer : layers
  subdir(layer)
endforeach

core = static_library('facbench-core', library_sources, template_sources,
  include_directories: all_headers,
  dependencies: libraries,
  link_whole: vector_kernels,
  gnu_symbol_visibility: 'hidden')

libfacbench = shared_library('facbench',
  link_whole: core,
  dependencies: libraries,
  version: meson.project_version(),
  install: true)

# The program holds the library itself, so it runs from anywhere, and exports its API to plug-ins.
program_options = {
  'sources': [command_sources, files('cli/main.c')],
  'include_directories': all_headers,
  'link_whole': core,
  'dependencies': libraries,
  'gnu_symbol_visibility': 'hidden',
  'export_dynamic': true,
}
facbench = executable('facbench', kwargs: program_options, install: true)

# The run path lets a plug-in or program find the library under any prefix.
import('pkgconfig').generate(
  name: 'facbench',
  description: 'Experiments with truthful two-facility location mechanisms',
  libraries: ['-L${libdir}', '-Wl,-rpath,${libdir}', '-lfacbench'])

custom_target('man-page',
  command: [find_program('cli/manual.sh'), facbench],
  output: 'facbench.1',
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1')

install_data('cli/completion.bash',
  rename: 'facbench',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions')
