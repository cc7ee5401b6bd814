# This folder of the build is the whole package, so it can be imported from there.
package_files = [
  '__init__.py', '__main__.py', '_c.py', '_display.py', '_errors.py', '_function.py', '_identity.py',
  '_paths.py', '_request.py', '_space.py', '_tables.py', '_tree.py',
  'commands.py', 'findings.py', 'instance.py', 'mechanisms.py', 'py.typed', 'results.py', 'serve.py',
]
foreach name : package_files
  configure_file(input: name, output: name, copy: true)
endforeach

where = {}
if get_option('python')
  interpreter = import('python').find_installation()
  package_dir = interpreter.get_install_dir(pure: false) / 'facbench'
  where = {'install': true, 'install_dir': package_dir}
  interpreter.install_sources(package_files, subdir: 'facbench', pure: false)
  install_subdir('../../configs', install_dir: package_dir)
endif

python_binaries = [
  shared_module('facbench-library', name_prefix: '', name_suffix: 'so',
    link_whole: core, dependencies: libraries, kwargs: where),
  executable('facbench-program', kwargs: program_options + where),
]
