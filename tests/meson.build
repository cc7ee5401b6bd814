internals = {
  'include_directories': [all_headers, include_directories('.')],
  'link_with': core,
  'dependencies': libraries,
}
executable('draw-only', 'bench/draw_only.c', kwargs: internals)

static_library('extension', 'extension/comfort.c', 'extension/ring.c', kwargs: internals)

foreach name : ['crowded', 'phantom']
  shared_module(name, 'bench' / name + '.c', name_prefix: '', include_directories: public_headers)
endforeach

fuzz_targets = ['config', 'instance', 'csv', 'results', 'reply', 'rule', 'bound', 'certificate']
foreach name : fuzz_targets
  # Always compiled, so that the targets meet the same warnings and linters as the rest.
  target = static_library('fuzz-' + name, 'fuzz' / name + '.c', kwargs: internals)
  if get_option('fuzz')
    executable('fuzz-' + name, link_whole: target, link_args: '-fsanitize=fuzzer', kwargs: internals)
  endif
endforeach

criterion = dependency('criterion', required: get_option('tests'), include_type: 'system')
# Meson remembers a missing header for good, but asks pkg-config again once a package is installed.
has_cddlib = dependency('cddlib', required: get_option('tests')).found()
if not criterion.found() or not has_cddlib
  subdir_done()
endif
cddlib = cc.find_library('cddgmp') # pkg-config would add the floating-point one, of the same names

unit_tests = executable('unit-tests',
  'support/test_number.c', 'support/test_order.c', 'support/test_text.c',
  'support/test_cgroup.c', 'support/test_process.c',
  'model/plain.c', 'solvers/test_optimum.c', 'solvers/test_models.c', 'model/test_placing.c',
  'vector/test_batch.c', 'mechanisms/test_registry.c', 'hosts/test_protocol.c',
  'sampling/test_distributions.c', 'sampling/test_population.c',
  'stats/test_moments.c', 'stats/test_summary.c', 'search/test_exact.c',
  'solvers/test_weights.c', 'solvers/test_runs.c', 'linear/test_solve.c', 'kernels/test_kernels.c', plain_kernels,
  'search/test_quick_score.c',
  'proof/cddlib.c', 'proof/test_linear_algebra.c', 'proof/test_patterns.c',
  'api/test_api.c', 'api/test_gsl_domain.c', 'api/test_open_models.c', 'api/test_requests.c',
  kwargs: internals + {'dependencies': [libraries, criterion, cddlib]})
test('unit', unit_tests, suite: 'unit', timeout: 1200)

# A program of its own, so that the suite for the thread sanitizer can run it alone.
two_jobs = executable('two-jobs', 'api/two_jobs.c',
  include_directories: public_headers, link_with: libfacbench, dependencies: libraries)
test('two-jobs', two_jobs, suite: 'unit', timeout: 1200)
test('two-jobs-threads', two_jobs, suite: 'threads', timeout: 1200,
  env: {'TSAN_OPTIONS': 'exitcode=99:halt_on_error=1'})

# pytest may belong to the distribution's Python, or to a virtual environment on PATH.
has_pytest = false
foreach name : ['/usr/bin/python3', 'python3']
  python = find_program(name, required: false)
  has_pytest = python.found() and run_command(python, '-c', 'import pytest', check: false).returncode() == 0
  if has_pytest
    break
  endif
endforeach
if not has_pytest
  assert(not get_option('tests').enabled(), 'the tests need a python3 that can import pytest')
  subdir_done()
endif

has_xdist = run_command(python, '-c', 'import xdist', check: false).returncode() == 0
on_all_cores = has_xdist ? ['-n', 'auto'] : []

as_user = {'include_directories': public_headers}
helpers = [
  facbench,
  python_binaries,
  executable('certify-statement', 'faults/certify_statement.c', kwargs: internals),
  executable('checker', checker_main, kwargs: internals),
  shared_module('mine', '../docs/examples/mine.c', name_prefix: '', kwargs: as_user),
  shared_module('any_space', '../docs/examples/any_space.c', name_prefix: '', kwargs: as_user),
  shared_module('odd', 'faults/odd_plugin.c', name_prefix: '', kwargs: as_user),
  shared_module('past', 'faults/odd_plugin.c', name_prefix: '', c_args: '-DVERSION=2', kwargs: as_user),
  shared_module('future', 'faults/odd_plugin.c', name_prefix: '', c_args: '-DVERSION=99', kwargs: as_user),
  executable('library-example', '../docs/examples/library.c', link_with: libfacbench, kwargs: as_user),
  executable('requests-example', '../docs/examples/requests.c', link_with: libfacbench, kwargs: as_user),
]
wrapped = '-Wl,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=rename,--wrap=unlink,--wrap=flock,--wrap=fb_list_shares'
if cc.has_link_argument(wrapped)
  helpers += executable('facbench-faulty', 'faults/inject.c', 'faults/skip_vertices.c',
    link_args: wrapped, kwargs: program_options)
endif

subdir('stored')

environment = {
  'FACBENCH_BUILD': meson.project_build_root(),
  'FACBENCH_SANITIZER': get_option('b_sanitize'),
  'PYTHONPATH': meson.project_build_root() / 'python',
  'PYTHONDONTWRITEBYTECODE': '1',
  # No sanitizer's exit status may pass for one of facbench's.
  'ASAN_OPTIONS': 'exitcode=99',
  'UBSAN_OPTIONS': 'exitcode=99:halt_on_error=1:print_stacktrace=1',
  'TSAN_OPTIONS': 'exitcode=99:halt_on_error=1',
}
foreach suite, selection : {
  'cli': ['cli'],
  'heavy': ['heavy', 'python'],
  'threads': ['cli', '-m', 'threads'],
}
  test(suite, python,
    args: ['-m', 'pytest', '-q', '-p', 'no:cacheprovider', on_all_cores, selection],
    workdir: meson.current_source_dir(),
    env: environment,
    depends: helpers,
    suite: suite,
    is_parallel: false,
    timeout: 3600)
endforeach
add_test_setup('usual', exclude_suites: ['heavy', 'threads'], is_default: true)
add_test_setup('any')
