project('facbench', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'])

cc = meson.get_compiler('c')
fs = import('fs')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DFB_VERSION="@0@"'.format(meson.project_version()),
  # A fused multiply-add rounds differently, and results must not depend on the processor.
  '-ffp-contract=off',
  cc.get_supported_arguments(
    '-fno-semantic-interposition', '-fno-math-errno', '-Wconversion', '-Wshadow', '-Wvla',
    '-Wformat=2', '-Wundef', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wwrite-strings',
    # Fields left out of an initialiser are meant to be zero, and messages are cut on purpose.
    '-Wno-missing-field-initializers', '-Wno-format-truncation'),
  language: 'c')

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

gmp = dependency('gmp', required: false) # before 6.2 it has no gmp.pc

libraries = [
  dependency('gsl'),
  dependency('yaml-0.1'),
  gmp.found() ? gmp : cc.find_library('gmp', has_headers: 'gmp.h'),
  dependency('zlib'),
  dependency('jansson'),
  dependency('threads'),
  cc.find_library('m', required: false),
  cc.find_library('dl', required: false),
]
# The libraries' own include folder, as in a conda environment, may hold the iconv.h of libiconv.
if not cc.links('#include <iconv.h>\nint main(void) { return !iconv_open("", ""); }',
    dependencies: libraries, name: 'iconv without libiconv')
  libraries += cc.find_library('iconv', dirs: libraries[0].get_variable(pkgconfig: 'libdir'))
endif
public_headers = include_directories('include')

installs_c = not get_option('python')

subdir('plots/templates')
subdir('src')
subdir('python/facbench')
if not installs_c
  subdir_done()
endif
subdir('tests')

install_subdir('include/facbench', install_dir: get_option('includedir'))
install_subdir('configs', install_dir: get_option('datadir') / 'facbench')
install_subdir('docs', strip_directory: true, install_dir: get_option('datadir') / 'doc' / 'facbench')
