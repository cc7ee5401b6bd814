all_headers = [public_headers, include_directories('.')]
library_sources = []
vector_sources = []
registries = []

# From the bottom up: a folder includes only those before it. tests/lint/layers.sh reads this list.
layers = [
  'checker', 'support', 'kernels', 'linear', 'formats', 'expression', 'model', 'notation', 'verifier', 'solvers', 'rules',
  'mechanisms', 'hosts', 'sampling', 'stats', 'experiment', 'vector', 'config', 'runner', 'search', 'proof', 'certify', 'bounds',
  'store', 'analysis', 'render', 'jobs', 'api', 'cli',
]
foreach layer : layers
  subdir(layer)
endforeach

# A registry is a list of names. Each NAME is FOLDER/NAME.c, which defines fb_KIND_NAME. The array
# fb_KINDs and its length fb_KIND_count are made from the list.
foreach registry : registries
  kind = registry[1]
  members = []
  foreach name : registry[0]
    if not fs.exists(registry[2] / name + '.yaml')
      library_sources += files(registry[2] / name + '.c')
    endif
    members += 'fb_@0@_@1@'.format(kind, name)
  endforeach
  library_sources += configure_file(
    input: 'registry.c.in',
    output: kind + '_registry.c',
    configuration: {
      'kind': kind,
      'folder': registry[2].split('/')[0],
      'type': registry[3],
      'header': registry[4],
      'limit': registry[5],
      'members': ', '.join(members),
      'addresses': '&' + ', &'.join(members),
      'count': members.length(),
    })
endforeach

# Vector code is compiled again for wider vectors. kernels/kernel_choice.c chooses at run time.
vector_kernels = []
if host_machine.cpu_family() == 'x86_64'
  foreach name, flags : {
    'avx2': ['-DFB_LANES=4', '-mavx2'],
    'avx512': ['-DFB_LANES=8', '-mavx512f', '-mavx512dq'],
  }
    vector_kernels += static_library('kernels-' + name, vector_sources,
      c_args: flags,
      include_directories: all_headers,
      dependencies: libraries,
      gnu_symbol_visibility: 'hidden')
  endforeach
endif

core = static_library('facbench-core', library_sources, vector_sources, template_sources,
  include_directories: all_headers,
  dependencies: libraries,
  link_whole: vector_kernels,
  gnu_symbol_visibility: 'hidden')

libfacbench = shared_library('facbench',
  link_whole: core,
  dependencies: libraries,
  version: meson.project_version(),
  install: installs_c)

# The program holds the library itself, so it runs from anywhere, and exports its API to plug-ins.
program_options = {
  'sources': [command_sources, files('cli/main.c')],
  'include_directories': all_headers,
  'link_whole': core,
  'dependencies': libraries,
  'gnu_symbol_visibility': 'hidden',
  'export_dynamic': true,
}
facbench = executable('facbench', kwargs: program_options, install: installs_c)

if not installs_c
  subdir_done()
endif

# The run path lets a plug-in or program find the library under any prefix.
import('pkgconfig').generate(
  name: 'facbench',
  description: 'Experiments with truthful facility location mechanisms',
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
