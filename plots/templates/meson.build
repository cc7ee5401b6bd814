# Builds each template into the program as an array of lines, so that it needs no installed file.
template_sources = []
foreach name : ['style', 'cdf', 'tail', 'box', 'scatter', 'sweep', 'heat', 'tradeoff', 'instance', 'map',
                 'design']
  escaped = fs.read(name + '.gp').strip().replace('\\', '\\\\').replace('"', '\\"')
  template_sources += configure_file(
    input: 'template.c.in',
    output: name + '.c',
    configuration: {'name': name, 'lines': '",\n    "'.join(escaped.split('\n'))})
endforeach
