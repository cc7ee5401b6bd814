internals = {
  'include_directories': [all_headers, include_directories('.')],
  'link_with': core,
  'dependencies': libraries,
}
executable('draw-only', 'bench/draw_only.c', kwargs: internals)

fuzz_targets = ['config', 'instance', 'csv', 'results', 'reply']
foreach name : fuzz_targets
  # Always compiled, so that the targets meet the same warnings and linters as the rest.
  target = static_library('fuzz-' + name, 'fuzz' / name + '.c', kwargs: internals)
  if get_option('fuzz')
    executable('fuzz-' + name, link_whole: target, link_args: '-fsanitize=fuzzer', kwargs: internals)
  endif
endforeach

criterion = dependency('criterion', required: get_option('tests'), include_type: 'system')
if not criterion.found()
  subdir_done()
endif

unit_tests = executable('unit-tests',
  'support/test_number.c', 'support/test_order.c', 'support/test_text.c',
  'model/plain.c', 'model/test_optimum.c', 'model/test_placing.c',
  'mechanisms/test_registry.c', 'external/test_protocol.c',
  'sampling/test_distributions.c', 'sampling/test_population.c',
  'stats/test_moments.c', 'stats/test_summary.c', 'search/test_exact.c', 'api/test_api.c',
  kwargs: internals + {'dependencies': [libraries, criterion]})
test('unit', unit_tests, suite: 'unit', timeout: 1200)

# The distribution's Python comes first, since that is where its pytest is.
python = find_program('/usr/bin/python3', 'python3')
if run_command(python, '-c', 'import pytest', check: get_option('tests').enabled()).returncode() != 0
  subdir_done()
endif

as_user = {'include_directories': public_headers}
helpers = [
  facbench,
  shared_module('mine', '../docs/examples/mine.c', name_prefix: '', kwargs: as_user),
  shared_module('odd', 'faults/odd_plugin.c', name_prefix: '', kwargs: as_user),
  shared_module('future', 'faults/odd_plugin.c', name_prefix: '', c_args: '-DVERSION=99', kwargs: as_user),
  executable('library-example', '../docs/examples/library.c', link_with: libfacbench, kwargs: as_user),
]
wrapped = '-Wl,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=rename,--wrap=unlink'
if cc.has_link_argument(wrapped)
  helpers += executable('facbench-faulty', 'faults/inject.c', link_args: wrapped, kwargs: program_options)
endif

environment = {
  'FACBENCH_BUILD': meson.project_build_root(),
  'FACBENCH_SANITIZER': get_option('b_sanitize'),
  'PYTHONDONTWRITEBYTECODE': '1',
  # No sanitizer's exit status may pass for one of facbench's.
  'ASAN_OPTIONS': 'exitcode=99',
  'UBSAN_OPTIONS': 'exitcode=99:halt_on_error=1:print_stacktrace=1',
  'TSAN_OPTIONS': 'exitcode=99:halt_on_error=1',
}
foreach suite, selection : {
  'cli': ['cli'],
  'heavy': ['heavy'],
  'threads': ['cli', '-m', 'threads'],
}
  test(suite, python,
    args: ['-m', 'pytest', '-q', '-p', 'no:cacheprovider', selection],
    workdir: meson.current_source_dir(),
    env: environment,
    depends: helpers,
    suite: suite,
    is_parallel: false,
    timeout: 3600)
endforeach
add_test_setup('usual', exclude_suites: ['heavy', 'threads'], is_default: true)
add_test_setup('any')
